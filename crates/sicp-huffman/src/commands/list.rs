//! `list`: each exercise with its verdict.

use anyhow::Result;

use crate::arguments::Limits;
use crate::grading::Grading;
use crate::output::say;
use crate::render;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Result<bool> {
    let grading = Grading::new(Workspace::current()?, args.limits.settings());
    let graded = grading.statuses()?;
    let whose = grading.workspace.whose();
    say(&format!(
        "{whose}\n\n{}\n\n{}",
        render::table(&graded),
        render::tally(&graded)
    ))?;
    Ok(true)
}
