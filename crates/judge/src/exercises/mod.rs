//! The list of exercises. Each has a module that declares it and holds its checks.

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
use input::OwnInput;
pub use paper::Paper;
pub use procedure::Procedure;
use show::{Asker, NoResult};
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

/// One of the book's exercises, with its checks. Take it from [`EXERCISES`], or parse its name.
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
    /// The sentence in a passing report that says what was tested.
    pub what_a_pass_shows: &'static str,
    /// The earlier exercises whose answers this exercise builds on.
    pub needs: &'static [&'static Exercise],
    /// Its written answer, or `None` if the book asks only for code.
    pub paper: Option<Paper>,
    /// The procedure to define, or `None` if the book asks only for a written answer.
    pub procedure: Option<Procedure>,
    grade: fn(&Answer) -> Result<Judged>,
    /// Runs the answer on the book's examples, and describes the results.
    show: fn(&Asker) -> std::result::Result<String, NoResult>,
    /// `None` if an answer takes no input.
    own_input: Option<OwnInput>,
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
    /// Grades `program`. A wrong answer gets a report too, and not an `Err`.
    pub fn grade(&self, program: &dyn Program, settings: &Settings) -> Result<Report> {
        self.judge(program, settings)?.explain(program, settings)
    }

    /// Finds the verdict on `program`, and leaves the slower explanation of a failure for later.
    pub fn judge(&self, program: &dyn Program, settings: &Settings) -> Result<Judged> {
        let answer = Answer::new(program, settings)?;
        let mut judged = (self.grade)(&answer)?.after_running(&answer);
        judged.report = judged.report.titled(self);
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

    /// The exercises that this one builds on, followed by itself.
    pub fn with_needs(&self) -> impl Iterator<Item = &Exercise> {
        self.needs.iter().copied().chain([self])
    }

    /// The path of `file` in this exercise's crate, relative to the workspace.
    pub fn path(&self, file: &str) -> String {
        format!("crates/{}/{file}", self.crate_name())
    }

    /// The path of the Rust answer, relative to the workspace.
    pub fn answer_path(&self) -> String {
        self.path("src/lib.rs")
    }
}

impl Report {
    /// Creates a report that has only a verdict.
    pub fn new(exercise: &Exercise, verdict: Verdict) -> Report {
        Report::from_verdict(verdict).titled(exercise)
    }

    /// Creates a report with a verdict and its explanation, but no checks.
    pub fn explained(exercise: &Exercise, verdict: Verdict, details: String) -> Report {
        let mut report = Report::new(exercise, verdict);
        report.details = Some(details);
        report
    }

    fn titled(mut self, exercise: &Exercise) -> Report {
        (self.id, self.title) = (exercise.id.to_owned(), exercise.title.to_owned());
        self
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Accepts `2.69`, `2_69`, `2-69`, `ex2_69` and `69`.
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
