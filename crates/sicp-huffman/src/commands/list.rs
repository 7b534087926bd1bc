//! `list`: each exercise with its verdict.

use anyhow::Result;
use grader::{EXERCISES, Exercise};

use crate::arguments::Limits;
use crate::output::say;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(None, &args.limits.settings())?;
    let status = |&exercise: &&'static Exercise| Ok((exercise, selection.answers.grade(exercise)?));
    let graded: Vec<_> = EXERCISES.iter().map(status).collect::<Result<_>>()?;
    let whose = selection.whose();
    say(&format!(
        "{whose}\n\n{}\n\n{}",
        render::table(&graded),
        render::tally(&graded)
    ))?;
    Ok(true)
}
