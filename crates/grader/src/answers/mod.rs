//! The answers in a workspace, a file or a folder, and the one path from them to a report.

mod saved;
mod show;
mod source;
mod words;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use source::Source;
pub use words::Remembered;

pub use crate::languages::Kind;
use crate::languages::files::{self, Document};
use crate::languages::{self, Graded, Job, Language, Syntax};
use crate::{
    EXERCISES, Exercise, Report, Result, Settings, Verdict, Warning, Workspace, hash, parallel,
};

/// Some answers, as they were when they were opened. None is graded twice.
pub struct Answers {
    pub(crate) source: Source,
    cache: PathBuf,
    settings: Settings,
    /// For each exercise, the answer in words that an earlier command was given.
    remembered: Vec<Option<Remembered>>,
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

    /// Opens the worked solutions in a checkout of this project.
    pub fn in_checkout(workspace: Workspace, cache: &Path, settings: &Settings) -> Answers {
        let mut answers = Answers::in_workspace(workspace, None, cache, settings);
        answers.source.kind = Kind::Checkout;
        answers
    }

    /// Opens a study folder that has a plain file for each exercise, such as `2.69.scm`.
    pub fn in_study_folder(
        root: &Path,
        language: course::Language,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        Answers::new(Source::in_study_folder(root, language), cache, settings)
    }

    /// The same answers as they are now. A folder is searched again if `search_again` is set or a
    /// file has changed. Of several files that answer an exercise, the one saved last is then
    /// preferred.
    pub fn reopen(&self, search_again: bool) -> Result<Answers> {
        let source = self.source.reopen(search_again, &self.settings)?;
        Ok(Answers::new(source, &self.cache, &self.settings))
    }

    /// Adds the answers in words that earlier commands were given. A marked line outranks them.
    pub fn with_remembered(mut self, find: impl Fn(&Exercise) -> Option<Remembered>) -> Answers {
        self.remembered = EXERCISES.iter().map(|exercise| find(exercise)).collect();
        self
    }

    /// Has a compiler fit its messages to this many columns.
    pub fn with_width(mut self, width: usize) -> Answers {
        self.settings.width = width;
        self
    }

