//! Remembers, recalls and forgets the written answers that a learner types into a command.
//!
//! Some exercises ask for a value rather than for code, such as the decoded message in 2.67. The
//! project calls such a value an "answer in words". A learner can give it with `check --answer`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{Exercise, Remembered, Report};
use study::paper;

use crate::invocation::{program_name, quote_for_shell};
use crate::output;

const SECONDS_IN_A_DAY: u64 = 24 * 60 * 60;

/// Returns the answer to `exercise` that the learner typed in an earlier command for the file or
/// folder `path`, with a note on how to forget it.
///
/// `others` lists the paths that are graded in the same command. An answer that also applies to
/// another of those paths is skipped, unless it was typed for exactly `path`.
pub fn load_previously_typed_answer(
    exercise: &Exercise,
    path: &Path,
    others: &[PathBuf],
) -> Option<Remembered> {
    let recalled = paper::load_typed_answer_specific_to_path(exercise, path, others)?;
    let age = recalled.given_at.elapsed().unwrap_or_default();
    let when = match age.as_secs() / SECONDS_IN_A_DAY {
        0 => "less than a day ago".to_owned(),
        1 => "a day ago".to_owned(),
        days => format!("{days} days ago"),
    };
    let note = format!(
        "This answer is not in a file. You typed it {when} for {}, and it has been remembered \
         since. To \
         forget it:\n  {}",
        recalled.given_for.display(),
        command_to_delete_typed_answer(exercise, path),
    );
    Some(Remembered {
        answer: recalled.answer,
        note: Some(note),
    })
}

/// Returns the `check --forget` command line that deletes the answer to `exercise` which the
/// learner typed earlier (with `--answer`) for the file or folder `path`.
pub fn command_to_delete_typed_answer(exercise: &Exercise, path: &Path) -> String {
    format!(
        "{} check {} {} --forget",
        program_name(),
        exercise.id,
        quote_for_shell(path)
    )
}

/// Stores the typed answer `text` so that later commands on `path` can use it. `None` stands for
/// the current folder. If storing fails, this function prints a note and carries on.
pub fn save_typed_answer(exercise: &Exercise, text: &str, path: Option<&Path>) {
    if let Err(problem) = paper::remember(exercise, text, path) {
        output::print_note(&format!("this answer will not be remembered: {problem:#}"));
    }
}

/// Deletes the stored answers to `exercise` that the learner typed in earlier commands for the file
/// or folder `path`. Returns a sentence that tells the user which answers were deleted.
pub fn delete_saved_typed_answers(exercise: &Exercise, path: &Path) -> Result<String> {
    let (id, forgotten) = (
        exercise.id,
        paper::delete_saved_typed_answers(exercise, path)?,
    );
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

/// Returns whether `report` has no verdict because the learner has not yet given the answer in
/// words that the exercise asks for.
pub fn awaits_written_answer(report: &Report) -> bool {
    report.verdict == grader::Verdict::Ungraded && report.answer.is_none()
}

/// Returns whether exercise 2.67 passed only because the learner's `decode` function works. In that
/// case the learner has not written down the decoded message, which the book asks for.
pub fn passes_without_written_answer(exercise: &Exercise, report: &Report) -> bool {
    exercise.paper.is_some()
        && report.procedure.is_some()
        && report.verdict == grader::Verdict::Pass
}
