//! The `list` command, which prints a table of the exercises and their verdicts.

use std::path::PathBuf;

use anyhow::Result;
use grader::{EXERCISES, Exercise};

use crate::arguments::Limits;
use crate::output::say;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// A study folder, or a file or folder of other answers [default: this workspace]
    path: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(args.path.as_deref(), &args.limits.settings())?;
    selection.ensure_it_has_several_answers()?;
    let status = |&exercise: &&'static Exercise| Ok((exercise, selection.answers.grade(exercise)?));
    let graded: Vec<_> = EXERCISES.iter().map(status).collect::<Result<_>>()?;
    let (whose, mut ending) = (selection.whose(), selection.remarks_on(&graded));
    ending.push(render::tally(&graded));
    say(&format!(
        "{whose}\n\n{}\n\n{}",
        render::table(&graded),
        render::wrap(&ending.join("\n\n"), "")
    ))?;
    Ok(true)
}
