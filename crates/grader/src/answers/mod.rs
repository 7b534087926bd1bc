//! The answers in a workspace, a file or a folder, and the one path from them to a report.

mod saved;
mod show;
mod source;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use source::Source;

use crate::languages::{self, Graded, Job, Language, Syntax};
use crate::{
    EXERCISES, Exercise, Report, Result, Settings, Verdict, Warning, Workspace, hash, parallel,
};

/// Some answers, as they were when they were opened. None is graded twice.
pub struct Answers {
    pub(crate) source: Source,
    cache: PathBuf,
    settings: Settings,
    /// For each exercise, its answer on paper.
    on_paper: Vec<Option<String>>,
    /// For each exercise, its outcome once it is graded.
    graded: Vec<Mutex<Option<Arc<Graded>>>>,
}

impl Answers {
    /// A file or a folder. What is the same for every answer is built once and kept in `cache`.
    pub fn open(path: &Path, cache: &Path, settings: &Settings) -> Result<Answers> {
        Ok(Answers::new(Source::at(path, settings)?, cache, settings))
    }

    /// The answers in `workspace`, or a Rust `file` that builds on them.
    pub fn in_workspace(
        workspace: Workspace,
        file: Option<&Path>,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        Answers::new(Source::in_workspace(workspace, file), cache, settings)
    }

    /// The same answers as they are now. A folder is searched again if `search_again` is set or a
    /// file has changed. Of several files that answer an exercise, the one saved last is then
    /// preferred.
    pub fn reopen(&self, search_again: bool) -> Result<Answers> {
        let source = self.source.reopen(search_again, &self.settings)?;
        Ok(Answers::new(source, &self.cache, &self.settings))
    }

    /// Adds answers in words. Each is graded if no code answers its exercise.
    pub fn with_answers_on_paper(mut self, find: impl Fn(&Exercise) -> Option<String>) -> Answers {
        self.on_paper = EXERCISES.iter().map(|exercise| find(exercise)).collect();
        self
    }

    /// Has a compiler fit its messages to this many columns.
    pub fn with_width(mut self, width: usize) -> Answers {
        self.settings.width = width;
        self
    }

