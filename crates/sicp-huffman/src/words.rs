//! Connects `grader::written` to the command line: its commands, notes and replies.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{Answers, Exercise, written};

use crate::invocation::{program_name, quote_for_shell};
use crate::output;

/// Adds the answers that are remembered for `path`, which is graded beside the `others`.
pub fn with_remembered(answers: Answers, path: &Path, others: &[PathBuf]) -> Answers {
    if !answers.remembers() {
        return answers;
    }
    answers.with_previously_typed_answers(|exercise| {
        Some(written::recall(exercise, path, others)?.with_note(&forget_command(exercise, path)))
    })
}

pub fn forget_command(exercise: &Exercise, path: &Path) -> String {
    format!(
        "{} check {} {} --forget",
        program_name(),
        exercise.id,
        quote_for_shell(path)
    )
}

/// Remembers `text` for `path` or the current folder. A failure only prints a note.
pub fn remember(exercise: &Exercise, text: &str, path: Option<&Path>) {
    if let Err(problem) = written::remember(exercise, text, path) {
        output::print_note(&format!("this answer will not be remembered: {problem}"));
    }
}

/// Returns a sentence on what was forgotten.
pub fn delete_saved_typed_answers(exercise: &Exercise, path: &Path) -> Result<String> {
    let (id, forgotten) = (exercise.id, written::forget(exercise, path)?);
    let quoted: Vec<String> = forgotten
        .iter()
        .map(|answer| format!("{answer:?}"))
        .collect();
    Ok(if quoted.is_empty() {
        format!("No answer to {id} was remembered for {}.", path.display())
    } else {
        format!(
            "Your answer to {id} is forgotten: {}.",
            quoted.join(" and ")
        )
    })
}
