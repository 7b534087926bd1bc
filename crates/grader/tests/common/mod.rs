//! Grading a Rust answer from a test, by the path that a user's file takes.

use std::path::Path;

use grader::{Answers, Report, Settings};

/// Grades the answer to the exercise `id` that is in `file` within `folder`.
pub fn grade(id: &str, folder: &Path, file: &str, settings: &Settings) -> Report {
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grader-cache");
    let answers = Answers::open(&folder.join(file), &cache, settings).unwrap();
    answers.report(id.parse().unwrap()).unwrap()
}