    /// The names of the languages that they are in.
    pub fn languages(&self) -> Vec<&'static str> {
        Vec::from_iter(
            self.source
                .languages
                .iter()
                .map(|language| language.syntax().name),
        )
    }

    /// How they write one of the book's names, such as `encode-symbol`.
    pub fn spell(&self, name: &str) -> String {
        (self.syntax().spell)(name)
    }

    /// How they write a call of one of the book's procedures.
    pub fn spell_call(&self, name: &str, arguments: &[&str]) -> String {
        (self.syntax().call)(&self.spell(name), arguments)
    }

    /// Whether every exercise is answered in code, and none in words.
    pub fn are_all_code(&self) -> bool {
        self.syntax().recognises.is_none()
    }

    /// Whether this is a file that answers a single exercise, whichever that is.
    pub fn is_one_answer(&self) -> bool {
        self.are_all_code() && !self.source.is_workspace()
    }

    /// The folder that files are named from.
    pub fn root(&self) -> &Path {
        &self.source.workspace.root
    }

    /// Where it keeps what can be made again.
    pub fn cache(&self) -> &Path {
        &self.cache
    }

    /// The file that is graded for an exercise.
    pub fn file_of(&self, exercise: &Exercise) -> Option<&Path> {
        self.files_for(exercise).first().map(|(file, _)| *file)
    }

    /// The verdict and its reasons: a saved report, if that still holds. It is `Ungraded` where the
    /// book asks for words, and none were given.
    pub fn grade(&self, exercise: &Exercise) -> Result<Report> {
        self.verdict(exercise, || self.saved_report(exercise))
    }

    /// Like [`Self::grade`], but never a saved report. Where the book asks to see something, the
    /// report shows that too.
    pub fn report(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = self.verdict(exercise, || None)?;
        if !self.are_all_code() && report.answer.is_none() {
            self.add_examples(exercise, &mut report)?;
        }
        Ok(report)
    }

    /// Grades all the answers at once, so that [`Self::grade`] has no more to do.
    pub fn grade_all(&self) -> Result<()> {
        // The later exercises take longer, so they start first.
        let last_first = EXERCISES.iter().copied().rev();
        let (independent, dependent): (Vec<_>, _) =
            last_first.partition(|exercise| exercise.needs.is_empty());
        for exercises in [independent, dependent] {
            parallel::map(&exercises, |exercise| self.verdict(exercise, || None))?;
        }
        Ok(())
    }

    /// A report on each exercise, with a workspace's snapshot tests. Only `with_examples` adds what
    /// [`Self::report`] adds.
    pub fn check_all(&self, with_examples: bool) -> Result<Vec<Report>> {
        self.grade_all()?;
        let report = |exercise: &&Exercise| {
            if with_examples {
                self.report(exercise)
            } else {
                self.verdict(exercise, || None)
            }
        };
        let mut reports: Vec<Report> = EXERCISES.iter().map(report).collect::<Result<_>>()?;
        if self.source.is_workspace() {
            self.source
                .workspace
                .add_tests(&mut reports, &self.settings)?;
        }
        Ok(reports)
    }

    /// Grades an answer in words. 2.72 is measured on these answers' encoder.
    pub fn grade_on_paper(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let mut report = exercise.grade_on_paper(text, Some(&|sizes| self.measure(sizes)))?;
        for needed in exercise.needs {
            let graded = self.graded[needed.index()].lock();
            let graded = graded.unwrap_or_else(PoisonError::into_inner);
            report.sources.extend(
                graded
                    .iter()
                    .flat_map(|graded| graded.report.sources.clone()),
            );
        }
        Ok(report)
    }

    /// A linter's advice on an answer that passes.
    pub fn lint(&self, exercise: &Exercise) -> Result<Vec<Warning>> {
        self.job(exercise)
            .map_or(Ok(Vec::new()), |(job, language)| language.lint(&job))
    }

    /// Changes whenever the verdict may. `sources` are those of the last report.
    pub fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let mut files = BTreeSet::from_iter(self.source.workspace.files_behind(exercise));
        let chosen = exercise.with_needs().filter_map(|each| self.file_of(each));
        files.extend(chosen.map(Path::to_owned).chain(sources.iter().cloned()));
        let contents = files
            .iter()
            .map(|file| (file, fs::read(self.root().join(file)).ok()));
        hash((Vec::from_iter(contents), &self.on_paper[exercise.index()]))
    }

    fn new(source: Source, cache: &Path, settings: &Settings) -> Answers {
        Answers {
            source,
            cache: cache.to_owned(),
            settings: *settings,
            on_paper: vec![None; EXERCISES.len()],
            graded: EXERCISES.iter().map(|_| Mutex::default()).collect(),
        }
    }

    fn syntax(&self) -> &'static Syntax {
        self.source.languages[0].syntax()
    }

    fn is_in_code(&self, exercise: &Exercise) -> bool {
        exercise.procedure.is_some() || self.are_all_code()
    }

    fn files_for(&self, exercise: &Exercise) -> Vec<(&Path, &'static dyn Language)> {
        if self.is_in_code(exercise) {
            self.source.files_for(exercise)
        } else {
            Vec::new()
        }
    }

    fn job(&self, exercise: &Exercise) -> Option<(Job<'_>, &'static dyn Language)> {
        let (file, language) = *self.files_for(exercise).first()?;
        let job = Job {
            exercise: EXERCISES[exercise.index()],
            file,
            is_named_file: !self.source.is_workspace(),
            folder: &self.source.folder,
            workspace: &self.source.workspace,
            cache: &self.cache,
            settings: &self.settings,
        };
        Some((job, language))
    }

    fn verdict(&self, exercise: &Exercise, saved: impl Fn() -> Option<Report>) -> Result<Report> {
        if let Some(report) = self.blocked(exercise)?.or_else(saved) {
            return Ok(report);
        }
        let report = self.graded(exercise)?.report.clone();
        match &self.on_paper[exercise.index()] {
            Some(text) if report.verdict == Verdict::Ungraded => {
                self.grade_on_paper(exercise, text)
            }
            _ => Ok(report),
        }
    }

    /// The report on code that calls an earlier answer which does not pass.
    fn blocked(&self, exercise: &Exercise) -> Result<Option<Report>> {
        let mut blocked_by = Vec::new();
        for needed in exercise.needs {
            if self.is_in_code(exercise) && self.verdict_of_needed(needed)? != Verdict::Pass {
                blocked_by.push(needed.id.to_owned());
            }
        }
        Ok((!blocked_by.is_empty()).then(|| {
            let reason = format!(
                "It builds on {}, which must pass first.",
                blocked_by.join(" and ")
            );
            let mut report = Report::explained(exercise, Verdict::Blocked, reason);
            report.file = self
                .file_of(exercise)
                .map(|file| file.display().to_string());
            report.blocked_by = blocked_by;
            report
        }))
    }

    /// The verdict on an answer that others call. A file with one answer builds on its workspace, or
    /// else on the worked solutions.
    fn verdict_of_needed(&self, needed: &Exercise) -> Result<Verdict> {
        let workspace = self.source.workspace.clone();
        if !self.is_one_answer() {
            Ok(self.grade(needed)?.verdict_unless_strict())
        } else if workspace.has_answers() {
            Answers::in_workspace(workspace, None, &self.cache, &self.settings)
                .verdict_of_needed(needed)
        } else {
            Ok(Verdict::Pass)
        }
    }

    /// Runs the checks, once, whether or not the earlier answers pass.
    pub(crate) fn graded(&self, exercise: &Exercise) -> Result<Arc<Graded>> {
        let graded = self.graded[exercise.index()].lock();
        let mut graded = graded.unwrap_or_else(PoisonError::into_inner);
        if let Some(graded) = &*graded {
            return Ok(graded.clone());
        }
        let new = self.saving_the_report(exercise, || self.run_checks(exercise))?;
        Ok(graded.insert(Arc::new(new)).clone())
    }

    fn run_checks(&self, exercise: &Exercise) -> Result<Graded> {
        let Some((job, language)) = self.job(exercise) else {
            let mut report = languages::not_found(exercise, self.syntax());
            if let Some(file) = self.source.named_for(exercise) {
                report.file = Some(file.display().to_string());
            }
            return Ok(report.into());
        };
        let settings = &self.settings.begin_grading(exercise.id);
        let job = Job { settings, ..job };
        let mut graded = language.grade(&job)?;
        let report = &mut graded.report;
        report.file = Some(job.file.display().to_string());
        if let (Verdict::Fail | Verdict::Error, Some((other, _))) =
            (report.verdict, self.files_for(exercise).get(1))
        {
            let (id, other) = (exercise.id, other.display());
            report.notes.push(format!(
                "{other} may have an answer too. To grade that one, give its name to `check {id}`."
            ));
        }
        Ok(graded)
    }
}
