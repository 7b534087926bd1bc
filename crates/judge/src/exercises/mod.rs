//! The list of exercises, and the [`Exercise`] type that describes each of them. Every exercise has
//! a module that declares the exercise and holds its checks.

mod ex2_67;
mod ex2_68;
mod ex2_69;
mod ex2_70;
mod ex2_71;
mod ex2_72;
mod input;
mod paper;
mod procedure;
mod show;

use std::str::FromStr;

pub use ex2_72::Measurements;
use input::TypedInputRunner;
pub use paper::Paper;
pub use procedure::Procedure;
use show::{AnswerCaller, NoResult};
pub use show::{Programs, Shown};

use crate::answer::{Answer, Program};
use crate::{Judged, Report, Result, Settings, Verdict};

/// All six exercises, 2.67 to 2.72, in the book's order.
pub static EXERCISES: &[&Exercise] = &[
    &ex2_67::EXERCISE,
    &ex2_68::EXERCISE,
    &ex2_69::EXERCISE,
    &ex2_70::EXERCISE,
    &ex2_71::EXERCISE,
    &ex2_72::EXERCISE,
];

/// One of the book's exercises, with the checks that grade an answer to it. Get an exercise from
/// [`EXERCISES`], or parse its name.
///
/// ```
/// let exercise: &judge::Exercise = "ex2_69".parse()?;
/// assert_eq!((exercise.id, exercise.title), ("2.69", "successive-merge"));
/// # Ok::<(), judge::UnknownExercise>(())
/// ```
#[derive(Debug)]
pub struct Exercise {
    /// The exercise's number in the book, such as `2.69`.
    pub id: &'static str,
    /// A short title for the exercise, such as `successive-merge`.
    pub title: &'static str,
    /// The sentence that a report prints when a learner's code passes, to say what was tested. An
    /// example is "Both of your formulas are right for every n from 2 to 64."
    pub what_a_pass_shows: &'static str,
    /// The earlier exercises whose answers this exercise builds on.
    pub needs: &'static [&'static Exercise],
    /// How to grade an answer to this exercise that is written in words or numbers. It is `None` if
    /// the book asks only for code.
    pub paper: Option<Paper>,
    /// The Scheme procedure from SICP that an answer to this exercise must define, such as
    /// `encode-symbol`. It is `None` if the book asks only for words or numbers.
    pub procedure: Option<Procedure>,
    /// The function that runs this exercise's checks on a learner's code.
    grade: fn(&Answer) -> Result<Judged>,
    /// The function that runs a learner's code on the book's examples and describes the results.
    show: fn(&AnswerCaller) -> std::result::Result<String, NoResult>,
    /// How to run an answer on an input that the learner types. It is `None` if answers to this
    /// exercise take no input.
    own_input: Option<TypedInputRunner>,
}

/// The error for a text that is not the name of any exercise.
#[derive(Debug)]
pub struct UnknownExercise;

impl std::fmt::Display for UnknownExercise {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let ids: Vec<_> = EXERCISES.iter().map(|exercise| exercise.id).collect();
        write!(
            f,
            "there is no such exercise; choose from {}",
            ids.join(", ")
        )
    }
}

impl std::error::Error for UnknownExercise {}

impl Exercise {
    /// Runs this exercise's checks on the learner's `program`, and returns the report. A wrong
    /// answer gets a report too: an `Err` means that grading could not be done.
    pub fn grade(&self, program: &dyn Program, settings: &Settings) -> Result<Report> {
        self.judge(program, settings)?.explain(program, settings)
    }

    /// Finds the verdict on `program`, and leaves the slower explanation of a failure for later.
    pub fn judge(&self, program: &dyn Program, settings: &Settings) -> Result<Judged> {
        let answer = Answer::new(program, settings)?;
        let mut judged = (self.grade)(&answer)?.after_running(&answer);
        judged.report = judged.report.with_id_and_title_of(self);
        Ok(judged)
    }

    /// Returns the name of this exercise's crate, such as `ex2_69`.
    pub fn crate_name(&self) -> String {
        format!("ex{}", self.id.replace('.', "_"))
    }

    /// Returns this exercise's index in [`EXERCISES`].
    pub fn index(&self) -> usize {
        EXERCISES.iter().take_while(|other| **other != self).count()
    }

    /// Returns the earlier exercises that this exercise builds on, followed by this exercise. The
    /// crates of all of them are needed to build an answer.
    pub fn with_needs(&self) -> impl Iterator<Item = &Exercise> {
        self.needs.iter().copied().chain([self])
    }

    /// Returns the path of `file` in this exercise's crate, relative to the root of a workspace.
    pub fn path(&self, file: &str) -> String {
        format!("crates/{}/{file}", self.crate_name())
    }

    /// Returns the path of the Rust file in which a learner answers this exercise, relative to the
    /// root of a workspace.
    pub fn answer_path(&self) -> String {
        self.path("src/lib.rs")
    }
}

impl Report {
    /// Creates a grading report for `exercise` that has only a verdict, such as pass or fail. It
    /// lists no checks and has no explanation.
    pub fn new(exercise: &Exercise, verdict: Verdict) -> Report {
        Report::from_verdict(verdict).with_id_and_title_of(exercise)
    }

    /// Creates a grading report for `exercise` with a verdict, such as pass or fail, and the text
    /// `details` that explains the verdict. The report lists no individual checks.
    pub fn explained(exercise: &Exercise, verdict: Verdict, details: String) -> Report {
        let mut report = Report::new(exercise, verdict);
        report.details = Some(details);
        report
    }

    /// Returns this report with the number and the title of `exercise` filled in.
    fn with_id_and_title_of(mut self, exercise: &Exercise) -> Report {
        (self.id, self.title) = (exercise.id.to_owned(), exercise.title.to_owned());
        self
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Parses an exercise's name. For example, `2.69`, `2_69`, `2-69`, `ex2_69` and `69` all name the
/// same exercise.
impl FromStr for &'static Exercise {
    type Err = UnknownExercise;

    fn from_str(typed: &str) -> std::result::Result<Self, UnknownExercise> {
        let typed = typed.to_lowercase().replace(['_', '-'], ".");
        let typed = typed.strip_prefix("ex").unwrap_or(&typed);
        let is_named = |id: &str| id == typed || id.split('.').next_back() == Some(typed);
        let found = EXERCISES.iter().find(|exercise| is_named(exercise.id));
        found.copied().ok_or(UnknownExercise)
    }
}
