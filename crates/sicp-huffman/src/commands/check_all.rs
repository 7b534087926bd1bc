//! `check-all`: every exercise's verdict, as one table.

use std::path::PathBuf;

use anyhow::Result;
use grader::Verdict;

use crate::arguments::GradingOptions;
use crate::output::{progress, say};
use crate::render::{self, Graded};
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// A study folder, or a file or folder of other answers [default: this workspace]
    path: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(args.path.as_deref(), &args.grading.settings())?;
    progress("Grading");
    let graded = selection.check_all(args.json)?;
    say(&if args.json {
        render::json(&selection.whose(), graded.iter().map(|(_, report)| report))?
    } else {
        format!("{}\n\n{}", selection.whose(), summary(&selection, &graded))
    })?;
    Ok(graded
        .iter()
        .all(|(_, report)| report.verdict.is_acceptable()))
}

/// The table, the first failure, and whatever else says more than its row does.
pub fn summary(selection: &Selection, graded: &[Graded]) -> String {
    let mut is_first_failure = true;
    let worth_reading = graded.iter().filter(|(_, report)| match report.verdict {
        Verdict::Fail | Verdict::Error => std::mem::take(&mut is_first_failure),
        _ => selection.is_worth_reading(report),
    });
    let mut parts = vec![render::table(graded)];
    parts.extend(worth_reading.map(|(exercise, report)| render::report(exercise, report)));
    let passes = |(_, report): &Graded| report.verdict == Verdict::Pass;
    parts.push(if selection.is_checkout() && graded.iter().all(passes) {
        let next = "All the worked solutions pass. To write answers of your own, run `start`.";
        render::wrap(next, "")
    } else {
        render::tally(graded)
    });
    parts.extend(selection.closing_words(graded));
    parts.join("\n\n")
}
