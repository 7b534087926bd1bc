//! Runs the snapshot tests in each exercise's `tests/book.rs`, and makes sure that they really ran.

use std::iter;
use std::path::Path;
use std::process::Command;

use super::configuration::Configuration;
use super::toolchain::Toolchain;
use super::{Crates, cargo};
use crate::{Check, EXERCISES, Error, Exercise, Report, Result, Settings, Verdict, parallel};
use supervisor::{Input, Stop, Supervised};

const CHECK_NAME: &str = "snapshot tests";

/// The number of tests if all passed, or else what went wrong.
type Outcome = std::result::Result<usize, String>;

const NOT_BUILT: &str = "The tests are missing or do not compile.";

/// Runs the test executables that Cargo has built.
struct Runner<'a> {
    root: &'a Path,
    toolchain: Toolchain,
    settings: &'a Settings,
}

impl Crates {
    /// Adds the tests' result to `reports`, which are in the order of `EXERCISES`.
    pub(crate) fn add_test_results(
        &self,
        reports: &mut [Report],
        settings: &Settings,
    ) -> Result<()> {
        let is_testable = |report: &Report| {
            matches!(report.verdict, Verdict::Pass | Verdict::Fail) && !report.stopped
        };
        let all = EXERCISES.iter().copied().zip(reports);
        let (exercises, reports): (Vec<_>, Vec<_>) =
            all.filter(|(_, report)| is_testable(report)).unzip();
        let checks = self.run_tests(&exercises, false, settings)?;
        for ((exercise, report), mut check) in exercises.iter().zip(reports).zip(checks) {
            // Rebuild and try again: Cargo misses an answer that an older file has replaced, and a
            // test or the linker may have been killed.
            if report.verdict == Verdict::Pass && !check.passed {
                check = self.run_tests(&[exercise], true, settings)?.remove(0);
            }
            report.add(check);
        }
        Ok(())
    }

    /// One `Check` for each exercise's tests. `rebuild` forces the answers to be compiled again.
    pub(crate) fn run_tests(
        &self,
        exercises: &[&Exercise],
        rebuild: bool,
        settings: &Settings,
    ) -> Result<Vec<Check>> {
        let mut present = exercises.to_vec();
        present.retain(|exercise| self.root.join(exercise.path("tests/book.rs")).exists());
        if present.is_empty() {
            let missing = |exercise: &&Exercise| to_check(exercise, Err(NOT_BUILT.to_owned()));
            return Ok(exercises.iter().map(missing).collect());
        }
        let configuration = Configuration::for_folder(&self.root)?.unwrap_or_default();
        let build_tests = || {
            let mut command = build_command(&self.root, &present, rebuild);
            configuration.apply_to_tests(&mut command);
            cargo::build(command, settings.progress)
        };
        let has_failed_elsewhere = |build: &cargo::Build| {
            let built = build.artifacts.iter().filter_map(|it| it.test_executable());
            built.count() < present.len() && !build.errors.any_in_path("crates")
        };
        let mut build = build_tests()?;
        if has_failed_elsewhere(&build) {
            build = build_tests()?;
        }
        if has_failed_elsewhere(&build) {
            let said = format!("{}\n{}", build.errors.to_plain_text(), build.messages);
            let message = format!("cargo could not build the tests:\n{}", said.trim());
            return Err(Error::Tool(message));
        }
        let runner = Runner {
            root: &self.root,
            toolchain: Toolchain::query(&self.root, configuration)?,
            settings,
        };
        parallel::map(exercises, |exercise| {
            Ok(to_check(exercise, runner.run(&build, exercise)?))
        })
    }
}

fn to_check(exercise: &Exercise, outcome: Outcome) -> Check {
    match outcome {
        Ok(count) => {
            let mut check = Check::passed(CHECK_NAME);
            check.message = format!("{count} tests ran");
            check
        }
        Err(problem) => Check::failed(
            CHECK_NAME,
            format!(
                "{problem} `cargo test -p {}` shows more. If you changed the tests, `start` \
                 restores them.",
                exercise.crate_name()
            ),
        ),
    }
}

