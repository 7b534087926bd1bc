//! The `reset` command, which replaces the answer to an exercise with the original starter file.

use anyhow::Result;
use grader::Exercise;
use study::{Backup, Workspace};

use super::hint;
use crate::arguments::ExerciseParser;
use crate::output::print_line;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseParser)]
    exercise: &'static Exercise,
}

pub fn run(Args { exercise }: Args) -> Result<bool> {
    print_line(&reset_answer_to_starter_file(
        &Workspace::current_study()?,
        exercise,
    )?)?;
    Ok(true)
}

/// Replaces the learner's answer to `exercise` with the starter file, and restarts its hints.
/// Returns a message that says where the old answer was backed up, if there was an answer to keep.
pub fn reset_answer_to_starter_file(workspace: &Workspace, exercise: &Exercise) -> Result<String> {
    let starter = workspace.unedited_answer_file(exercise);
    let kept_at = Backup::new(&workspace.root).rewrite(&starter)?;
    hint::reset_hint_count(exercise, &workspace.cache());
    Ok(match kept_at {
        Some(copy) => format!(
            "{} was reset to the starter code. Your answer is backed up in {}",
            starter.path,
            copy.display()
        ),
        None => format!(
            "{} now holds the starter code. There was no answer to back up.",
            starter.path
        ),
    })
}
