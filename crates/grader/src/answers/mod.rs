//! Opens a learner's answers in a workspace, a file or a folder, and grades them. Every report that
//! this crate returns comes from [`Answers`].

mod saved;
mod show;
mod source;
mod words;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use source::AnswerSource;
pub use words::Remembered;

pub use crate::languages::Kind;
use crate::languages::files::{self, Document};
use crate::languages::{self, Graded, Job, Language, Syntax};
use crate::{
    EXERCISES, Exercise, Report, Result, Settings, Verdict, Warning, Workspace, hash, parallel,
};

/// A learner's answers to the exercises, ready to be graded or run.
///
/// The checks run at most once for each answer, and their result is kept. Use
/// [`Self::reopen`] to see later changes to the files.
pub struct Answers {
    pub(crate) source: AnswerSource,
    cache: PathBuf,
    settings: Settings,
    /// For each exercise, the stored answer in words or numbers that the learner typed in an
    /// earlier run of the program, if there is one.
    remembered: Vec<Option<Remembered>>,
    /// For each exercise, the report on its code and the runnable program. An element is `None`
    /// until that exercise has been graded.
    graded: Vec<Mutex<Option<Arc<Graded>>>>,
}

impl Answers {
    /// Opens the answers in the file or folder at `path`. Build products that all answers share are
    /// kept in the folder `cache`.
    pub fn open(path: &Path, cache: &Path, settings: &Settings) -> Result<Answers> {
        Ok(Answers::new(
            AnswerSource::from_path(path, settings)?,
            cache,
            settings,
        ))
    }

    /// Opens the Rust answers in `workspace`. If `file` is given, that file is graded instead, and
    /// the workspace supplies the earlier answers that it calls.
    pub fn in_workspace(
        workspace: Workspace,
        file: Option<&Path>,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        Answers::new(AnswerSource::in_workspace(workspace, file), cache, settings)
    }

    /// Opens this project's own solutions as the answers to grade. `workspace` must be a checkout
    /// of the project's repository.
    pub fn for_worked_solutions_in_checkout(
        workspace: Workspace,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        let mut answers = Answers::in_workspace(workspace, None, cache, settings);
        answers.source.kind = Kind::Checkout;
        answers
    }

    /// Opens the answers in a study folder: one that the `start` command has made, with a plain
    /// source file for each exercise, such as `2.69.scm`.
    pub fn in_study_folder(
        root: &Path,
        language: course::Language,
        cache: &Path,
        settings: &Settings,
    ) -> Answers {
        Answers::new(
            AnswerSource::in_study_folder(root, language),
            cache,
            settings,
        )
    }

    /// Opens the same answers again, so that changes to their files are seen.
    ///
    /// A folder is searched again if `search_again` is set or a file has changed. If several files
    /// answer an exercise, the file that was saved last is then preferred.
    pub fn reopen(&self, search_again: bool) -> Result<Answers> {
        let source = self
            .source
            .refresh_answer_files(search_again, &self.settings)?;
        Ok(Answers::new(source, &self.cache, &self.settings))
    }

    /// Adds the stored answers in words or numbers that the learner typed in earlier runs of the
    /// program, which `find` looks up. An answer that is written in a file, as a
    /// [`MarkedLine`](crate::MarkedLine), takes priority.
    pub fn with_previously_typed_answers(
        mut self,
        find: impl Fn(&Exercise) -> Option<Remembered>,
    ) -> Answers {
        self.remembered = EXERCISES.iter().map(|exercise| find(exercise)).collect();
        self
    }

    /// Sets the number of columns that the compiler fits its messages to.
    pub fn with_width(mut self, width: usize) -> Answers {
        self.settings.width = width;
        self
    }

