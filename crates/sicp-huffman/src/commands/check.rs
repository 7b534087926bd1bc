//! The `check` command: grades the answer to one exercise.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{Exercise, MarkedLine, Report, Settings, Verdict};
use practice::sketch;

use crate::arguments::{ExerciseParser, GradingOptions};
use crate::output::print_line;
use crate::selection::Selection;
use crate::{render, words};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseParser)]
    exercise: &'static Exercise,
    /// A file with the answer, or a folder to search [default: the answer in this workspace]
    file: Option<PathBuf>,
    /// Grade this written answer to 2.67, 2.70, 2.71 or 2.72, or a sketch for 2.71
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    answer: Option<String>,
    /// Forget the answer that an earlier --answer gave for this file or folder
    #[arg(long, conflicts_with_all = ["answer", "json"])]
    forget: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

pub fn run(args: Args) -> Result<bool> {
    let (exercise, path, settings) = (args.exercise, args.file.as_deref(), args.grading.settings());
    if args.forget {
        print_line(&words::delete_saved_typed_answers(
            exercise,
            path.unwrap_or(".".as_ref()),
        )?)?;
        return Ok(true);
    }
    if let Some(text) = args.answer.as_ref().filter(|it| is_sketch(exercise, it)) {
        return check_sketch(exercise, text, args.json);
    }
    let (whose, report, next_step) = match &args.answer {
        Some(text) => (
            // The JSON has these words too, so they are released.
            "Your answer on paper".to_owned(),
            grade_typed_answer(exercise, text, path, &settings)?,
            None,
        ),
        None => {
            let selection = Selection::open(path, &settings)?;
            let report = selection.answers.report(exercise)?;
            let next_step = selection
                .written_advice(&[(exercise, report.clone())])
                .or_else(|| {
                    (report.verdict == Verdict::Pass)
                        .then(|| selection.advice_after_pass(exercise))?
                });
            (selection.whose(), report, next_step)
        }
    };
    if args.json {
        print_line(&render::JsonDocument::new(&whose, [&report]).to_pretty()?)?;
    } else {
        print_line(&format!(
            "{whose}\n\n{}",
            render::full_report(exercise, &report)
        ))?;
        if let Some(text) = next_step {
            print_line(&format!("\n{}", render::wrap(&text, "")))?;
        }
    }
    Ok(report.verdict.is_acceptable())
}

/// Whether `text` is a tree for 2.71, and not an answer to its question about bits.
pub fn is_sketch(exercise: &Exercise, text: &str) -> bool {
    exercise.takes_a_sketch() && sketch::is_one(text)
}

/// Checks a sketch. It is not remembered, and a right one leaves the exercise ungraded.
fn check_sketch(exercise: &Exercise, text: &str, json: bool) -> Result<bool> {
    let reply = sketch::check(text)?;
    print_line(&if json {
        let report = exercise.report_on_sketch(reply.is_right, &reply.working);
        render::JsonDocument::new("Your sketch", [&report]).to_pretty()?
    } else {
        render::wrap(&super::practice::verdict(&reply), "")
    })?;
    Ok(reply.is_right)
}

/// Grades `--answer` with the answers at `path`, or with a study folder that takes it, or alone.
fn grade_typed_answer(
    exercise: &Exercise,
    text: &str,
    path: Option<&Path>,
    settings: &Settings,
) -> Result<Report> {
    let is_located = path.is_some() || study::Workspace::around()?.is_some();
    let selection = is_located
        .then(|| Selection::open(path, settings))
        .transpose()?;
    match &selection {
        Some(selection)
            if path.is_some() || selection.answers.accepts_answer_in_words(exercise) =>
        {
            let mut report = selection.grade_typed_answer(exercise, text)?;
            let own_file = selection
                .study_folder()
                .and(selection.answers.file_of(exercise));
            report.notes.extend(
                own_file
                    .filter(|_| selection.answers.accepts_answer_in_words(exercise))
                    .map(|file| {
                        let (label, file) =
                            (MarkedLine::prefix_for_exercise(exercise), file.display());
                        format!(
                            "This answer was not saved. To keep it, write it after \"{label}\" in \
                             {file}."
                        )
                    }),
            );
            Ok(report)
        }
        _ => {
            let report = exercise.grade_on_paper(text, None)?;
            if selection.is_none() {
                words::remember(exercise, text, None);
            }
            Ok(report)
        }
    }
}
