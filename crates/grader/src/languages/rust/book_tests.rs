//! Running the exercises' snapshot tests, and making sure that they really ran.

use std::iter;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::configuration::Configuration;
use super::toolchain::Toolchain;
use super::{Workspace, cargo};
use crate::{Check, EXERCISES, Error, Exercise, Report, Result, Settings, Verdict, parallel};
use supervisor::{Input, Stop, Supervised};

const NAME: &str = "snapshot tests";

/// What came of one exercise's `tests/book.rs`.
enum Outcome {
    /// All the tests passed, and there were this many.
    Passed(usize),
    /// The tests did not all pass. The text says what happened.
    Failed(String),
    /// Cargo builds no tests while a program in the same package, such as `src/main.rs`, does not
    /// compile. The text names that program's file.
    BrokenProgram(String),
}

/// Runs the test executables that Cargo has built.
struct Runner<'a> {
    root: &'a Path,
    toolchain: Toolchain,
    settings: &'a Settings,
}

impl Workspace {
    /// Adds a check to each of the exercises' reports. Tests have nothing to add about an answer
    /// that is missing, or that had to be stopped.
    pub(crate) fn add_tests(&self, reports: &mut [Report], settings: &Settings) -> Result<()> {
        let is_testable = |report: &Report| {
            matches!(report.verdict, Verdict::Pass | Verdict::Fail) && !report.stopped
        };
        let all = EXERCISES.iter().copied().zip(reports);
        let (exercises, reports): (Vec<_>, Vec<_>) =
            all.filter(|(_, report)| is_testable(report)).unzip();
        let outcomes = self.test_outcomes(&exercises, false, settings)?;
        for ((exercise, report), mut outcome) in exercises.iter().zip(reports).zip(outcomes) {
            // Cargo compares modification times, and misses an answer that an older file has
            // replaced. A test may also have been killed, or its linker may have failed once.
            if report.verdict == Verdict::Pass && matches!(outcome, Outcome::Failed(_)) {
                outcome = self.test_outcomes(&[exercise], true, settings)?.remove(0);
            }
            match outcome {
                Outcome::BrokenProgram(file) => report.notes.push(format!(
                    "The snapshot tests did not run, because {file} does not compile. `cargo \
                     test -p {}` shows the errors.",
                    exercise.crate_name()
                )),
                outcome => report.add(outcome.into_check(exercise)),
            }
        }
        Ok(())
    }

    /// One check for each exercise, on its `tests/book.rs`. The message of one that holds is the
    /// number of tests.
    pub(crate) fn run_tests(
        &self,
        exercises: &[&Exercise],
        rebuild: bool,
        settings: &Settings,
    ) -> Result<Vec<Check>> {
        let outcomes = self.test_outcomes(exercises, rebuild, settings)?;
        let into_check = |(outcome, exercise): (Outcome, &&Exercise)| outcome.into_check(exercise);
        Ok(outcomes
            .into_iter()
            .zip(exercises)
            .map(into_check)
            .collect())
    }

    fn test_outcomes(
        &self,
        exercises: &[&Exercise],
        rebuild: bool,
        settings: &Settings,
    ) -> Result<Vec<Outcome>> {
        let mut present = exercises.to_vec();
        present.retain(|exercise| self.root.join(exercise.path("tests/book.rs")).exists());
        if present.is_empty() {
            return Ok(exercises.iter().map(|_| Outcome::not_built()).collect());
        }
        let configuration = Configuration::of(&self.root)?.unwrap_or_default();
        let build_tests = || {
            let mut command = build_command(&self.root, &present, rebuild);
            configuration.prepare_for_tests(&mut command);
            cargo::build(command, settings.progress)
        };
        let has_failed_elsewhere = |build: &cargo::Build| {
            let built = build.artifacts.iter().filter_map(|it| it.test_executable());
            built.count() < present.len() && !build.errors.are_in("crates")
        };
        let mut build = build_tests()?;
        if has_failed_elsewhere(&build) {
            build = build_tests()?;
        }
        if has_failed_elsewhere(&build) {
            let said = format!("{}\n{}", build.errors.plain(), build.messages);
            let message = format!("cargo could not build the tests:\n{}", said.trim());
            return Err(Error::Tool(message));
        }
        let runner = Runner {
            root: &self.root,
            toolchain: Toolchain::ask(&self.root, configuration)?,
            settings,
        };
        parallel::map(exercises, |exercise| runner.outcome(&build, exercise))
    }
}

impl Outcome {
    fn not_built() -> Outcome {
        Outcome::Failed("The tests are missing or do not compile.".to_owned())
    }

    fn into_check(self, exercise: &Exercise) -> Check {
        let problem = match self {
            Self::Passed(count) => {
                let mut check = Check::passed(NAME);
                check.message = format!("{count} tests ran");
                return check;
            }
            Self::Failed(problem) => problem,
            Self::BrokenProgram(file) => format!("{file} does not compile."),
        };
        let message = format!(
            "{problem} `cargo test -p {}` shows more. If you changed the tests, `start` restores \
             them.",
            exercise.crate_name()
        );
        Check::failed(NAME, message)
    }
}

fn build_command(root: &Path, exercises: &[&Exercise], rebuild: bool) -> Command {
    let mut command = cargo::command(root, "build");
    command.args(["--test", "book"]);
    for exercise in exercises {
        command.args(["--package", &exercise.crate_name()]);
        // A new setting forces a rebuild. Cleaning would take from a shared target folder.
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
    fn outcome(&self, build: &cargo::Build, exercise: &Exercise) -> Result<Outcome> {
        let mut own = (build.artifacts.iter())
            .filter(|built| built.manifest_path.ends_with(exercise.path("Cargo.toml")));
        if let Some(executable) = own.find_map(|built| built.test_executable()) {
            return self.run(executable, exercise);
        }
        let name_within_package = |file: &PathBuf| {
            let package = file
                .ancestors()
                .find(|it| it.ends_with(exercise.path("")))?;
            Some(exercise.path(file.strip_prefix(package).ok()?.to_str()?))
        };
        let broken = build.broken_programs.iter().find_map(name_within_package);
        Ok(broken.map_or_else(Outcome::not_built, Outcome::BrokenProgram))
    }

    /// Runs each test in a process of its own. What an answer prints can land in the middle of
    /// libtest's lines, so only an exit code tells reliably whether a test passed.
    fn run(&self, executable: &Path, exercise: &Exercise) -> Result<Outcome> {
        let start = |arguments: &[&str], marker: &str| {
            let mut command = self.command(executable, exercise);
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
                _ => return Ok(Outcome::Failed(format!("A test {stop}."))),
            }
        }
        Ok(match (names.len(), others.is_empty()) {
            (0, _) => Outcome::Failed("No test ran.".to_owned()),
            (passed, true) => Outcome::Passed(passed),
            (_, false) => {
                Outcome::Failed(format!("Not every test passes ({}).", others.join(", ")))
            }
        })
    }

    fn command(&self, executable: &Path, exercise: &Exercise) -> Command {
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
