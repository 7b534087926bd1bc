//! Judges answers to SICP's exercises 2.67 to 2.72. It prints nothing: what it finds is a
//! [`Report`].
//!
//! An answer runs in a child process and is asked questions. Each exercise's checks are written
//! once, against those questions, and judge the replies by their properties.
//!
//! ```no_run
//! use grader::{Exercise, Settings, rust};
//!
//! let exercise: &Exercise = "2.69".parse()?;
//! let answer = rust::Sources::lone_file(".".as_ref(), "my_merge.rs".as_ref());
//! let report = rust::grade(exercise, &answer, "cache".as_ref(), &Settings::default())?;
//! println!("{}", report.verdict);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod cause;
mod checks;
mod error;
mod exercises;
mod formula;
mod languages;
mod notation;
mod parallel;
mod process;
mod question;
mod report;
mod scratch;
mod settings;
mod wire;

pub use error::Error;
pub use exercises::{EXERCISES, Exercise, Measurements, Paper, Shown, UnknownExercise};
pub use languages::{Answers, rust, scheme};
#[cfg(unix)]
pub use process::suspend;
pub use report::{Check, Report, Verdict, Warning};
pub use settings::Settings;

type Result<T> = std::result::Result<T, Error>;
