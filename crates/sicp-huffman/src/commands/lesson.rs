//! `lesson`: explains why an exercise's answer works.

use anyhow::Result;
use grader::Exercise;

pub use super::solution::Args;
use crate::render;

pub fn run(args: Args) -> Result<bool> {
    args.show_after_a_pass("lesson", |_| render::wrap(&text(args.exercise), ""))
}

/// Returns an exercise's lesson, which is the same in every language, as text to be wrapped.
pub fn text(exercise: &Exercise) -> String {
    render::markdown(course::file(&exercise.path("lesson.md")))
}
