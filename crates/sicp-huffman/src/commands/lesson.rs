//! The `lesson` command, which explains why an exercise's answer works.

use anyhow::Result;
use grader::Exercise;

pub use super::solution::Args;
use crate::render;

pub fn run(args: Args) -> Result<bool> {
    args.show_after_a_pass("lesson", |_| render::wrap(&text(args.exercise), ""))
}

/// Returns an exercise's lesson as terminal text that is not wrapped yet. The lesson is the same
/// for every programming language.
pub fn text(exercise: &Exercise) -> String {
    render::markdown(course::file(&exercise.path("lesson.md")))
}
