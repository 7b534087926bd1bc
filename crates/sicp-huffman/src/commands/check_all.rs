//! `check-all`: every exercise's verdict and snapshot tests, as one table.

use std::path::PathBuf;

use anyhow::{Result, bail};
use grader::{EXERCISES, Exercise, Report, Settings, Verdict, rust};

use crate::arguments::Judging;
use crate::grading::Grading;
use crate::output::{progress, say};
use crate::render::{self, Graded};
use crate::subject::Subject;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// A study folder, or Scheme answers in a file or a folder [default: this workspace]
    path: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

pub fn run(Args { path, judging }: Args) -> Result<bool> {
    let subject = Subject::named(path)?;
    let whose = subject.whose();
    let graded = match subject {
        Subject::Workspace(workspace) => grade_and_test(workspace, judging.settings())?,
        Subject::Scheme(path) => {
            let mut answers = judging.scheme.open(&path, &judging.settings())?;
            grade_each(|exercise| Ok(answers.report(exercise)?))?
        }
        Subject::RustFile(file) => {
            bail!(
                "a Rust file answers one exercise. Say which, as in `check 2.69 {}`",
                file.display()
            )
        }
    };

    if judging.json {
        say(&render::json(
            &whose,
            graded.iter().map(|(_, report)| report),
        )?)?;
    } else {
        say(&format!("{whose}\n\n{}", render::table(&graded)))?;
        for (exercise, report) in worth_reading(&graded) {
            say(&format!("\n{}", render::report(exercise, report)))?;
        }
        say(&format!("\n{}", render::tally(&graded)))?;
    }
    Ok(graded
        .iter()
        .all(|(_, report)| report.verdict.is_acceptable()))
}

fn grade_each(mut grade: impl FnMut(&Exercise) -> Result<Report>) -> Result<Vec<Graded>> {
    let graded = EXERCISES.iter().map(|&exercise| {
        progress(&format!("Grading {}", exercise.id));
        Ok((exercise, grade(exercise)?))
    });
    graded.collect()
}

fn grade_and_test(workspace: Workspace, settings: Settings) -> Result<Vec<Graded>> {
    let grading = Grading::new(workspace, settings);
    let mut graded = grade_each(|exercise| grading.grade(exercise))?;

    // Tests have nothing to add about an answer that is missing, or that had to be stopped.
    let is_testable = |(_, report): &&mut Graded| {
        matches!(report.verdict, Verdict::Pass | Verdict::Fail) && !report.stopped
    };
    let (exercises, reports): (Vec<_>, Vec<_>) = graded
        .iter_mut()
        .filter(is_testable)
        .map(|(exercise, report)| (*exercise, report))
        .unzip();
    let checks = rust::run_tests(&grading.workspace.root, &exercises, &settings)?;
    reports
        .into_iter()
        .zip(checks)
        .for_each(|(report, check)| report.add(check));
    Ok(graded)
}

/// The first failure only, and whatever else says more than its row does.
fn worth_reading(graded: &[Graded]) -> impl Iterator<Item = &Graded> {
    let mut is_first_failure = true;
    graded
        .iter()
        .filter(move |(_, report)| match report.verdict {
            Verdict::Fail | Verdict::Error => std::mem::take(&mut is_first_failure),
            Verdict::Blocked => false,
            _ => {
                report.details.is_some() || !report.notes.is_empty() || !report.warnings.is_empty()
            }
        })
}
