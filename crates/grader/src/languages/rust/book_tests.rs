//! Running the exercises' snapshot tests, and making sure that they really ran.

use std::path::Path;
use std::process::Command;

use super::cargo;
use crate::process::{Input, Supervised};
use crate::{Check, Error, Exercise, Result, Settings};

const NAME: &str = "snapshot tests";

/// One check for each exercise, on its `tests/book.rs` in the workspace at `root`. The message of
/// one that holds is the number of tests.
pub fn run_tests(root: &Path, exercises: &[&Exercise], settings: &Settings) -> Result<Vec<Check>> {
    let present = exercises
        .iter()
        .filter(|exercise| root.join(exercise.path("tests/book.rs")).exists());
    let packages: Vec<String> = present.map(|exercise| exercise.crate_name()).collect();
    let mut build = cargo::Build::default();
    if !packages.is_empty() {
        build = cargo::build(root, &packages, &["--test", "book"], settings)?;
        if build.errors.is_empty()
            && !build
                .artifacts
                .iter()
                .any(|built| built.executable.is_some())
        {
            return Err(Error::Tool(format!(
                "cargo could not build the tests:\n{}",
                build.complaints.trim_end()
            )));
        }
    }

    let check = |exercise: &&Exercise| {
        let mut own = build
            .artifacts
            .iter()
            .filter(|built| built.manifest_path.ends_with(exercise.path("Cargo.toml")));
        let outcome = match own.find_map(|built| built.executable.as_ref()) {
            Some(executable) => run(executable, root, exercise, settings)?,
            None => Err("The tests are missing or do not compile.".to_owned()),
        };
        Ok(match outcome {
            Ok(count) => Check {
                message: format!("{count} tests ran"),
                ..Check::passed(NAME)
            },
            Err(problem) => Check::failed(
                NAME,
                format!(
                    "{problem} `cargo test -p {}` shows more. If you changed the tests, `start` restores them.",
                    exercise.crate_name()
                ),
            ),
        })
    };
    exercises.iter().map(check).collect()
}

/// How many tests passed, if all did.
fn run(
    executable: &Path,
    root: &Path,
    exercise: &Exercise,
    settings: &Settings,
) -> Result<std::result::Result<usize, String>> {
    let folder = root.join(exercise.path(""));
    let mut command = Command::new(executable);
    command
        .args(["--color=never", "--test-threads=2"])
        .current_dir(&folder)
        .env("CARGO_MANIFEST_DIR", &folder)
        .env("INSTA_WORKSPACE_ROOT", root)
        // Any of these could let a wrong answer rewrite or skip its snapshot.
        .env("INSTA_UPDATE", "no")
        .env("INSTA_FORCE_PASS", "0")
        .env_remove("INSTA_FORCE_UPDATE")
        .env_remove("INSTA_FORCE_UPDATE_SNAPSHOTS")
        .env_remove("INSTA_REQUIRE_FULL_MATCH")
        .env_remove("RUST_TEST_NOCAPTURE");
    let mut tests = Supervised::spawn(command, Input::Nothing, "test ")?;

    let mut passed = 0;
    let mut others = Vec::new();
    loop {
        match tests.listen(settings.deadline * 5).line {
            Ok(line) if line.starts_with("result: ") => break,
            Ok(line) if line.ends_with(" ... ok") => passed += 1,
            Ok(line) => others.push(line.replace(" ... ", ": ")),
            Err(stop) => return Ok(Err(format!("A test {stop}."))),
        }
    }
    others.sort();
    Ok(match (passed, others.is_empty()) {
        (0, true) => Err("No test ran.".to_owned()),
        (_, true) => Ok(passed),
        (_, false) => Err(format!("Not every test passes ({}).", others.join(", "))),
    })
}
