//! The exercises. Each has one module, which declares it and holds its checks.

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
use show::{Ask, NoResult};
pub use show::{Programs, Shown};

use crate::answer::{Answer, Program};
use crate::{Report, Result, Settings, Verdict};

/// Every exercise, in the book's order.
pub static EXERCISES: &[&Exercise] = &[
    &ex2_67::EXERCISE,
    &ex2_68::EXERCISE,
    &ex2_69::EXERCISE,
    &ex2_70::EXERCISE,
    &ex2_71::EXERCISE,
    &ex2_72::EXERCISE,
];

/// One exercise. Get it from [`EXERCISES`], or parse its name.
///
/// ```
/// let exercise: &judge::Exercise = "ex2_69".parse()?;
/// assert_eq!((exercise.id, exercise.title), ("2.69", "successive-merge"));
/// # Ok::<(), judge::UnknownExercise>(())
/// ```
#[derive(Debug)]
pub struct Exercise {
    /// Its number in the book.
    pub id: &'static str,
    /// A word or two for what it is about.
    pub title: &'static str,
    /// The earlier exercises whose answers it calls.
    pub needs: &'static [&'static Exercise],
    /// `None` if the book asks for nothing but code.
    pub paper: Option<Paper>,
    /// `None` if the book asks for words or numbers, and not for code.
    pub procedure: Option<Procedure>,
    grade: fn(&Answer) -> Result<Report>,
    show: fn(&Ask) -> std::result::Result<String, NoResult>,
    /// How to run the answer on an input of the learner's own, if the answer takes an input.
    own_input: Option<OwnInput>,
}

/// An unknown exercise name.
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
    /// Runs the checks on an answer.
    pub fn grade(&self, program: &dyn Program, settings: &Settings) -> Result<Report> {
        let report = (self.grade)(&Answer::new(program, settings)?)?;
        Ok(report.about(self))
    }

    /// The name of its crate, as `ex2_69`.
    pub fn crate_name(&self) -> String {
        format!("ex{}", self.id.replace('.', "_"))
    }

    /// Its index in [`EXERCISES`].
    pub fn index(&self) -> usize {
        EXERCISES.iter().take_while(|other| **other != self).count()
    }

    /// The exercises that it needs, and then itself: all whose crates go into building it.
    pub fn with_needs(&self) -> impl Iterator<Item = &Exercise> {
        self.needs.iter().copied().chain([self])
    }

    /// The path of one of its crate's files, from the root of a workspace.
    pub fn path(&self, file: &str) -> String {
        format!("crates/{}/{file}", self.crate_name())
    }

    /// The path of the file that holds its answer, from the root of a workspace.
    pub fn answer_path(&self) -> String {
        self.path("src/lib.rs")
    }
}

impl Report {
    /// A bare verdict.
    pub fn new(exercise: &Exercise, verdict: Verdict) -> Report {
        Report::bare(verdict).about(exercise)
    }

    /// A verdict that a text explains, rather than a check.
    pub fn explained(exercise: &Exercise, verdict: Verdict, details: String) -> Report {
        let mut report = Report::new(exercise, verdict);
        report.details = Some(details);
        report
    }

    fn about(mut self, exercise: &Exercise) -> Report {
        (self.id, self.title) = (exercise.id.to_owned(), exercise.title.to_owned());
        self
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Takes `2.69`, `2_69`, `2-69`, `ex2_69` and `69`.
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