    /// The names of the languages that they are in.
    pub fn languages(&self) -> Vec<&'static str> {
        self.source
            .languages
            .iter()
            .map(|language| language.syntax().name)
            .collect()
    }

    /// How they write one of the book's names, such as `encode-symbol`.
    pub fn spell(&self, name: &str) -> String {
        (self.syntax().spell)(name)
    }

    /// How they write a call of one of the book's procedures.
    pub fn spell_call(&self, name: &str, arguments: &[&str]) -> String {
        (self.syntax().call)(&self.spell(name), arguments)
    }

    /// Returns the kind of place that the answers are kept in.
    pub fn kind(&self) -> Kind {
        self.source.kind
    }

    /// Returns the language in which to show tasks, hints and worked solutions for these answers.
    pub fn language(&self) -> course::Language {
        use course::Language::{Racket, Scheme};

        let mut files = EXERCISES
            .iter()
            .filter_map(|exercise| self.source.file_for(exercise));
        match course::Language::named(self.syntax().name).unwrap_or(Scheme) {
            Scheme if files.any(|(file, _)| files::extension(file) == Racket.extension()) => Racket,
            language => language,
        }
    }

    /// Returns the exercises whose code is in the file that was opened. A folder has no such file.
    pub fn exercises_in_the_file(&self) -> Vec<&'static Exercise> {
        let Some((file, language)) =
            (self.source.file_for(EXERCISES[0])).filter(|_| self.kind() == Kind::File)
        else {
            return Vec::new();
        };
        let document = Document::read(&self.root().join(file), &self.source.folder);
        language.answers_in(&[&document], &self.settings).concat()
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
        let marked = self.marked_line(exercise).map(|(file, _)| file);
        let is_study_folder = matches!(self.kind(), Kind::StudyFolder(_));
        let (own, _) = self.source.file_for(exercise).unzip();
        marked.or(own.filter(|_| is_study_folder || self.is_in_code(exercise)))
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
        if self.takes_words(exercise) && report.answer.is_none() && !report.is_remembered {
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
        if self.kind().has_crates() {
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
        let mut files: BTreeSet<_> = self
            .source
            .workspace
            .files_behind(exercise)
            .into_iter()
            .collect();
        let chosen = exercise.with_needs().filter_map(|each| self.file_of(each));
        files.extend(chosen.map(Path::to_owned).chain(sources.iter().cloned()));
        let contents = files
            .iter()
            .map(|file| (file, fs::read(self.root().join(file)).ok()));
        hash((
            contents.collect::<Vec<_>>(),
            &self.remembered[exercise.index()],
        ))
    }

    fn new(source: Source, cache: &Path, settings: &Settings) -> Answers {
        Answers {
            source,
            cache: cache.to_owned(),
            settings: *settings,
            remembered: vec![None; EXERCISES.len()],
            graded: EXERCISES.iter().map(|_| Mutex::default()).collect(),
        }
    }

    fn syntax(&self) -> &'static Syntax {
        self.source.languages[0].syntax()
    }

    fn is_in_code(&self, exercise: &Exercise) -> bool {
        exercise.procedure.is_some() || !self.takes_words(exercise)
    }

    fn job(&self, exercise: &Exercise) -> Option<(Job<'_>, &'static dyn Language)> {
        let (file, language) =
            (self.source.file_for(exercise)).filter(|_| self.is_in_code(exercise))?;
        let job = Job {
            exercise: EXERCISES[exercise.index()],
            file,
            kind: self.kind(),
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
        let mut report = if self.takes_words(exercise) {
            self.grade_words(exercise)?
        } else {
            self.graded(exercise)?.report.clone()
        };
        let others = self.source.files_that_answer(exercise).into_iter();
        report.other_files = (others.map(|file| file.display().to_string()))
            .filter(|file| Some(file) != report.file.as_ref())
            .collect();
        Ok(report)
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

    /// Returns the verdict on an answer that others call. A loose Rust file builds on the workspace
    /// around it, or else on the worked solutions.
    fn verdict_of_needed(&self, needed: &Exercise) -> Result<Verdict> {
        let workspace = self.source.workspace.clone();
        if self.kind().has_crates() || self.language() != course::Language::Rust {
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

    /// Returns the report on an exercise that has no answer. It names the file where one belongs.
    fn not_found(&self, exercise: &Exercise) -> Report {
        if self.language() == course::Language::Rust {
            let names = course::functions_to_write(&exercise.crate_name()).join(" and ");
            let why = format!("Found no Rust file that defines {names}.");
            return Report::explained(exercise, Verdict::Todo, why);
        }
        let mut report = languages::not_found(exercise, self.syntax());
        if self.kind() != Kind::File {
            report.file =
                (self.source.file_for(exercise)).map(|(file, _)| file.display().to_string());
        }
        report
    }

    fn run_checks(&self, exercise: &Exercise) -> Result<Graded> {
        let Some((job, language)) = self.job(exercise) else {
            return Ok(self.not_found(exercise).into());
        };
        let settings = &self.settings.begin_grading(exercise.id);
        let job = Job { settings, ..job };
        let is_missing = matches!(job.kind, Kind::StudyFolder(_) | Kind::Checkout)
            && !self.root().join(job.file).exists();
        let mut graded = if is_missing {
            let (file, id) = (job.file.display(), exercise.id);
            let remedy = format!("{file} is missing. `reset {id}` puts the starter there.");
            Report::explained(exercise, Verdict::Error, remedy).into()
        } else {
            language.grade(&job)?
        };
        graded.report.file = Some(job.file.display().to_string());
        Ok(graded)
    }
}
