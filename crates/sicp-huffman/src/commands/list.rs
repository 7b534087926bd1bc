//! `list`: each exercise with its verdict.

use anyhow::Result;
use grader::{EXERCISES, Exercise};

use crate::arguments::Limits;
use crate::output::say;
use crate::{place, render};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<bool> {
    let place = place::open(None, args.limits.settings())?;
    let status = |&exercise: &&'static Exercise| Ok((exercise, place.status(exercise)?));
    let graded: Vec<_> = EXERCISES.iter().map(status).collect::<Result<_>>()?;
    let whose = place.whose();
    say(&format!(
        "{whose}\n\n{}\n\n{}",
        render::table(&graded),
        render::tally(&graded)
    ))?;
    Ok(true)
}
