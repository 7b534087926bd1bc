//! Measures how often the grader explains a failure. It grades *mutants*, which are right answers
//! with one small automatic change.

mod mutation;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use grader::{Answers, EXERCISES, Exercise, Report, Settings, Verdict};

/// Receives the report on each mutant that fails.
const REPORTS: &str = "target/mutants.txt";

/// The mutants of one exercise in one language.
#[derive(Default)]
struct Tally {
    passed: usize,
    /// Passed, with more notes than the original: they differ from it only on an edge case.
    with_new_note: usize,
    failed: usize,
    with_cause: usize,
    with_steps_or_cause: usize,
}

pub fn benchmark() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut tallies: BTreeMap<String, Tally> = BTreeMap::new();
    let mut reports = String::new();
    for (exercise, path) in right_answers()? {
        let is_rust = path.extension() == Some("rs".as_ref());
        let source = fs::read_to_string(&path)?;
        let kind = format!(
            "{} in {}",
            exercise.id,
            if is_rust { "Rust" } else { "Scheme" }
        );
        let tally = tallies.entry(kind).or_default();
        let notes = grade(exercise, source.clone(), is_rust, folder.path())?.notes;
        for mutant in mutation::mutants(&source, is_rust) {
            let report = grade(exercise, mutant.source, is_rust, folder.path())?;
            let title = format!("{}, {}", path.display(), mutant.change);
            if let Some(failure) = report.failure() {
                let cause = failure.misconception.as_deref();
                tally.failed += 1;
                tally.with_cause += usize::from(cause.is_some());
                tally.with_steps_or_cause +=
                    usize::from(cause.is_some() || !failure.steps.is_empty());
                let cause = cause.unwrap_or("no cause");
                reports += &format!("== {title}\n== {cause}\n{}\n\n", failure.message);
            } else if report.verdict == Verdict::Pass && report.notes.len() > notes.len() {
                tally.with_new_note += 1;
            } else if report.verdict == Verdict::Pass {
                tally.passed += 1;
                println!("passes: {title}");
            }
        }
    }
    fs::write(REPORTS, reports)?;

    println!(
        "\n{:16}{:>8}{:>10}{:>8}{:>14}{:>16}",
        "", "pass", "new note", "fail", "with a cause", "steps or cause"
    );
    for (kind, tally) in tallies {
        print!("{kind:16}{:8}{:10}", tally.passed, tally.with_new_note);
        println!(
            "{:8}{:14}{:16}",
            tally.failed, tally.with_cause, tally.with_steps_or_cause
        );
    }
    println!(
        "\nA mutant that passes should behave the same as its original. The reports on the \
         failing mutants are in {REPORTS}."
    );
    Ok(())
}

/// The worked solutions, and the right answers in the grader's tests.
fn right_answers() -> Result<Vec<(&'static Exercise, PathBuf)>> {
    let files_in = |folder: String| -> Result<Vec<PathBuf>> {
        let entries = fs::read_dir(folder).context("run this in the root of a checkout")?;
        let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        files.sort();
        Ok(files)
    };
    let in_scheme = files_in("crates/grader/tests/scheme/right".to_owned())?;
    let mut answers = Vec::new();
    // The last exercise has no code to change.
    for &exercise in &EXERCISES[..5] {
        let in_rust = files_in(format!(
            "crates/grader/tests/answers/{}/right",
            exercise.crate_name()
        ))?;
        let is_for_it = |file: &&PathBuf| file.to_string_lossy().contains(exercise.id);
        // Half of 2.71's worked solution is a given function that the grader never calls, so its
        // mutants would all pass.
        let worked = (exercise.id != "2.71").then(|| exercise.answer_path().into());
        let files = worked.into_iter().chain(in_rust);
        let files = files.chain(in_scheme.iter().filter(is_for_it).cloned());
        answers.extend(files.map(|file| (exercise, file)));
    }
    Ok(answers)
}

fn grade(exercise: &Exercise, source: String, is_rust: bool, folder: &Path) -> Result<Report> {
    let mut settings = Settings::default();
    settings.deadline = Duration::from_secs(1);
    settings.interpreter = Some("guile");
    let file = folder.join(if is_rust { "mutant.rs" } else { "mutant.scm" });
    fs::write(&file, source)?;
    Ok(Answers::open(&file, &folder.join(".cache"), &settings)?.grade(exercise)?)
}
