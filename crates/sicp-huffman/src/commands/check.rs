//! `check`: the grader's verdict on one answer.

use std::path::PathBuf;

use anyhow::Result;
use grader::Exercise;

use crate::arguments::{ExerciseName, GradingOptions};
use crate::output::say;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    /// A file with the answer, or a folder to search [default: the answer in this workspace]
    file: Option<PathBuf>,
    /// Grade this answer to 2.67, 2.70, 2.71 or 2.72, worked on paper
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    answer: Option<String>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let exercise = args.exercise;
    let needs_answers = args.answer.is_none() || args.file.is_some();
    let selection = needs_answers
        .then(|| Selection::open(args.file.as_deref(), &args.grading.settings()))
        .transpose()?;
    let (whose, report) = match (&args.answer, &selection) {
        (None, Some(selection)) => (selection.whose(), selection.answers.report(exercise)?),
        (answer, selection) => {
            let answer = answer.as_deref().unwrap_or_default();
            (
                "Your answer on paper".to_owned(),
                crate::selection::grade_on_paper(exercise, answer, selection.as_ref())?,
            )
        }
    };

    let is_acceptable = report.verdict.is_acceptable();
    if args.json {
        say(&render::json(&whose, [&report])?)?;
    } else {
        say(&format!("{whose}\n\n{}", render::report(exercise, &report)))?;
        if let Some(words) =
            selection.and_then(|selection| selection.closing_words(&[(exercise, report)]))
        {
            say(&format!("\n{words}"))?;
        }
    }
    Ok(is_acceptable)
}
