//! `run`: what an answer makes of the book's examples.

use std::path::PathBuf;

use anyhow::Result;
use grader::Exercise;

use crate::arguments::{ExerciseName, Running};
use crate::output::say;
use crate::{place, render};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    /// A file with the answers, or a folder to search [default: this workspace]
    path: Option<PathBuf>,
    #[command(flatten)]
    running: Running,
}

pub fn run(
    Args {
        exercise,
        path,
        running,
    }: Args,
) -> Result<bool> {
    let place = place::open(path.as_deref(), running.settings())?;
    let shown = place.show(exercise)?;
    let (Ok(text) | Err(text)) = &shown;
    say(&format!("{}\n\n{}", place.whose(), render::wrap(text, "")))?;
    Ok(shown.is_ok())
}
