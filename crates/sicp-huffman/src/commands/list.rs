//! The `list` command: prints a table of the exercises and their verdicts.

use std::path::PathBuf;

use anyhow::Result;
use grader::{EXERCISES, Exercise};

use crate::arguments::RunOptions;
use crate::output::print_line;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// A study folder, or a file or folder of other answers [default: this workspace]
    path: Option<PathBuf>,
    #[command(flatten)]
    run_options: RunOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(args.path.as_deref(), &args.run_options.settings())?;
    selection.ensure_one_set()?;
    let status = |&exercise: &&'static Exercise| Ok((exercise, selection.answers.grade(exercise)?));
    let graded: Vec<_> = EXERCISES.iter().map(status).collect::<Result<_>>()?;
    let (whose, mut ending) = (selection.whose(), selection.table_notes(&graded));
    ending.push(render::pass_count(&graded));
    print_line(&format!(
        "{whose}\n\n{}\n\n{}",
        render::verdict_table(&graded),
        render::wrap(&ending.join("\n\n"), "")
    ))?;
    Ok(true)
}
