//! Opens the set of answers that a command acts on, and builds the parts of the output that depend
//! on where those answers are and on their language.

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

/// The set of answers that a command acts on. The answers can be in a study folder (which `start`
/// creates), in a checkout of this project, or in any file or folder that the user names.
pub struct Selection {
    /// The object through which the grader finds, runs and grades the learner's answer files.
    pub answers: Answers,
    /// The learner's study folder, or the checkout of this project, that holds the answers to
    /// grade. It is `None` if the user named a single file or any other folder.
    pub workspace: Option<Workspace>,
    /// The path of the file or folder that holds the learner's answers, as the user typed it on the
    /// command line. It is empty if the user gave no path.
    path: PathBuf,
    /// Whether the user passed `--strict`. If so, each exercise's problem statement also lists the
    /// edge cases that an answer has to handle.
    is_strict: bool,
}

impl Selection {
    /// Opens the answers in the file or folder `path`. Without a path, opens the study folder or
    /// the checkout that contains the current folder, or else the answers in the current folder.
    pub fn open(path: Option<&Path>, settings: &Settings) -> Result<Selection> {
        Self::open_one_of_several_paths(path, &[], settings)
    }

    /// Opens the learner's answers at `path` for a command that grades several paths, which
    /// `others` lists. An answer that was typed earlier with `--answer`, and that could apply to
    /// several of those paths, is used only for the path that it was typed for.
    pub fn open_one_of_several_paths(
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
            None => add_previously_typed_answers(
                open_answers_outside_workspace(&path, settings)?,
                &path,
                others,
            ),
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

    /// Returns a new handle to the same answer files, which sees any changes to those files.
    /// Compiler messages will be fitted to a screen of `width` columns. If `search_again` is set, a
    /// folder is searched for answers even if no file has changed.
    pub fn reload_answer_files(&self, search_again: bool, width: usize) -> Result<Selection> {
        // Reports indent a compiler's message by up to 2 columns, so leave room for that.
        let answers = self
            .answers
            .reopen(search_again)?
            .with_width(width.saturating_sub(2));
        Ok(Selection {
            answers: add_previously_typed_answers(answers, &self.path, &[]),
            workspace: self.workspace.clone(),
            path: self.path.clone(),
            is_strict: self.is_strict,
        })
    }

    /// Returns the line above a report that says which answers were graded, such as "Your Scheme
    /// answers in ch2".
    pub fn describe_answers_location(&self) -> String {
        let (path, languages) = (self.path.display(), self.answers.languages().join(" and "));
        match (&self.workspace, self.answer_location_kind_and_language()) {
            (Some(workspace), _) => workspace.whose(),
            (None, (Kind::File, Language::Rust)) => format!("Your answer in {path}"),
            (None, _) => format!("Your {languages} answers in {path}"),
        }
    }

    /// Returns the kind of location that holds the answers, such as a study folder or a single
    /// file, and the language in which tasks and hints are shown for them.
    pub fn answer_location_kind_and_language(&self) -> (Kind, Language) {
        (self.answers.location_kind(), self.answers.language())
    }

    /// Returns the learner's study folder (a folder that `start` created) if that is what this
    /// command works on. Returns `None` for a checkout of this project, or any other file or
    /// folder.
    pub fn study_folder(&self) -> Option<&Workspace> {
        self.workspace
            .as_ref()
            .filter(|workspace| workspace.study.is_some())
    }

    /// Returns the file that holds the answer to `exercise`, as a path that can be opened from the
    /// current folder. Returns `None` if no such file was found.
    pub fn answer_file(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(self.answers.root().join(self.answers.file_of(exercise)?))
    }

    /// If the user named a single Rust file to grade, returns the exercise that the file answers.
    /// Otherwise returns `None`. If the file has the functions of several exercises, the last of
    /// those exercises is returned.
    pub fn exercise_of_rust_file(&self) -> Option<&'static Exercise> {
        (self.answer_location_kind_and_language() == (Kind::File, Language::Rust))
            .then(|| self.answers.exercises_answered_in_opened_file().pop())?
    }

    /// Returns the file or folder that the `watch` command monitors for saved answers.
    pub fn watched_path(&self) -> PathBuf {
        match &self.workspace {
            Some(workspace) if self.answers.location_kind().has_exercise_crates() => {
                workspace.root.join("crates")
            }
            Some(workspace) => workspace.root.clone(),
            None => self.path.clone(),
        }
    }

    /// Grades every exercise, and returns each exercise with its report. If `with_examples` is set,
    /// the reports also show what each answer gives for the book's examples.
    pub fn grade_all_exercises(&self, with_examples: bool) -> Result<Vec<Graded>> {
        self.ensure_one_set()?;
        let reports = self.answers.check_all(with_examples)?;
        Ok(EXERCISES.iter().copied().zip(reports).collect())
    }

