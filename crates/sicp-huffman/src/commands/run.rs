//! `run`: what an answer makes of the book's examples.

use anyhow::Result;
use grader::{Exercise, rust};

use crate::arguments::{ExerciseName, Limits};
use crate::output::say;
use crate::render;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Args { exercise, limits }: Args) -> Result<bool> {
    let workspace = Workspace::current()?;
    let shown = rust::show(
        exercise,
        &workspace.sources(exercise),
        &workspace.cache(),
        &limits.settings(),
    )?;
    let (Ok(text) | Err(text)) = &shown;
    say(&format!(
        "{}\n\n{}",
        workspace.whose(),
        render::wrap(text, "")
    ))?;
    Ok(shown.is_ok())
}
