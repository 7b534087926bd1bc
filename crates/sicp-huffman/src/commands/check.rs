//! `check`: the grader's verdict on one answer.

use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::rust::{self, Sources};
use grader::{Exercise, Report, Settings, Verdict};

use crate::arguments::{ExerciseName, Judging};
use crate::grading::Grading;
use crate::output::say;
use crate::render;
use crate::subject::Subject;
use crate::workspace::{Workspace, current_folder, user_cache};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    /// A Rust or Scheme file, or a folder [default: the answer in this workspace]
    file: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

pub fn run(
    Args {
        exercise,
        file,
        judging,
    }: Args,
) -> Result<bool> {
    let settings = judging.settings();
    let subject = Subject::named(file)?;
    let whose = subject.whose();
    let mut is_finished = false;
    let report = match subject {
        Subject::Workspace(workspace) => {
            let grading = Grading::new(workspace, settings);
            let report = grading.grade(exercise)?;
            is_finished = report.verdict == Verdict::Pass
                && grading.workspace.study.is_some()
                && grading.is_finished();
            report
        }
        Subject::Scheme(path) => judging.scheme.open(&path, &settings)?.report(exercise)?,
        Subject::RustFile(file) => grade_file(exercise, &file, settings)?,
    };

    if judging.json {
        say(&render::json(&whose, [&report])?)?;
    } else {
        say(&format!("{whose}\n\n{}", render::report(exercise, &report)))?;
        if is_finished {
            say(&format!("\n{}", render::FINISHED))?;
        }
    }
    Ok(report.verdict.is_acceptable())
}

fn grade_file(exercise: &Exercise, file: &Path, settings: Settings) -> Result<Report> {
    if let Some(workspace) = Workspace::around()? {
        return Grading::new(workspace, settings).grade_file(exercise, file);
    }
    let sources = Sources::lone_file(&current_folder()?, file);
    Ok(rust::grade(exercise, &sources, &user_cache(), &settings)?)
}
