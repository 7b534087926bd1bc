//! The exercises. Each has one module, which declares it and holds its checks.

mod ex2_67;
mod ex2_68;
mod ex2_69;
mod ex2_70;
mod ex2_71;
mod ex2_72;
mod paper;
mod show;

use std::str::FromStr;

pub use ex2_72::Measurements;
pub use paper::Paper;
pub use show::Shown;
pub(crate) use show::{Ask, Halt};

use crate::answer::Answer;
use crate::cause::Cause;
use crate::{Report, Result};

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
/// let exercise: &grader::Exercise = "ex2_69".parse()?;
/// assert_eq!((exercise.id, exercise.title), ("2.69", "successive-merge"));
/// # Ok::<(), grader::UnknownExercise>(())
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
    pub(crate) procedure: Option<Procedure>,
    pub(crate) grade: fn(&Answer) -> Result<Report>,
    pub(crate) show: fn(&Ask) -> std::result::Result<String, Halt>,
}

/// What the book has its reader write, under the book's names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Procedure {
    pub name: &'static str,
    /// The given procedure that calls it, and in which some people nest it.
    pub caller: &'static str,
    /// How many arguments each of the two takes. Other chapters have procedures of the same name.
    pub arity: usize,
}

impl Procedure {
    /// Whether the book gives it after all, and only asks for it to be called.
    pub fn is_given(self) -> bool {
        self.name == self.caller
    }
}

/// The name of the cause when the answer is right, but a function that was given is not.
pub(crate) const GIVEN_HAS_CHANGED: &str = "given-function-changed";

fn given_has_changed(name: &str) -> Cause {
    let advice = format!(
        "Your own part gets this input right, so the fault is in {name}. That was given, and has \
         been changed. Later exercises count on it."
    );
    Cause::told(GIVEN_HAS_CHANGED, advice)
}

/// A name that is no exercise's.
#[derive(Debug)]
pub struct UnknownExercise;

impl std::fmt::Display for UnknownExercise {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let ids = Vec::from_iter(EXERCISES.iter().map(|exercise| exercise.id));
        write!(
            f,
            "there is no such exercise; choose from {}",
            ids.join(", ")
        )
    }
}

impl std::error::Error for UnknownExercise {}

impl Exercise {
    /// The name of its crate, as `ex2_69`.
    pub fn crate_name(&self) -> String {
        format!("ex{}", self.id.replace('.', "_"))
    }

    /// Its place in [`EXERCISES`].
    pub fn place(&self) -> usize {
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

    /// The signatures of the functions that the learner writes, as the starter has them.
    pub fn signatures(&self) -> Vec<&'static str> {
        let lines: Vec<&str> = course::file(&self.path("starter.rs")).lines().collect();
        let unwritten = lines.windows(2).filter(|pair| pair[1].trim() == "todo!()");
        unwritten
            .map(|pair| pair[0].trim_end_matches(" {"))
            .collect()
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
