//! Running the exercises' snapshot tests, and making sure that they really ran.

use std::iter;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::cargo;
use crate::{Check, Error, Exercise, Result, Settings, parallel};
use supervisor::{Input, Stop, Supervised};

const NAME: &str = "snapshot tests";

/// The snapshot tests of a workspace, which can be built while something else goes on.
pub struct Tests {
    root: PathBuf,
    settings: Settings,
    is_afresh: bool,
    /// The packages that are being built, and that build.
    begun: Option<(Vec<String>, cargo::Running)>,
}

/// One check for each exercise, on its `tests/book.rs` in the workspace at `root`. The message of
/// one that holds is the number of tests.
pub fn run_tests(root: &Path, exercises: &[&Exercise], settings: &Settings) -> Result<Vec<Check>> {
    Tests::begin(root, &[], settings)?.run(exercises)
}

impl Tests {
    /// Starts to build those of the exercises that are `likely` to be asked for.
    pub fn begin(root: &Path, likely: &[&Exercise], settings: &Settings) -> Result<Tests> {
        let mut tests = Tests {
            root: root.to_owned(),
            settings: *settings,
            is_afresh: false,
            begun: None,
        };
        tests.aim_at(likely)?;
        Ok(tests)
    }

    /// Waits for the part of the build that leaves a core free: after insta, nearly all that is left
    /// is rstest's macros.
    pub fn wait_for_a_lull(&self) {
        if let Some((_, build)) = &self.begun {
            build.wait_for("insta", self.settings.deadline);
        }
    }

    /// The check of one exercise, with its answers built anew. Cargo goes by times, and misses an
    /// answer that an older file has replaced.
    pub fn afresh(root: &Path, exercise: &Exercise, settings: &Settings) -> Result<Check> {
        let mut tests = Tests::begin(root, &[], settings)?;
        tests.is_afresh = true;
        Ok(tests.run(&[exercise])?.remove(0))
    }

    /// Gives what [`run_tests`] does.
    pub fn run(mut self, exercises: &[&Exercise]) -> Result<Vec<Check>> {
        self.aim_at(exercises)?;
        let (wanted, build) = (self.begun)
            .map(|(packages, running)| (packages.len(), running.finish()))
            .unwrap_or_default();
        let built = (build.artifacts.iter()).filter(|built| built.executable.is_some());
        if built.count() < wanted && !build.errors.have_a_place() {
            let said = format!("{}\n{}", build.errors.plain(), build.complaints);
            return Err(Error::Tool(format!(
                "cargo could not build the tests:\n{}",
                said.trim()
            )));
        }
        checks(&build, &self.root, exercises, &self.settings)
    }

    /// A build of other tests is stopped, as one of those may never finish compiling.
    fn aim_at(&mut self, exercises: &[&Exercise]) -> Result<()> {
        let present = exercises
            .iter()
            .filter(|exercise| self.root.join(exercise.path("tests/book.rs")).exists());
        let packages = Vec::from_iter(present.map(|exercise| exercise.crate_name()));
        self.begun.take_if(|(begun, _)| *begun != packages);
        if self.begun.is_some() || packages.is_empty() {
            return Ok(());
        }
        let mut command = cargo::command(&self.root, "build");
        command.args(["--test", "book"]);
        for package in &packages {
            command.args(["--package", package]);
        }
        if self.is_afresh {
            // A setting that it has not seen. Cleaning would take from a shared target folder.
            for exercise in exercises[0].with_needs() {
                let (name, units) = (exercise.crate_name(), fastrand::u32(1..));
                command.arg(format!(
                    "--config=profile.dev.package.{name}.codegen-units={units}"
                ));
            }
        }
        // Named too, the runner lends its features to the crates that it shares with the tests, and
        // those are not built a second time.
        if self.root.join("crates/sicp-huffman").exists() {
            command.args(["--package", "xtask"]);
        }
        self.begun = Some((
            packages,
            cargo::Running::start(command, self.settings.progress)?,
        ));
        Ok(())
    }
}

fn checks(
    build: &cargo::Build,
    root: &Path,
    exercises: &[&Exercise],
    settings: &Settings,
) -> Result<Vec<Check>> {
    parallel::map(exercises, |exercise| {
        let mut own = build
            .artifacts
            .iter()
            .filter(|built| built.manifest_path.ends_with(exercise.path("Cargo.toml")));
        let outcome = match own.find_map(|built| built.executable.as_ref()) {
            Some(executable) => run(executable, root, exercise, settings)?,
            None => Err("The tests are missing or do not compile.".to_owned()),
        };
        Ok(match outcome {
            Ok(count) => {
                let mut check = Check::passed(NAME);
                check.message = format!("{count} tests ran");
                check
            }
            Err(problem) => Check::failed(
                NAME,
                format!(
                    "{problem} `cargo test -p {}` shows more. If you changed the tests, `start` restores them.",
                    exercise.crate_name()
                ),
            ),
        })
    })
}

/// How many tests passed, if all did. What an answer prints can land in the middle of libtest's
/// lines, so each test has a process of its own, and an exit code.
fn run(
    executable: &Path,
    root: &Path,
    exercise: &Exercise,
    settings: &Settings,
) -> Result<std::result::Result<usize, String>> {
    let start = |arguments: &[&str], marker: &str| {
        let mut command = command(executable, root, exercise);
        command.args(arguments);
        Supervised::spawn(command, Input::Nothing, marker)
    };
    let mut list = start(&["--list"], "")?;
    let lines = iter::from_fn(|| list.listen(settings.setup_deadline()).line.ok());
    let names =
        Vec::from_iter(lines.filter_map(|line| Some(line.strip_suffix(": test")?.to_owned())));

    let mut others = Vec::new();
    for name in &names {
        let mut test = start(&["--color=never", "--exact", name], "test result: ")?;
        let mut summary = None;
        let stop = loop {
            match test.listen(settings.deadline * 5).line {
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

fn command(executable: &Path, root: &Path, exercise: &Exercise) -> Command {
    let folder = root.join(exercise.path(""));
    let mut command = Command::new(executable);
    command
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
    command
}