    /// Fails unless the answers make one table of verdicts, as a Rust file or a group's do not.
    pub fn ensure_one_set(&self) -> Result<()> {
        ensure!(
            self.answer_location_kind_and_language() != (Kind::File, Language::Rust),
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

    /// Returns whether `check-all` should print the whole of `report` below its table of verdicts,
    /// although the answer did not fail. It should if the report has details, notes or warnings,
    /// and the answer is either a passing Rust answer or has not been attempted.
    ///
    /// The result is always `false` for a checkout of this project, and for a study folder in a
    /// language other than Rust.
    pub fn should_print_full_report(&self, report: &Report) -> bool {
        let has_more =
            report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty();
        has_more
            && match (self.answer_location_kind_and_language(), report.verdict) {
                ((Kind::Checkout, _), _) => false,
                ((_, Language::Rust), Verdict::Pass) => true,
                ((Kind::StudyFolder(_), language), _) if language != Language::Rust => false,
                (_, verdict) => verdict == Verdict::Todo,
            }
    }

    /// Returns the text that `check` prints after an exercise passes: how to read the lesson, and
    /// congratulations if every exercise passes. Returns `None` outside a study folder.
    pub fn advice_after_pass(&self, exercise: &Exercise) -> Option<String> {
        self.study_folder()?;
        let has_passed = |it: &&Exercise| {
            self.answers
                .saved_report(it)
                .is_some_and(|it| it.verdict == Verdict::Pass)
        };
        let lesson = self.add_path_to_suggested_commands(&format!(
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

    /// Returns advice on how to submit the written answers (values rather than code) that the
    /// reports in `graded` still lack. Returns `None` if no written answer is missing.
    pub fn advice_on_missing_written_answers(&self, graded: &[Graded]) -> Option<String> {
        let comment = self.answers.language().line_comment_prefix();
        let lacking = graded.iter().filter(|(exercise, report)| {
            self.answers.accepts_answer_in_words(exercise)
                && (words::awaits_written_answer(report)
                    || words::passes_without_written_answer(exercise, report))
        });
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
                "To answer in words, complete the marked line in the exercise's file. These \
                 examples \
                 show the form, and their values are wrong:\n{lines}"
            ),
            None => format!(
                "To have an answer in words graded, add its line to one of your files, with your \
                 own \
                 values in place of the example:\n{lines}\n\nOr give it on the command \
                 line:\n\n    \
                 {} check {} {} --answer \"{example}\"",
                invocation::program_name(),
                first.id,
                quote_for_shell(&self.path),
            ),
        })
    }

    /// Returns the notes that `check-all` prints below its table of verdicts on `graded`. They name
    /// any other answer files that were not graded, and say how to delete answers that the learner
    /// typed in earlier commands.
    pub fn notes_below_verdict_table(&self, graded: &[Graded]) -> Vec<String> {
        let others = graded
            .iter()
            .filter_map(|(_, report)| render::other_files(report));
        let remembered = graded.iter().filter(|(_, report)| report.is_remembered);
        let commands: String = remembered
            .map(|(exercise, _)| {
                format!(
                    "\n    {}",
                    words::command_to_delete_typed_answer(exercise, &self.path)
                )
            })
            .collect();
        let forgetting = (!commands.is_empty()).then(|| {
            format!(
                "A remembered answer comes from an earlier command, and not from a \
                file. To forget it:\n{commands}"
            )
        });
        others.chain(forgetting).collect()
    }

    /// Returns the problem statement of `exercise` as Markdown, adapted to the programming language
    /// that the learner's answers use.
    pub fn problem_statement(&self, exercise: &Exercise) -> String {
        self.add_path_to_suggested_commands(
            &self
                .answers
                .language()
                .problem_statement_markdown(&exercise.crate_name(), self.is_strict),
        )
    }

    /// Returns `text` with the path that the user typed appended to each `cargo xtask` command in
    /// backticks, so that the suggested commands act on the same answers.
    pub fn add_path_to_suggested_commands(&self, text: &str) -> String {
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

    /// Returns Markdown that lists the ready-made functions that an answer to `exercise` can call.
    pub fn describe_provided_functions(&self, exercise: &Exercise) -> String {
        match self.answers.language() {
            Language::Rust => given::rust_page(exercise),
            language => {
                let folder = self.study_folder().map(|it| &*it.root);
                given::definitions_page(exercise, language, folder)
            }
        }
    }

    /// Returns the source code of the course's solution to `exercise`, in the programming language
    /// that the learner's answers use.
    pub fn worked_solution_code(&self, exercise: &Exercise) -> String {
        study::worked_solution(exercise, self.answers.language(), Kind::File)
    }

    /// Grades `text`, an answer that the learner has typed instead of saving it in a file.
    ///
    /// If the user named an ordinary file or folder to grade, the answer is stored for later
    /// commands. In a study folder it is not stored, because verdicts there always come from the
    /// files.
    pub fn grade_typed_answer(&self, exercise: &Exercise, text: &str) -> Result<Report> {
        let mut report = self.answers.grade_on_paper(exercise, text)?;
        if self.workspace.is_none() && self.answers.accepts_answer_in_words(exercise) {
            words::save_typed_answer(exercise, text, Some(&self.path));
        }
        let marked = self.answers.find_written_answer_line(exercise);
        if let Some((file, line)) = marked.filter(|_| self.workspace.is_none())
            && !line.answer.is_empty()
        {
            let (number, file) = (line.number, file.display());
            report.notes.push(format!(
                "Line {number} of {file} also answers this exercise. Later commands grade that \
                 line, and not this answer."
            ));
        }
        Ok(report)
    }
}

/// Adds to `answers` the written answers that the learner typed for `path` in earlier commands. The
/// answers of a study folder or a checkout are returned unchanged.
fn add_previously_typed_answers(answers: Answers, path: &Path, others: &[PathBuf]) -> Answers {
    match answers.location_kind() {
        Kind::File | Kind::Folder => answers.with_previously_typed_answers(|exercise| {
            words::load_previously_typed_answer(exercise, path, others)
        }),
        _ => answers,
    }
}

/// Opens the answers at a `path` that is neither a study folder nor a checkout. If the user is
/// inside a Rust workspace of this course, a Rust file is graded as part of that workspace.
fn open_answers_outside_workspace(path: &Path, settings: &Settings) -> Result<Answers> {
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
            bail!("{problem}. {}", first_steps::start_advice(path))
        }
        opened => Ok(opened?),
    }
}
