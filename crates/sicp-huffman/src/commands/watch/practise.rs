//! Runs `practice` from `watch`.

use std::process::Command;

use anyhow::Result;
use grader::Exercise;
use supervisor::spawning;

use crate::commands::practice::prompt;

/// Holds a sitting on the terminal. It is a process of its own, so that Ctrl-C ends only that.
pub fn sitting(exercise: Option<&Exercise>) -> Result<()> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("practice").args(exercise.map(|it| it.id));
    if spawning::spawn_interactive(&mut command)?
        .wait()?
        .code()
        .is_some()
    {
        prompt("\nPress Enter to go back to watch. ")?;
    }
    Ok(())
}
