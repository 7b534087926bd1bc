//! The `reset` command: replaces an answer with its starter.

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
    print_line(&restore_starter(&Workspace::current_study()?, exercise)?)?;
    Ok(true)
}

/// Also restarts the hints. Returns a message that says where any answer was backed up.
pub fn restore_starter(workspace: &Workspace, exercise: &Exercise) -> Result<String> {
    let starter = workspace.unedited_answer_file(exercise);
    let kept_at = Backup::new(&workspace.root).rewrite(&starter)?;
    hint::restart(exercise, &workspace.cache());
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
