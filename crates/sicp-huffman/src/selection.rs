//! Opens the answers that a command acts on, and builds the output that depends on them.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use course::Language;
use grader::{Answers, EXERCISES, Exercise, Kind, MarkedLine, Report, Settings, Verdict};
use study::{Workspace, user_cache};

use crate::invocation::{self, quote_for_shell};
use crate::render::{self, Graded};
use crate::{first_steps, given, words};

/// The answers that a command acts on.
pub struct Selection {
    pub answers: Answers,
    /// `None` for a single file or any other folder.
    pub workspace: Option<Workspace>,
    /// As the user typed it, or empty.
    path: PathBuf,
    /// Whether tasks list the edge cases.
    is_strict: bool,
}

impl Selection {
    /// Opens `path`, or else the workspace around the current folder, or else that folder.
    pub fn open(path: Option<&Path>, settings: &Settings) -> Result<Selection> {
        Self::open_among(path, &[], settings)
    }

    /// Opens one of several paths. A remembered answer that fits several counts only for its own.
    pub fn open_among(
        path: Option<&Path>,
        others: &[PathBuf],
        settings: &Settings,
    ) -> Result<Selection> {
        let (workspace, path) = match path {
            Some(path) => (Workspace::at(path)?, Some(path)),
            None => match Workspace::around()? {
                None if first_steps::has_answers_here() => (None, Some(".".as_ref())),
                None => bail!(
                    "this is not a study folder. If you have one, go into it. If you have other \
                     answers, name their file or folder. {}",
                    first_steps::start_advice(".".as_ref())
                ),
                found => (found, None),
            },
        };
        let path = path.map_or_else(PathBuf::new, Path::to_owned);
        let answers = match &workspace {
            Some(workspace) => workspace.answers(None, settings),
            None => words::with_remembered(open_path(&path, settings)?, &path, others),
        };
        Ok(Selection {
            answers,
            workspace,
            path,
            is_strict: settings.strict,
        })
    }

    /// Like [`Self::open`], but returns `None` if there is no path and no answers are here.
    pub fn open_if_any(path: Option<&Path>, settings: &Settings) -> Result<Option<Selection>> {
        let opened = Self::open(path, settings);
        if path.is_none() && Workspace::around()?.is_none() {
            return Ok(opened.ok());
        }
        opened.map(Some)
    }

    /// Opens the same answers again, for a screen of `width` columns.
    pub fn reopen(&self, search_again: bool, width: usize) -> Result<Selection> {
        // Reports indent a compiler's message by up to 2 columns, so leave room for that.
        let answers = self
            .answers
            .reopen(search_again)?
            .with_width(width.saturating_sub(2));
        Ok(Selection {
            answers: words::with_remembered(answers, &self.path, &[]),
            workspace: self.workspace.clone(),
            path: self.path.clone(),
            is_strict: self.is_strict,
        })
    }

    /// The line above a report, such as "Your Scheme answers in ch2".
    pub fn whose(&self) -> String {
        let (path, languages) = (self.path.display(), self.answers.languages().join(" and "));
        match (&self.workspace, self.kind_and_language()) {
            (Some(workspace), _) => workspace.whose(),
            (None, (Kind::File, Language::Rust)) => format!("Your answer in {path}"),
            (None, _) => format!("Your {languages} answers in {path}"),
        }
    }

    pub fn kind_and_language(&self) -> (Kind, Language) {
        (self.answers.location_kind(), self.answers.language())
    }

    pub fn study_folder(&self) -> Option<&Workspace> {
        self.workspace
            .as_ref()
            .filter(|workspace| workspace.study.is_some())
    }

    /// A path that can be opened from the current folder.
    pub fn answer_file(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(self.answers.root().join(self.answers.file_of(exercise)?))
    }

