//! Opens a learner's answers and grades them. Every report comes from [`Answers`].

mod saved;
mod show;
mod source;
pub mod written;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use source::Source;
use written::Remembered;

pub use crate::languages::Kind;
use crate::languages::files::Document;
use crate::languages::{self, Backend, Job, Loaded, Syntax};
use crate::{
    Crates, EXERCISES, Exercise, Report, Result, Settings, Verdict, Warning, hash, parallel,
};

/// A learner's answers, each graded at most once. Use [`Self::reopen`] to see later edits.
pub struct Answers {
    pub(crate) source: Source,
    cache: PathBuf,
    settings: Settings,
    /// One for each exercise.
    remembered: Vec<Option<Remembered>>,
    /// One for each exercise, once its code has been graded.
    graded: Vec<Mutex<Option<Arc<Loaded>>>>,
}

impl Answers {
    /// Opens the file or folder at `path`. Shared build products go in `cache`.
    pub fn open(path: &Path, cache: &Path, settings: &Settings) -> Result<Answers> {
        Ok(Answers::new(
            Source::from_path(path, settings)?,
            cache,
            settings,
        ))
    }

    /// Opens the Rust answers in `workspace`, or a `file` that may call them.
    pub fn in_workspace(
        workspace: Crates,
        file: Option<&Path>,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        Answers::new(Source::in_workspace(workspace, file), cache, settings)
    }

    /// Opens the worked solutions in a checkout.
    pub fn for_worked_solutions_in_checkout(
        workspace: Crates,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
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

    /// Opens the same answers again, to see changes to their files.
    ///
    /// A folder is searched again if `search_again` is set or a file has changed. If several files
    /// answer an exercise, the one saved last is preferred.
    pub fn reopen(&self, search_again: bool) -> Result<Answers> {
        let source = self.source.refresh(search_again, &self.settings)?;
        Ok(Answers::new(source, &self.cache, &self.settings))
    }

    /// Sets the number of columns that the compiler fits its messages to.
    pub fn with_width(mut self, width: usize) -> Answers {
        self.settings.width = width;
        self
    }

    /// The names of the languages that are graded, such as `Scheme`.
    pub fn languages(&self) -> Vec<&'static str> {
        self.source
            .languages
            .iter()
            .map(|language| language.syntax().name)
            .collect()
    }

    /// One of the book's names in the answers' language, such as `encode_symbol`.
    pub fn spell(&self, name: &str) -> String {
        (self.syntax().spell)(name)
    }

    /// A call in the answers' language, such as `(encode message tree)`.
    pub fn spell_call(&self, name: &str, arguments: &[&str]) -> String {
        (self.syntax().call)(&self.spell(name), arguments)
    }

    /// The kind of place that holds the answers.
    pub fn location_kind(&self) -> Kind {
        self.source.kind
    }

    /// The language in which to show tasks, hints and worked solutions.
    pub fn language(&self) -> course::Language {
        self.source.language()
    }