fn build_command(root: &Path, exercises: &[&Exercise], rebuild: bool) -> Command {
    let mut command = cargo::command(root, "build");
    command.args(["--test", "book"]);
    for exercise in exercises {
        command.args(["--package", &exercise.crate_name()]);
        // A new setting forces a rebuild. `cargo clean` would delete files from a target folder
        // that may be shared.
        for exercise in exercise.with_needs().filter(|_| rebuild) {
            let (name, units) = (exercise.crate_name(), fastrand::u32(1..));
            command.arg(format!(
                "--config=profile.dev.package.{name}.codegen-units={units}"
            ));
        }
    }
    // Include xtask so that Cargo unifies features, and builds no crate a second time.
    if root.join("crates/sicp-huffman").exists() {
        command.args(["--package", "xtask"]);
    }
    command
}

impl Runner<'_> {
    fn run(&self, build: &cargo::Build, exercise: &Exercise) -> Result<Outcome> {
        let mut own = (build.artifacts.iter())
            .filter(|built| built.manifest_path.ends_with(exercise.path("Cargo.toml")));
        match own.find_map(|built| built.test_executable()) {
            Some(executable) => self.run_each(executable, exercise),
            None => Ok(Err(NOT_BUILT.to_owned())),
        }
    }

    /// One process a test: an answer can print inside libtest's lines, so only exit codes are
    /// reliable.
    fn run_each(&self, executable: &Path, exercise: &Exercise) -> Result<Outcome> {
        let start = |arguments: &[&str], marker: &str| {
            let mut command = self.test_command(executable, exercise);
            command.args(arguments);
            Supervised::spawn(command, Input::Nothing, marker)
        };
        let mut list = start(&["--list"], "")?;
        let lines = iter::from_fn(|| list.receive(self.settings.setup_deadline()).line.ok());
        let names: Vec<String> = lines
            .filter_map(|line| Some(line.strip_suffix(": test")?.to_owned()))
            .collect();

        let mut others = Vec::new();
        for name in &names {
            let mut test = start(&["--color=never", "--exact", name], "test result: ")?;
            let mut summary = None;
            let stop = loop {
                match test.receive(self.settings.deadline * 5).line {
                    Ok(line) => summary = Some(line),
                    Err(stop) => break stop,
                }
            };
            match (summary, stop) {
                (Some(summary), Stop::Exit(Some(0))) if summary.contains(" 1 passed") => {}
                (Some(_), Stop::Exit(Some(0))) => others.push(format!("{name}: ignored")),
                (Some(_), Stop::Exit(_)) => others.push(format!("{name}: FAILED")),
                _ => return Ok(Err(format!("A test {stop}."))),
            }
        }
        Ok(match (names.len(), others.is_empty()) {
            (0, _) => Err("No test ran.".to_owned()),
            (passed, true) => Ok(passed),
            (_, false) => Err(format!("Not every test passes ({}).", others.join(", "))),
        })
    }

    fn test_command(&self, executable: &Path, exercise: &Exercise) -> Command {
        let folder = self.root.join(exercise.path(""));
        let mut command = Command::new(executable);
        command
            .current_dir(&folder)
            .env("CARGO_MANIFEST_DIR", &folder)
            .env("INSTA_WORKSPACE_ROOT", self.root)
            // A learner's variables or insta.yaml could otherwise rewrite or skip a snapshot.
            .env("INSTA_UPDATE", "no")
            .env("INSTA_FORCE_PASS", "0")
            .env("INSTA_REQUIRE_FULL_MATCH", "0")
            .env_remove("INSTA_FORCE_UPDATE")
            .env_remove("INSTA_FORCE_UPDATE_SNAPSHOTS")
            .env_remove("RUST_TEST_NOCAPTURE");
        self.toolchain.set_library_path(&mut command);
        command
    }
}
