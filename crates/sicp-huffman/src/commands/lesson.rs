//! The `lesson` command: explains why an exercise's answer works.

use anyhow::Result;
use grader::Exercise;

pub use super::solution::Args;
use crate::render;

pub fn run(args: Args) -> Result<bool> {
    args.print_spoiler("lesson", |_| render::wrap(&text(args.exercise), ""))
}

/// The styled, unwrapped lesson, which is the same for every language.
pub fn text(exercise: &Exercise) -> String {
    render::markdown(course::file(&exercise.path("lesson.md")))
}
