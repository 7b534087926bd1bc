//! `run`: what an answer makes of the book's examples.

use std::path::PathBuf;

use anyhow::Result;
use grader::Exercise;

use crate::arguments::{ExerciseName, RunOptions};
use crate::output::say;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    /// A file with the answers, or a folder to search [default: this workspace]
    path: Option<PathBuf>,
    #[command(flatten)]
    run_options: RunOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(args.path.as_deref(), &args.run_options.settings())?;
    let shown = selection.answers.show(args.exercise)?;
    let (Ok(text) | Err(text)) = &shown;
    say(&format!(
        "{}\n\n{}",
        selection.whose(),
        render::wrap(text, "")
    ))?;
    Ok(shown.is_ok())
}
