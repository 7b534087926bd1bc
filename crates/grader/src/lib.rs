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

mod languages;
mod parallel;

use judge::Result;
pub use judge::{
    Check, EXERCISES, Error, Exercise, Measurements, Paper, Report, Settings, Shown,
    UnknownExercise, Verdict, Warning,
};
pub use languages::{Answers, rust, scheme};
#[cfg(unix)]
pub use supervisor::suspend;
