//! Finds a learner's answers to SICP's exercises 2.67 to 2.72, and builds and runs them in Rust,
//! Scheme or JavaScript. Start with [`Answers`].
//!
//! This crate knows about files and languages. The `judge` crate, which knows neither, decides
//! whether an answer is right, and the `supervisor` crate limits the child processes that run
//! answers. Nothing here prints: the result of grading is a [`Report`].
//!
//! ```no_run
//! use grader::{Answers, Exercise, Settings};
//!
//! let exercise: &Exercise = "2.69".parse()?;
//! let answers = Answers::open("my_merge.rs".as_ref(), "cache".as_ref(), &Settings::default())?;
//! println!("{}", answers.grade(exercise)?.verdict);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod fingerprint;
mod languages;
mod parallel;
mod released;

pub use answers::written::{self, Remembered};
pub use answers::{Answers, Kind};
pub use fingerprint::hash;
use judge::Result;
pub use judge::{
    Check, CompileError, EXERCISES, Error, Exercise, Measurements, Paper, Remark, RemarkKind,
    Report, Settings, Shown, TracedCall, TracedLine, UnknownExercise, Verdict, Warning,
};
pub use languages::ensure_interpreter;
pub use languages::files::{MarkedLine, exercise_named_by};
pub use languages::rust::Crates;
pub use released::{Workspace, rust, scheme};
#[cfg(unix)]
pub use supervisor::suspend;
