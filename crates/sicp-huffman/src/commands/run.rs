//! The `run` command: runs an answer on the book's examples or on one input.

use std::path::PathBuf;

use anyhow::Result;
use grader::{Exercise, Shown, Verdict};

use crate::arguments::{ExerciseParser, RunOptions};
use crate::output::print_line;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseParser)]
    exercise: &'static Exercise,
    /// A file with the answers, or a folder to search [default: this workspace]
    path: Option<PathBuf>,
    /// Run the answer on this input, written as a report writes it, as in "((A 4) (B 2))"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Run the answer on the smallest input on which it fails
    #[arg(long, conflicts_with = "input")]
    failing: bool,
    /// Show every line of the answer that runs, with its values
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    run_options: RunOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let selection = Selection::open(args.path.as_deref(), &args.run_options.settings())?;
    let shown = if args.failing {
        run_failing(&args, &selection)?
    } else if args.input.is_some() || args.trace {
        (selection.answers).run_answer_on_input(args.exercise, args.input.as_deref(), args.trace)?
    } else {
        selection.answers.show(args.exercise)?
    };
    let (Ok(text) | Err(text)) = &shown;
    print_line(&format!(
        "{}\n\n{}",
        selection.whose(),
        render::wrap(text, "")
    ))?;
    Ok(shown.is_ok())
}

/// Describes the answer's run on its smallest failing input.
fn run_failing(args: &Args, selection: &Selection) -> Result<Shown> {
    let mut report = selection.answers.report(args.exercise)?;
    if report.verdict == Verdict::Pass && !report.edge_cases.is_empty() {
        // Grade again as with `--strict`, so that the mishandled edge case is shown.
        let mut strict = args.run_options.settings();
        strict.strict = true;
        report = Selection::open(args.path.as_deref(), &strict)?
            .answers
            .report(args.exercise)?;
    }
    Ok(match report.failure() {
        Some(failure) => Ok(render::failing_run(failure, args.trace)),
        None => Err(format!(
            "There is no failing input, because the verdict on your answer is \"{}\". To try an \
             input of your own, use --input.",
            report.verdict
        )),
    })
}
