//! The answers that a command acts on, and the parts of its output that depend on them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use grader::{Answers, EXERCISES, Exercise, Report, Settings, Verdict};
use study::{Workspace, paper, user_cache};

use crate::invocation::{self, for_a_shell};
use crate::render::{self, Graded};
use crate::{given, output, wording};

pub struct Selection {
    pub answers: Answers,
    /// The workspace whose own answers they are.
    pub workspace: Option<Workspace>,
    /// As it was typed. Empty for the current workspace.
    path: PathBuf,
}

impl Selection {
    /// What a path on the command line stands for. No path is the current workspace.
    pub fn open(path: Option<&Path>, settings: &Settings) -> Result<Selection> {
        let workspace = match path {
            Some(path) => Workspace::at(path)?,
            None => Some(Workspace::current()?),
        };
        let path = path.map_or_else(PathBuf::new, Path::to_owned);
        let answers = match &workspace {
            Some(workspace) => workspace.answers(None, settings),
            None => open_files(&path, settings)?,
        };
        Ok(Selection::new(answers, workspace, path))
    }

    /// See [`Answers::reopen`]. The screen has `width` columns.
    pub fn reopen(&self, search_again: bool, width: usize) -> Result<Selection> {
        // A compiler's message is indented by up to 2.
        let answers = self
            .answers
            .reopen(search_again)?
            .with_width(width.saturating_sub(2));
        Ok(Selection::new(
            answers,
            self.workspace.clone(),
            self.path.clone(),
        ))
    }

    fn new(mut answers: Answers, workspace: Option<Workspace>, path: PathBuf) -> Selection {
        if !answers.are_all_code() {
            answers = answers.with_answers_on_paper(|exercise| paper::recall(exercise, &path));
        }
        Selection {
            answers,
            workspace,
            path,
        }
    }

    /// The first line of a report.
    pub fn whose(&self) -> String {
        let (path, languages) = (self.path.display(), self.answers.languages().join(" and "));
        match &self.workspace {
            Some(workspace) => workspace.whose(),
            None if self.answers.is_one_answer() => format!("Your answer in {path}"),
            None => format!("Your {languages} answers in {path}"),
        }
    }

    /// The study folder whose answers they are.
    pub fn study_folder(&self) -> Option<&Workspace> {
        self.workspace
            .as_ref()
            .filter(|workspace| workspace.study.is_some())
    }

    /// Returns whether the answers are this project's own worked solutions.
    pub fn is_checkout(&self) -> bool {
        self.workspace.is_some() && self.study_folder().is_none()
    }

    /// The file that is graded for an exercise, named from the current folder.
    pub fn file_of(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(self.answers.root().join(self.answers.file_of(exercise)?))
    }

