//! The answers that a command acts on, and the parts of its output that depend on them.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use course::Language;
use grader::{Answers, EXERCISES, Exercise, Kind, MarkedLine, Report, Settings, Verdict};
use study::{Workspace, user_cache};

use crate::invocation::{self, for_a_shell};
use crate::render::{self, Graded};
use crate::{first_steps, given, words};

pub struct Selection {
    pub answers: Answers,
    /// The study folder or the checkout whose own answers they are.
    pub workspace: Option<Workspace>,
    /// The path as it was typed. It is empty for the current workspace.
    path: PathBuf,
    is_strict: bool,
}

impl Selection {
    /// Opens what a path on the command line stands for. No path is the current workspace.
    pub fn open(path: Option<&Path>, settings: &Settings) -> Result<Selection> {
        Self::open_among(path, &[], settings)
    }

    /// Opens one of several paths that are graded together. It shares no remembered answer with the
    /// `others`.
    pub fn open_among(
        path: Option<&Path>,
        others: &[PathBuf],
        settings: &Settings,
    ) -> Result<Selection> {
        let workspace = match path {
            Some(path) => Workspace::at(path)?,
            None => Some(current_workspace()?),
        };
        let path = path.map_or_else(PathBuf::new, Path::to_owned);
        let answers = match &workspace {
            Some(workspace) => workspace.answers(None, settings),
            None => with_remembered(open_files(&path, settings)?, &path, others),
        };
        Ok(Selection {
            answers,
            workspace,
            path,
            is_strict: settings.strict,
        })
    }

    /// Opens the answers at `path`, or else those of the workspace around the current folder. Returns
    /// `None` if there is neither.
    pub fn open_if_any(path: Option<&Path>, settings: &Settings) -> Result<Option<Selection>> {
        let exists = path.is_some() || Workspace::around()?.is_some();
        exists.then(|| Self::open(path, settings)).transpose()
    }

    /// Opens the same answers as they are now, for a screen that has `width` columns. See
    /// [`Answers::reopen`] for `search_again`.
    pub fn reopen(&self, search_again: bool, width: usize) -> Result<Selection> {
        // A compiler's message is indented by up to 2.
        let answers = self
            .answers
            .reopen(search_again)?
            .with_width(width.saturating_sub(2));
        Ok(Selection {
            answers: with_remembered(answers, &self.path, &[]),
            workspace: self.workspace.clone(),
            path: self.path.clone(),
            is_strict: self.is_strict,
        })
    }

    /// Returns the first line of a report, which says whose answers it judges.
    pub fn whose(&self) -> String {
        let (path, languages) = (self.path.display(), self.answers.languages().join(" and "));
        match (&self.workspace, self.kind()) {
            (Some(workspace), _) => workspace.whose(),
            (None, (Kind::File, Language::Rust)) => format!("Your answer in {path}"),
            (None, _) => format!("Your {languages} answers in {path}"),
        }
    }

    /// Returns where the answers are kept, and the language in which the course is shown for them.
    pub fn kind(&self) -> (Kind, Language) {
        (self.answers.kind(), self.answers.language())
    }

    /// Returns the study folder whose answers they are.
    pub fn study_folder(&self) -> Option<&Workspace> {
        self.workspace
            .as_ref()
            .filter(|workspace| workspace.study.is_some())
    }

    /// Returns the file that is graded for an exercise, named from the current folder.
    pub fn file_of(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(self.answers.root().join(self.answers.file_of(exercise)?))
    }

