//! Runs a study folder's file as its learner would, to see whether it works without the grader.
//!
//! The grader accepts more than an interpreter does: it skips statements, supplies missing names
//! and reads several dialects.

use std::path::Path;

use supervisor::{Input, Stop, Supervised};

use super::Runtime;
use crate::Settings;
use crate::languages::start_beside;

/// A note for a passing answer whose `file` ends in an error. The file may run twice.
pub fn note_on_error<C>(runtime: &dyn Runtime<C>, file: &Path) -> Option<String> {
    // First read only standard error, because buffered output would come after the error.
    // If that shows none, run again and read all: MIT Scheme prints errors as output.
    for spawn in [Supervised::spawn_quietly, Supervised::spawn] {
        let (mut command, typed) = runtime.readme_command(file.file_name()?.as_ref())?;
        start_beside(&mut command, file);
        command.env("NO_COLOR", "1").env_remove("FORCE_COLOR");
        // No line starts with this marker, so we wait until the child ends.
        let mut child = spawn(command, Input::Nothing, "\0").ok()?;
        let ending = child.receive(Settings::default().deadline);
        let Err(Stop::Exit(Some(1..))) = ending.line else {
            return None;
        };
        if let Some(error) = error_line(&ending.printed.text()) {
            return Some(note(&typed, error));
        }
    }
    None
}

fn note(typed: &str, error: &str) -> String {
    let error = judge::text::abridge(&judge::text::without_controls(error));
    format!(
        "Your answer is right, but `{typed}` stops with this error:\n  {error}\nThe grader runs \
         only your definitions, and accepts names and syntax that your interpreter may lack."
    )
}

/// The last line before the stack trace or prompt that follows an error.
fn error_line(printed: &str) -> Option<&str> {
    let endings = ["\n;To continue, call RESTART", "\n    at "];
    let ends = endings.iter().filter_map(|it| printed.find(it));
    let mut lines = printed[..ends.min().unwrap_or(printed.len())].lines();
    let line = lines.rfind(|line| line.starts_with(|it: char| !it.is_whitespace()))?;
    Some(line.trim_matches(';'))
}