    /// The last exercise that the selected Rust file answers.
    pub fn exercise_of_rust_file(&self) -> Option<&'static Exercise> {
        (self.kind_and_language() == (Kind::File, Language::Rust))
            .then(|| self.answers.exercises_answered_in_opened_file().pop())?
    }

    pub fn watched_path(&self) -> PathBuf {
        match &self.workspace {
            Some(workspace) if self.answers.location_kind().has_exercise_crates() => {
                workspace.root.join("crates")
            }
            Some(workspace) => workspace.root.clone(),
            None => self.path.clone(),
        }
    }

    pub fn grade_all(&self, with_examples: bool) -> Result<Vec<Graded>> {
        self.ensure_one_set()?;
        let reports = self.answers.check_all(with_examples)?;
        Ok(EXERCISES.iter().copied().zip(reports).collect())
    }

    /// Fails unless the answers make one table of verdicts, as a Rust file or a group's do not.
    pub fn ensure_one_set(&self) -> Result<()> {
        ensure!(
            self.kind_and_language() != (Kind::File, Language::Rust),
            "a Rust file answers only one exercise, and this command grades them all. Name the \
             exercise, as in `check 2.69 {}`",
            self.path.display()
        );
        let sets = self.answers.separate_sets();
        if sets.is_empty() {
            return Ok(());
        }
        let paths = sets.iter().flatten();
        let paths: Vec<String> = paths.map(|path| quote_for_shell(path)).collect();
        let advice = if paths.len() > sets.len() {
            "For one row a person, give each person a folder."
        } else {
            "If they are all yours, name the one to grade."
        };
        bail!(
            "{} has {} sets of answers, which may be different people's.\nThey were not graded \
             as one. To grade a row for each path:\n\n    {} check-all {}\n\n{advice}",
            self.path.display(),
            sets.len(),
            invocation::program_name(),
            paths.join(" "),
        )
    }

    /// Whether `check-all` prints all of a report that did not fail.
    pub fn shows_in_full(&self, report: &Report) -> bool {
        let has_more =
            report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty();
        has_more
            && match (self.kind_and_language(), report.verdict) {
                ((Kind::Checkout, _), _) => false,
                ((_, Language::Rust), Verdict::Pass) => true,
                ((Kind::StudyFolder(_), language), _) if language != Language::Rust => false,
                (_, verdict) => verdict == Verdict::Todo,
            }
    }

    /// In a study folder: how to read the lesson, and congratulations if all pass.
    pub fn advice_after_pass(&self, exercise: &Exercise) -> Option<String> {
        self.study_folder()?;
        let has_passed = |it: &&Exercise| {
            self.answers
                .saved_report(it)
                .is_some_and(|it| it.verdict == Verdict::Pass)
        };
        let lesson = self.add_path(&format!(
            "To read why the answer works: `cargo xtask lesson {}`",
            exercise.id
        ));
        let finished = EXERCISES
            .iter()
            .all(has_passed)
            .then_some(render::ALL_PASSED);
        Some(
            finished
                .into_iter()
                .chain([&*lesson])
                .collect::<Vec<_>>()
                .join("\n\n"),
        )
    }

    /// How to give the written answers that `graded` lacks.
    pub fn written_advice(&self, graded: &[Graded]) -> Option<String> {
        let comment = self.answers.language().line_comment_prefix();
        let lacking = graded
            .iter()
            .filter(|(it, report)| self.answers.lacks_written(it, report));
        let examples: Vec<(&Exercise, &str)> = lacking
            .filter_map(|(exercise, _)| Some((*exercise, exercise.paper.as_ref()?.example)))
            .collect();
        let (first, example) = examples.first()?;
        let lines = examples.iter().map(|(it, example)| {
            format!(
                "\n    {comment} {} {example}",
                MarkedLine::prefix_for_exercise(it)
            )
        });
        let lines: String = lines.collect();
        Some(match self.study_folder() {
            Some(_) => format!(
                "To give a written answer, complete the marked line in the exercise's file. These \
                 examples show the form, and their values are wrong:\n{lines}"
            ),
            None => format!(
                "To have a written answer graded, add its line to one of your files, with your \
                 own values in place of the example:\n{lines}\n\nOr give it on the command \
                 line:\n\n    {} check {} {} --answer \"{example}\"",
                invocation::program_name(),
                first.id,
                quote_for_shell(&self.path),
            ),
        })
    }

    /// Notes on files that were not graded, and on how to forget remembered answers.
    pub fn table_notes(&self, graded: &[Graded]) -> Vec<String> {
        let others = graded
            .iter()
            .filter_map(|(_, report)| render::other_files(report));
        let remembered = graded.iter().filter(|(_, report)| report.is_remembered);
        let commands: String = remembered
            .map(|(exercise, _)| format!("\n    {}", words::forget_command(exercise, &self.path)))
            .collect();
        let forgetting = (!commands.is_empty()).then(|| {
            format!(
                "A remembered answer comes from an earlier command, and not from a \
                file. To forget it:\n{commands}"
            )
        });
        others.chain(forgetting).collect()
    }

    /// As Markdown.
    pub fn problem_statement(&self, exercise: &Exercise) -> String {
        self.add_path(
            &self
                .answers
                .language()
                .problem_statement_markdown(&exercise.crate_name(), self.is_strict),
        )
    }

    /// Appends the user's path to each `cargo xtask` command in backticks.
    pub fn add_path(&self, text: &str) -> String {
        let is_a_command =
            |piece: &str| piece.starts_with("cargo xtask ") && !self.path.as_os_str().is_empty();
        let pieces = text.split('`').map(|piece| {
            if is_a_command(piece) {
                format!("{piece} {}", quote_for_shell(&self.path))
            } else {
                piece.to_owned()
            }
        });
        pieces.collect::<Vec<_>>().join("`")
    }

    /// Markdown that lists the given functions.
    pub fn describe_given(&self, exercise: &Exercise) -> String {
        match self.answers.language() {
            Language::Rust => given::rust_page(exercise),
            language => {
                let folder = self.study_folder().map(|it| &*it.root);
                given::definitions_page(exercise, language, folder)
            }
        }
    }

    pub fn solution(&self, exercise: &Exercise) -> String {
        study::worked_solution(exercise, self.answers.language(), Kind::File)
    }

    /// Grades `text`, and remembers it unless this is a workspace.
    pub fn grade_typed_answer(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let report = self.answers.grade_typed(exercise, text)?;
        if self.answers.remembers() && self.answers.accepts_answer_in_words(exercise) {
            words::remember(exercise, text, Some(&self.path));
        }
        Ok(report)
    }
}

/// Inside a Rust workspace, a Rust file is graded as part of it.
fn open_path(path: &Path, settings: &Settings) -> Result<Answers> {
    let unreadable = || format!("cannot read {}", path.display());
    let metadata = match fs::metadata(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => {
            bail!(
                "{}: there is no such file or folder. {}",
                unreadable(),
                first_steps::start_advice(path)
            )
        }
        found => found.with_context(unreadable)?,
    };
    if !metadata.is_dir() {
        // Opening a pipe or a device could wait for ever.
        ensure!(
            path.is_file(),
            "{} is not a regular file. Save the answer in one",
            path.display()
        );
        fs::File::open(path).with_context(unreadable)?;
        if grader::Crates::builds(path)
            && let Some(workspace) =
                Workspace::around()?.filter(|it| it.language() == Language::Rust)
        {
            let file = std::path::absolute(path)?;
            let file = file.strip_prefix(&workspace.root).unwrap_or(&file);
            return Ok(workspace.answers(Some(file), settings));
        }
    }
    match Answers::open(path, &user_cache(), settings) {
        Err(problem @ grader::Error::NoAnswers(_)) => {
            bail!("{problem}. {}", first_steps::start_advice(path))
        }
        opened => Ok(opened?),
    }
}