    /// For a Rust file, which answers a single exercise, returns the last one whose function it has.
    pub fn only_exercise(&self) -> Option<&'static Exercise> {
        (self.kind() == (Kind::File, Language::Rust))
            .then(|| self.answers.exercises_in_the_file().pop())?
    }

    /// Returns the file or folder in which saves happen.
    pub fn watched_path(&self) -> PathBuf {
        match &self.workspace {
            Some(workspace) if self.answers.kind().has_crates() => workspace.root.join("crates"),
            Some(workspace) => workspace.root.clone(),
            None => self.path.clone(),
        }
    }

    /// Grades every exercise. See [`Answers::check_all`] for `with_examples`.
    pub fn check_all(&self, with_examples: bool) -> Result<Vec<Graded>> {
        self.ensure_it_has_several_answers()?;
        let reports = self.answers.check_all(with_examples)?;
        Ok(EXERCISES.iter().copied().zip(reports).collect())
    }

    pub fn ensure_it_has_several_answers(&self) -> Result<()> {
        ensure!(
            self.kind() != (Kind::File, Language::Rust),
            "this file answers one exercise. Say which, as in `check 2.69 {}`",
            self.path.display()
        );
        Ok(())
    }

    /// Returns whether `check-all` should print this report, though nothing is wrong with it. Outside
    /// Rust, only a missing answer says more than its row does.
    pub fn is_worth_reading(&self, report: &Report) -> bool {
        let has_more =
            report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty();
        has_more
            && match (self.kind(), report.verdict) {
                ((Kind::Checkout, _), _) => false,
                ((_, Language::Rust), Verdict::Pass) => true,
                ((Kind::StudyFolder(_), language), _) if language != Language::Rust => false,
                (_, verdict) => verdict == Verdict::Todo,
            }
    }

    /// Returns what to say after the report on one exercise that passes in a study folder.
    pub fn after_a_pass(&self, exercise: &Exercise) -> Option<String> {
        self.study_folder()?;
        let has_passed = |it: &&Exercise| {
            self.answers
                .saved_report(it)
                .is_some_and(|it| it.verdict == Verdict::Pass)
        };
        let lesson = self.with_path(&format!(
            "To read why the answer works: `cargo xtask lesson {}`",
            exercise.id
        ));
        let finished = EXERCISES.iter().all(has_passed).then_some(render::FINISHED);
        Some(
            finished
                .into_iter()
                .chain([&*lesson])
                .collect::<Vec<_>>()
                .join("\n\n"),
        )
    }

    /// Returns advice on how to give the answers in words that these reports lack.
    pub fn how_to_answer_in_words(&self, graded: &[Graded]) -> Option<String> {
        let comment = self.answers.language().comment_start();
        let lacking = graded.iter().filter(|(exercise, report)| {
            let is_unanswered = report.verdict == Verdict::Ungraded && report.answer.is_none();
            self.answers.takes_words(exercise)
                && (is_unanswered || words::lacks_the_message(exercise, report))
        });
        let examples: Vec<(&Exercise, &str)> = lacking
            .filter_map(|(exercise, _)| Some((*exercise, exercise.paper.as_ref()?.example)))
            .collect();
        let (first, example) = examples.first()?;
        let lines = examples
            .iter()
            .map(|(it, example)| format!("\n    {comment} {} {example}", MarkedLine::label(it)));
        let lines: String = lines.collect();
        Some(match self.study_folder() {
            Some(_) => format!(
                "To answer in words, complete the marked line in the exercise's file. These examples \
                 show the form, and their values are wrong:\n{lines}"
            ),
            None => format!(
                "To have an answer in words graded, add its line to one of your files, with your own \
                 values in place of the example:\n{lines}\n\nOr give it on the command line:\n\n    \
                 {} check {} {} --answer \"{example}\"",
                invocation::program(),
                first.id,
                for_a_shell(&self.path),
            ),
        })
    }

    /// Returns a paragraph for each thing that a table of these reports has no room for: files that
    /// were not graded, and answers that were remembered.
    pub fn remarks_on(&self, graded: &[Graded]) -> Vec<String> {
        let others = graded
            .iter()
            .filter_map(|(_, report)| render::other_files(report));
        let remembered = graded.iter().filter(|(_, report)| report.is_remembered);
        let commands: String = remembered
            .map(|(exercise, _)| {
                format!("\n    {}", words::command_to_forget(exercise, &self.path))
            })
            .collect();
        let forgetting = (!commands.is_empty())
            .then(|| format!("A remembered answer comes from an earlier command, and not from a file. To forget it:\n{commands}"));
        others.chain(forgetting).collect()
    }

    /// Returns an exercise's task, as Markdown for this learner.
    pub fn task(&self, exercise: &Exercise) -> String {
        self.with_path(
            &self
                .answers
                .language()
                .task(&exercise.crate_name(), self.is_strict),
        )
    }

    /// Adds this selection's path to each command in backticks that starts with `cargo xtask`.
    pub fn with_path(&self, text: &str) -> String {
        let is_a_command =
            |piece: &str| piece.starts_with("cargo xtask ") && !self.path.as_os_str().is_empty();
        let pieces = text.split('`').map(|piece| {
            if is_a_command(piece) {
                format!("{piece} {}", for_a_shell(&self.path))
            } else {
                piece.to_owned()
            }
        });
        pieces.collect::<Vec<_>>().join("`")
    }

    /// Returns the functions that an answer is given, as Markdown.
    pub fn given(&self, exercise: &Exercise) -> String {
        match self.answers.language() {
            Language::Rust => given::with_signatures(exercise),
            _ => given::in_the_book(exercise, &|name, parameters| {
                self.answers.spell_call(name, parameters)
            }),
        }
    }

    /// Returns the worked solution in these answers' language.
    pub fn solution(&self, exercise: &Exercise) -> String {
        study::worked_solution(exercise, self.answers.language(), self.answers.kind())
    }

    /// Grades an answer in words that the learner has typed. It is remembered for their own files, but
    /// not for a study folder, whose verdicts are always those of its files.
    pub fn grade_typed_answer(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let mut report = self.answers.grade_on_paper(exercise, text)?;
        if self.workspace.is_none() && self.answers.takes_words(exercise) {
            words::remember(exercise, text, Some(&self.path));
        }
        let marked = self.answers.marked_line(exercise);
        report.notes.extend(marked.filter(|(_, line)| self.workspace.is_none() && !line.answer.is_empty()).map(|(file, line)| {
            format!(
                "Line {} of {} also answers this exercise. Later commands grade that line, and not this answer.",
                line.number,
                file.display(),
            )
        }));
        Ok(report)
    }
}

/// Returns the study folder or the checkout around the current folder, or else says what to do.
pub fn current_workspace() -> Result<Workspace> {
    Workspace::around()?.with_context(|| {
        let advice = first_steps::use_the_current_folder().unwrap_or_else(|| {
            format!(
                "If you have one, go into it. {}",
                first_steps::how_to_begin(".".as_ref())
            )
        });
        format!("this is not a study folder. {advice}")
    })
}

fn with_remembered(answers: Answers, path: &Path, others: &[PathBuf]) -> Answers {
    match answers.kind() {
        Kind::File | Kind::Folder => {
            answers.with_remembered(|exercise| words::recall(exercise, path, others))
        }
        _ => answers,
    }
}

fn open_files(path: &Path, settings: &Settings) -> Result<Answers> {
    let unreadable = || format!("cannot read {}", path.display());
    let metadata = match fs::metadata(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => {
            bail!(
                "{}: there is no such file or folder. {}",
                unreadable(),
                first_steps::how_to_begin(path)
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
        if grader::Workspace::builds(path)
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
            bail!("{problem}. {}", first_steps::how_to_begin(path))
        }
        opened => Ok(opened?),
    }
}