    /// The exercises that the opened file answers in code. Empty for a folder.
    pub fn exercises_answered_in_opened_file(&self) -> Vec<&'static Exercise> {
        let Some((file, language)) =
            (self.source.answer_file(EXERCISES[0])).filter(|_| self.location_kind() == Kind::File)
        else {
            return Vec::new();
        };
        let document = Document::read(&self.root().join(file), &self.source.folder);
        language
            .exercises_answered_in(&[&document], &self.settings)
            .concat()
    }

    /// Each person's paths, if the folder seems to hold several people's answers.
    pub fn separate_sets(&self) -> Vec<Vec<PathBuf>> {
        self.source.separate_sets()
    }

    /// The folder that the answers' relative paths start from.
    pub fn root(&self) -> &Path {
        &self.source.workspace.root
    }

    /// The folder for build products and saved reports.
    pub fn cache(&self) -> &Path {
        &self.cache
    }

    /// The file that is graded for `exercise`.
    pub fn file_of(&self, exercise: &Exercise) -> Option<&Path> {
        let marked = self
            .find_written_answer_line(exercise)
            .map(|(file, _)| file);
        let is_study_folder = matches!(self.location_kind(), Kind::StudyFolder(_));
        let (own, _) = self.source.answer_file(exercise).unzip();
        marked.or(own.filter(|_| is_study_folder || self.is_code(exercise)))
    }

    /// Grades the answer, or returns its saved report if that is still valid.
    pub fn grade(&self, exercise: &Exercise) -> Result<Report> {
        self.grade_or_reuse(exercise, || self.saved_report(exercise))
    }

    /// Grades without the saved report. If a written answer is missing, shows the book's examples.
    pub fn report(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = self.grade_or_reuse(exercise, || None)?;
        if self.accepts_answer_in_words(exercise)
            && report.answer.is_none()
            && !report.is_remembered
        {
            self.add_examples(exercise, &mut report)?;
        }
        Ok(report)
    }

    /// Grades all the answers in parallel, so that [`Self::grade`] need not run the checks.
    pub fn grade_all(&self) -> Result<()> {
        // The later exercises take longer, so they start first.
        let last_first = EXERCISES.iter().copied().rev();
        let (independent, dependent): (Vec<_>, _) =
            last_first.partition(|exercise| exercise.needs.is_empty());
        for exercises in [independent, dependent] {
            parallel::map(&exercises, |exercise| {
                self.grade_or_reuse(exercise, || None)
            })?;
        }
        Ok(())
    }

    /// Grades every exercise, and runs `tests/book.rs` in a Cargo workspace. `with_examples` adds
    /// what [`Self::report`] adds.
    pub fn check_all(&self, with_examples: bool) -> Result<Vec<Report>> {
        self.grade_all()?;
        let report = |exercise: &&Exercise| {
            if with_examples {
                self.report(exercise)
            } else {
                self.grade_or_reuse(exercise, || None)
            }
        };
        let mut reports: Vec<Report> = EXERCISES.iter().map(report).collect::<Result<_>>()?;
        if self.location_kind().has_exercise_crates() {
            self.source
                .workspace
                .add_test_results(&mut reports, &self.settings)?;
        }
        Ok(reports)
    }

    /// Clippy's warnings about a Rust answer, which should already pass.
    pub fn lint(&self, exercise: &Exercise) -> Result<Vec<Warning>> {
        self.job(exercise)
            .map_or(Ok(Vec::new()), |(job, language)| language.lint(&job))
    }

    /// A hash of the answer's files and remembered answer. `sources` come from the last report.
    pub fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let mut files: BTreeSet<_> = self
            .source
            .workspace
            .build_inputs(exercise)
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

    fn is_code(&self, exercise: &Exercise) -> bool {
        exercise.procedure.is_some() || !self.accepts_answer_in_words(exercise)
    }

    /// `None` if the exercise has no file, or only a written answer.
    fn job(&self, exercise: &Exercise) -> Option<(Job<'_>, &'static dyn Backend)> {
        let (file, language) =
            (self.source.answer_file(exercise)).filter(|_| self.is_code(exercise))?;
        let job = Job {
            exercise: EXERCISES[exercise.index()],
            file,
            kind: self.location_kind(),
            folder: &self.source.folder,
            workspace: &self.source.workspace,
            cache: &self.cache,
            settings: &self.settings,
        };
        Some((job, language))
    }

    /// A `Blocked` report, or else the `saved` one, or else a new one.
    fn grade_or_reuse(
        &self,
        exercise: &Exercise,
        saved: impl Fn() -> Option<Report>,
    ) -> Result<Report> {
        if let Some(report) = self.blocked_report(exercise)?.or_else(saved) {
            return Ok(report);
        }
        let mut report = if self.accepts_answer_in_words(exercise) {
            self.grade_written(exercise)?
        } else {
            self.grade_once(exercise)?.report.clone()
        };
        let others = self.source.files_answering(exercise).into_iter();
        report.other_files = (others.map(|file| file.display().to_string()))
            .filter(|file| Some(file) != report.file.as_ref())
            .collect();
        Ok(report)
    }

    fn blocked_report(&self, exercise: &Exercise) -> Result<Option<Report>> {
        let mut blocked_by = Vec::new();
        for needed in exercise.needs {
            if self.is_code(exercise) && self.needed_verdict(needed)? != Verdict::Pass {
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

    /// A single Rust file calls its workspace's answers, or else the worked solutions, which pass.
    fn needed_verdict(&self, needed: &Exercise) -> Result<Verdict> {
        let workspace = self.source.workspace.clone();
        if self.location_kind().has_exercise_crates() || self.language() != course::Language::Rust {
            Ok(self.grade(needed)?.verdict_unless_strict())
        } else if workspace.has_exercise_crates() {
            Answers::in_workspace(workspace, None, &self.cache, &self.settings)
                .needed_verdict(needed)
        } else {
            Ok(Verdict::Pass)
        }
    }

    /// Grades the code once, even if an earlier answer that it calls fails.
    pub(crate) fn grade_once(&self, exercise: &Exercise) -> Result<Arc<Loaded>> {
        let graded = self.graded[exercise.index()].lock();
        let mut graded = graded.unwrap_or_else(PoisonError::into_inner);
        if let Some(graded) = &*graded {
            return Ok(graded.clone());
        }
        let new = self.grade_and_save(exercise, || self.grade_code(exercise))?;
        Ok(graded.insert(Arc::new(new)).clone())
    }

    fn missing_report(&self, exercise: &Exercise) -> Report {
        if self.language() == course::Language::Rust {
            let names = course::functions_learner_must_write(&exercise.crate_name()).join(" and ");
            let why = format!("Found no Rust file that defines {names}.");
            return Report::explained(exercise, Verdict::Todo, why);
        }
        let mut report = languages::missing_report(exercise, self.syntax());
        if self.location_kind() != Kind::File {
            report.file =
                (self.source.answer_file(exercise)).map(|(file, _)| file.display().to_string());
        }
        report
    }

    fn grade_code(&self, exercise: &Exercise) -> Result<Loaded> {
        let Some((job, language)) = self.job(exercise) else {
            return Ok(self.missing_report(exercise).into());
        };
        let settings = &self.settings.with_grading_started_now(exercise.id);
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
