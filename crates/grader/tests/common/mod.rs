//! Grading a Rust answer from a test.

use std::path::Path;

use grader::rust::{self, Sources};
use grader::{Exercise, Report, Settings};

pub fn grade(id: &str, folder: &Path, file: &str, settings: &Settings) -> Report {
    let exercise: &Exercise = id.parse().unwrap();
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grader-cache");
    rust::grade(
        exercise,
        &Sources::lone_file(folder, file.as_ref()),
        &cache,
        settings,
    )
    .unwrap()
}
