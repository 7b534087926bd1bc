//! The `lesson` command, which explains why an exercise's answer works.

use anyhow::Result;
use grader::Exercise;

pub use super::solution::Args;
use crate::render;

pub fn run(args: Args) -> Result<bool> {
    args.print_spoiler_if_solved_or_forced("lesson", |_| {
        render::wrap_and_indent(&styled_lesson_text(args.exercise), "")
    })
}

/// Returns an exercise's lesson as terminal text that is not wrapped yet. The lesson is the same
/// for every programming language.
pub fn styled_lesson_text(exercise: &Exercise) -> String {
    render::markdown_to_styled_text(course::file(&exercise.path("lesson.md")))
}