    /// Returns the names of the languages in which these answers are graded, such as `Scheme`.
    pub fn languages(&self) -> Vec<&'static str> {
        self.source
            .languages
            .iter()
            .map(|language| language.syntax().name)
            .collect()
    }

    /// Returns one of the book's names as it is written in the language of these answers. For
    /// example, `encode-symbol` is `encode_symbol` in Rust.
    pub fn spell(&self, name: &str) -> String {
        (self.syntax_of_answers_language().spell)(name)
    }

    /// Returns the source text of a call of the book's procedure `name`, in the language of these
    /// answers: `(encode message tree)` in Scheme, or `encode(message, tree)` in Rust.
    pub fn spell_call(&self, name: &str, arguments: &[&str]) -> String {
        (self.syntax_of_answers_language().call)(&self.spell(name), arguments)
    }

    /// Returns where the answers are kept: in a single file, in a folder that the `start` command
    /// made, in any other folder, or in a checkout of this project.
    pub fn location_kind(&self) -> Kind {
        self.source.kind
    }

    /// Returns the programming language in which to show tasks, hints and worked solutions to the
    /// learner who wrote these answers.
    pub fn language(&self) -> course::Language {
        use course::Language::{Racket, Scheme};

        let mut files = EXERCISES
            .iter()
            .filter_map(|exercise| self.source.answer_file_and_language(exercise));
        match course::Language::from_name(self.syntax_of_answers_language().name).unwrap_or(Scheme)
        {
            Scheme
                if files
                    .any(|(file, _)| files::lowercase_extension(file) == Racket.extension()) =>
            {
                Racket
            }
            language => language,
        }
    }

    /// Returns the exercises that the opened file answers in code. The list is empty if a folder or
    /// a workspace was opened.
    pub fn exercises_answered_in_opened_file(&self) -> Vec<&'static Exercise> {
        let Some((file, language)) = (self.source.answer_file_and_language(EXERCISES[0]))
            .filter(|_| self.location_kind() == Kind::File)
        else {
            return Vec::new();
        };
        let document = Document::read(&self.root().join(file), &self.source.folder);
        language
            .exercises_answered_in(&[&document], &self.settings)
            .concat()
    }

    /// Returns the paths of each set of answers, if the folder seems to hold several people's, such
    /// as `ada/` and `ben/`. The list is empty for one person's answers and their copies.
    pub fn separate_sets(&self) -> Vec<Vec<PathBuf>> {
        self.source.separate_sets()
    }

    /// Returns the folder that the relative paths of answer files start from.
    pub fn root(&self) -> &Path {
        &self.source.workspace.root
    }

    /// Returns the cache folder, which holds build products and saved reports.
    pub fn cache(&self) -> &Path {
        &self.cache
    }

    /// Returns the file that is graded for `exercise`, if there is one.
    pub fn file_of(&self, exercise: &Exercise) -> Option<&Path> {
        let marked = self
            .find_written_answer_line(exercise)
            .map(|(file, _)| file);
        let is_study_folder = matches!(self.location_kind(), Kind::StudyFolder(_));
        let (own, _) = self.source.answer_file_and_language(exercise).unzip();
        marked.or(own.filter(|_| is_study_folder || self.is_answered_in_code(exercise)))
    }

    /// Grades the answer to `exercise`, or returns its saved report if that is still valid. The
    /// verdict is `Ungraded` if the book asks for an answer in words and none was given.
    pub fn grade(&self, exercise: &Exercise) -> Result<Report> {
        self.grade_or_use_saved_report(exercise, || self.saved_report(exercise))
    }

    /// Grades the answer to `exercise`, without using the report that an earlier run saved on disk.
    /// If the exercise asks for an answer in words and none was given, the report also shows what
    /// the learner's code returns for the book's examples.
    pub fn report(&self, exercise: &Exercise) -> Result<Report> {
        let mut report = self.grade_or_use_saved_report(exercise, || None)?;
        if self.accepts_answer_in_words(exercise)
            && report.answer.is_none()
            && !report.is_remembered
        {
            self.add_book_example_results(exercise, &mut report)?;
        }
        Ok(report)
    }

    /// Grades all the answers in parallel, so that later calls of [`Self::grade`] need not run the
    /// checks.
    pub fn grade_all(&self) -> Result<()> {
        // The later exercises take longer, so they start first.
        let last_first = EXERCISES.iter().copied().rev();
        let (independent, dependent): (Vec<_>, _) =
            last_first.partition(|exercise| exercise.needs.is_empty());
        for exercises in [independent, dependent] {
            parallel::map_exercises_in_parallel(&exercises, |exercise| {
                self.grade_or_use_saved_report(exercise, || None)
            })?;
        }
        Ok(())
    }

    /// Grades every exercise and returns the reports. If the answers are in a Cargo workspace, each
    /// exercise's `tests/book.rs` is run too. If `with_examples` is set, a report on an exercise
    /// that still lacks its answer in words shows what the learner's code returns for the book's
    /// examples.
    pub fn check_all(&self, with_examples: bool) -> Result<Vec<Report>> {
        self.grade_all()?;
        let report = |exercise: &&Exercise| {
            if with_examples {
                self.report(exercise)
            } else {
                self.grade_or_use_saved_report(exercise, || None)
            }
        };
        let mut reports: Vec<Report> = EXERCISES.iter().map(report).collect::<Result<_>>()?;
        if self.location_kind().has_exercise_crates() {
            self.source
                .workspace
                .add_snapshot_test_results(&mut reports, &self.settings)?;
        }
        Ok(reports)
    }

    /// Grades `text` as the answer in words to `exercise`. An answer to 2.72 is compared with
    /// measurements of the learner's answer to 2.68.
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

    /// Returns a linter's warnings about the answer to `exercise`, which should already pass. Only
    /// Rust has a linter here: Clippy.
    pub fn lint(&self, exercise: &Exercise) -> Result<Vec<Warning>> {
        self.make_grading_job(exercise)
            .map_or(Ok(Vec::new()), |(job, language)| language.lint(&job))
    }

    /// Returns a hash that changes when the answer to `exercise` changes. It covers the files that
    /// the verdict depends on, and any stored answer in words that the learner typed earlier.
    /// `sources` are the files that the last report on the exercise listed as read.
    pub fn fingerprint(&self, exercise: &Exercise, sources: &[PathBuf]) -> u64 {
        let mut files: BTreeSet<_> = self
            .source
            .workspace
            .files_that_build_may_read(exercise)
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

    fn new(source: AnswerSource, cache: &Path, settings: &Settings) -> Answers {
        Answers {
            source,
            cache: cache.to_owned(),
            settings: *settings,
            remembered: vec![None; EXERCISES.len()],
            graded: EXERCISES.iter().map(|_| Mutex::default()).collect(),
        }
    }

    fn syntax_of_answers_language(&self) -> &'static Syntax {
        self.source.languages[0].syntax()
    }

    /// Returns whether the learner answers `exercise` with code, and not only with words or
    /// numbers. This depends on the programming language: in Rust, every exercise is answered with
    /// code.
    fn is_answered_in_code(&self, exercise: &Exercise) -> bool {
        exercise.procedure.is_some() || !self.accepts_answer_in_words(exercise)
    }

    /// Returns a `Job`, which holds the answer's file and the settings needed to grade the code for
    /// `exercise`, and the language of that code. Returns `None` if no file is found for the
    /// exercise, or if the exercise is answered in words and not in code.
    fn make_grading_job(&self, exercise: &Exercise) -> Option<(Job<'_>, &'static dyn Language)> {
        let (file, language) = (self.source.answer_file_and_language(exercise))
            .filter(|_| self.is_answered_in_code(exercise))?;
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

    /// Returns the report on `exercise`. The report is `Blocked` if the exercise calls an earlier
    /// answer that does not pass. Otherwise it is the report that `saved` returns, or, if there is
    /// none, the result of grading the answer now.
    fn grade_or_use_saved_report(
        &self,
        exercise: &Exercise,
        saved: impl Fn() -> Option<Report>,
    ) -> Result<Report> {
        if let Some(report) = self
            .report_for_failed_prerequisites(exercise)?
            .or_else(saved)
        {
            return Ok(report);
        }
        let mut report = if self.accepts_answer_in_words(exercise) {
            self.grade_answer_given_in_words(exercise)?
        } else {
            self.grade_code_or_reuse_result(exercise)?.report.clone()
        };
        let others = self.source.files_containing_answer_to(exercise).into_iter();
        report.other_files = (others.map(|file| file.display().to_string()))
            .filter(|file| Some(file) != report.file.as_ref())
            .collect();
        Ok(report)
    }

    /// Returns a `Blocked` report if the code for `exercise` calls an earlier answer that does not
    /// pass, and otherwise `None`.
    fn report_for_failed_prerequisites(&self, exercise: &Exercise) -> Result<Option<Report>> {
        let mut blocked_by = Vec::new();
        for needed in exercise.needs {
            if self.is_answered_in_code(exercise)
                && self.verdict_of_prerequisite(needed)? != Verdict::Pass
            {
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

    /// Returns the verdict on the exercise `needed`, whose code a later exercise calls. For a
    /// single Rust file, this is the verdict on the answer in the learner's workspace. If there is
    /// no workspace, this project's own solution is called instead, and the verdict is `Pass`.
    fn verdict_of_prerequisite(&self, needed: &Exercise) -> Result<Verdict> {
        let workspace = self.source.workspace.clone();
        if self.location_kind().has_exercise_crates() || self.language() != course::Language::Rust {
            Ok(self.grade(needed)?.verdict_unless_strict())
        } else if workspace.has_exercise_crates() {
            Answers::in_workspace(workspace, None, &self.cache, &self.settings)
                .verdict_of_prerequisite(needed)
        } else {
            Ok(Verdict::Pass)
        }
    }

    /// Tests the learner's code for `exercise`, or returns the kept result if it has already been
    /// tested. The code is tested even if an earlier answer that it calls fails.
    pub(crate) fn grade_code_or_reuse_result(&self, exercise: &Exercise) -> Result<Arc<Graded>> {
        let graded = self.graded[exercise.index()].lock();
        let mut graded = graded.unwrap_or_else(PoisonError::into_inner);
        if let Some(graded) = &*graded {
            return Ok(graded.clone());
        }
        let new = self.grade_and_save_report(exercise, || self.grade_code(exercise))?;
        Ok(graded.insert(Arc::new(new)).clone())
    }

    /// Returns the report on an exercise that has no answer. If a file is meant to hold the answer,
    /// the report may name that file.
    fn missing_answer_report(&self, exercise: &Exercise) -> Report {
        if self.language() == course::Language::Rust {
            let names = course::functions_learner_must_write(&exercise.crate_name()).join(" and ");
            let why = format!("Found no Rust file that defines {names}.");
            return Report::explained(exercise, Verdict::Todo, why);
        }
        let mut report =
            languages::missing_answer_report(exercise, self.syntax_of_answers_language());
        if self.location_kind() != Kind::File {
            report.file = (self.source.answer_file_and_language(exercise))
                .map(|(file, _)| file.display().to_string());
        }
        report
    }

    fn grade_code(&self, exercise: &Exercise) -> Result<Graded> {
        let Some((job, language)) = self.make_grading_job(exercise) else {
            return Ok(self.missing_answer_report(exercise).into());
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
