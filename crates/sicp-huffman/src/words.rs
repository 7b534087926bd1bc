//! Answers in words that are typed to a command: grading them, keeping them, and recalling them.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{Exercise, Remembered, Report};
use study::paper;

use crate::invocation::{for_a_shell, program};
use crate::output;

const SECONDS_IN_A_DAY: u64 = 24 * 60 * 60;

/// Returns the answer that is remembered for `path`, with a note on how to forget it. No answer is
/// shared with the `others`, which are graded in the same command.
pub fn recall(exercise: &Exercise, path: &Path, others: &[PathBuf]) -> Option<Remembered> {
    let recalled = paper::recall_apart_from(exercise, path, others)?;
    let age = recalled.given_at.elapsed().unwrap_or_default();
    let when = match age.as_secs() / SECONDS_IN_A_DAY {
        0 => "less than a day ago".to_owned(),
        1 => "a day ago".to_owned(),
        days => format!("{days} days ago"),
    };
    let note = format!(
        "This answer is not in a file. You typed it {when} for {}, and it has been remembered since. To \
         forget it:\n  {}",
        recalled.given_for.display(),
        command_to_forget(exercise, path),
    );
    Some(Remembered {
        answer: recalled.answer,
        note: Some(note),
    })
}

pub fn command_to_forget(exercise: &Exercise, path: &Path) -> String {
    format!(
        "{} check {} {} --forget",
        program(),
        exercise.id,
        for_a_shell(path)
    )
}

/// Remembers an answer for `path`, or else for the current folder. A failure is only remarked on.
pub fn remember(exercise: &Exercise, text: &str, path: Option<&Path>) {
    if let Err(problem) = paper::remember(exercise, text, path) {
        output::remark(&format!("this answer will not be remembered: {problem:#}"));
    }
}

/// Forgets the answers that are remembered for `path`, and returns a sentence that says so.
pub fn forget(exercise: &Exercise, path: &Path) -> Result<String> {
    let (id, forgotten) = (exercise.id, paper::forget(exercise, path)?);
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

/// Returns whether a report passes on the learner's `decode` alone, with no message given.
pub fn lacks_the_message(exercise: &Exercise, report: &Report) -> bool {
    exercise.paper.is_some()
        && report.procedure.is_some()
        && report.verdict == grader::Verdict::Pass
}