    /// For a file with a single answer, the last exercise whose function it defines.
    pub fn only_exercise(&self) -> Option<&'static Exercise> {
        let text = self
            .answers
            .is_one_answer()
            .then(|| fs::read_to_string(&self.path).ok())??;
        let is_answered = |exercise: &&Exercise| {
            let signatures = course::signatures(&exercise.crate_name()).into_iter();
            let mut names = signatures.filter_map(course::function_name);
            names.any(|name| text.contains(&format!("fn {name}")))
        };
        EXERCISES.iter().copied().rfind(is_answered)
    }

    /// The file or folder in which saves happen.
    pub fn watched_path(&self) -> PathBuf {
        let crates = |workspace: &Workspace| workspace.root.join("crates");
        self.workspace.as_ref().map_or(self.path.clone(), crates)
    }

    /// See [`Answers::check_all`].
    pub fn check_all(&self, with_examples: bool) -> Result<Vec<Graded>> {
        ensure!(
            !self.answers.is_one_answer(),
            "this file answers one exercise. Say which, as in `check 2.69 {}`",
            self.path.display()
        );
        let reports = self.answers.check_all(with_examples)?;
        Ok(EXERCISES.iter().copied().zip(reports).collect())
    }

    /// Whether `check-all` should print this report, though nothing is wrong with it. Outside Rust,
    /// only a missing answer says more than its row does.
    pub fn is_worth_reading(&self, report: &Report) -> bool {
        let has_more =
            report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty();
        let is_pass_in_code = report.verdict == Verdict::Pass && self.answers.are_all_code();
        has_more && !self.is_checkout() && (report.verdict == Verdict::Todo || is_pass_in_code)
    }

    /// What to say after the reports.
    pub fn closing_words(&self, graded: &[Graded]) -> Option<String> {
        let is_pass = |report: &Report| report.verdict == Verdict::Pass;
        let has_passed = |exercise: &&Exercise| {
            self.answers
                .saved_report(exercise)
                .is_some_and(|report| is_pass(&report))
        };
        // The tally under a table says it already.
        let is_one_pass = matches!(graded, [(_, report)] if is_pass(report));
        if is_one_pass && self.study_folder().is_some() && EXERCISES.iter().all(has_passed) {
            return Some(render::FINISHED.to_owned());
        }

        let (program, path) = (invocation::program(), for_a_shell(&self.path));
        let command = |(exercise, report): &Graded| {
            let (id, example) = (exercise.id, exercise.paper.as_ref()?.example);
            let command = format!("\n    {program} check {id} {path} --answer \"{example}\"");
            (report.verdict == Verdict::Ungraded).then_some(command)
        };
        let commands: String = graded.iter().filter_map(command).collect();
        let heading = "To have an answer on paper graded, put it in place of the example:";
        (!commands.is_empty()).then(|| format!("{heading}\n{commands}"))
    }

    /// A task or a hint, as it reads for this learner.
    pub fn wording(&self, text: &str) -> String {
        let path = self.workspace.is_none().then(|| for_a_shell(&self.path));
        let spell = |name: &str| self.answers.spell(name);
        wording::for_language(text, self.answers.languages()[0], &spell, path.as_deref())
    }

    /// Whether the starters and the worked solutions are in these answers' language.
    pub fn is_in_course_language(&self) -> bool {
        self.answers.languages() == [course::LANGUAGE]
    }

    /// The functions that an answer is given, as Markdown.
    pub fn given(&self, exercise: &Exercise) -> String {
        if self.is_in_course_language() {
            return given::with_signatures(exercise);
        }
        given::in_the_book(exercise, &|name, parameters| {
            self.answers.spell_call(name, parameters)
        })
    }
}

/// Grades an answer in words, and remembers it for `selection`, or else for the current folder. A
/// workspace's verdicts are always those of its code.
pub fn grade_on_paper(
    exercise: &Exercise,
    text: &str,
    selection: Option<&Selection>,
) -> Result<Report> {
    let (report, is_remembered) = match selection {
        Some(Selection { answers, .. }) => (
            answers.grade_on_paper(exercise, text)?,
            !answers.are_all_code(),
        ),
        None => (
            exercise.grade_on_paper(text, None)?,
            Workspace::around()?.is_none(),
        ),
    };
    let path = selection.map(|selection| &*selection.path);
    if is_remembered && let Err(problem) = paper::remember(exercise, text, path) {
        output::remark(&format!("this answer will not be remembered: {problem:#}"));
    }
    Ok(report)
}

fn open_files(path: &Path, settings: &Settings) -> Result<Answers> {
    let unreadable = || format!("cannot read {}", path.display());
    if !fs::metadata(path).with_context(unreadable)?.is_dir() {
        // Opening a pipe or a device could wait for ever.
        ensure!(
            path.is_file(),
            "{} is not a regular file. Save the answer in one",
            path.display()
        );
        fs::File::open(path).with_context(unreadable)?;
        if grader::Workspace::builds(path)
            && let Some(workspace) = Workspace::around()?
        {
            let file = std::path::absolute(path)?;
            let file = file.strip_prefix(&workspace.root).unwrap_or(&file);
            return Ok(workspace.answers(Some(file), settings));
        }
    }
    Ok(Answers::open(path, &user_cache(), settings)?)
}
