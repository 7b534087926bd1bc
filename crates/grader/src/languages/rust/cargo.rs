//! Runs Cargo and reads its output.

use std::env;
use std::io::{self, BufRead, BufReader, PipeReader};
use std::path::{Path, PathBuf};
use std::process::{ChildStdout, Command, Stdio};
use std::thread;

use serde::Deserialize;
use serde_json::Value;

use super::diagnostics::{Diagnostic, Errors};
use crate::{Error, Result, Warning};
use supervisor::{ProcessTree, spawning};

/// A library or executable that Cargo built, or found to be up to date.
#[derive(Deserialize)]
pub struct Artifact {
    pub package_id: String,
    pub manifest_path: PathBuf,
    pub executable: Option<PathBuf>,
    target: Target,
}

#[derive(Deserialize)]
struct Target {
    kind: Vec<String>,
}

impl Artifact {
    /// Only an integration test's executable: Cargo builds a package's `src/main.rs` along with it.
    pub fn test_executable(&self) -> Option<&Path> {
        (self.executable.as_deref()).filter(|_| self.target.kind == ["test"])
    }
}

/// The result of `cargo build`.
#[derive(Default)]
pub struct Build {
    pub artifacts: Vec<Artifact>,
    pub errors: Errors,
    /// What build scripts set with `cargo::rustc-env`.
    pub variables: Vec<(String, String)>,
    /// From Cargo itself, for example about a manifest.
    pub messages: String,
    /// Each with the manifest of its package.
    pub warnings: Vec<(PathBuf, Warning)>,
}

/// The lines of Cargo's JSON output that we use.
#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Event {
    BuildScriptExecuted {
        env: Vec<(String, String)>,
    },
    CompilerArtifact(Artifact),
    CompilerMessage {
        manifest_path: PathBuf,
        message: Diagnostic,
    },
}

pub fn command(folder: &Path, verb: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command
        .current_dir(folder)
        .args([verb, "--color=never"])
        // Git would ask for a password on the terminal that `watch` is using.
        .env("GIT_TERMINAL_PROMPT", "0")
        // Incremental builds save no time on crates this small, and fail without file locks.
        .env("CARGO_INCREMENTAL", "0")
        .stdin(Stdio::null());
    command
}

/// A command for a generated `project`. It runs in `folder`, so the learner's configuration
/// applies.
pub fn project_command(project: &Path, folder: &Path, verb: &str) -> Command {
    let mut command = command(folder, verb);
    command
        .arg("--manifest-path")
        .arg(project.join("Cargo.toml"))
        .env("CARGO_TARGET_DIR", project.join("target"))
        .env("CARGO_BUILD_BUILD_DIR", project.join("target"));
    command
}

/// Returns Cargo's message if it fails.
pub fn update_lock_file(root: &Path) -> Option<String> {
    let mut update = command(root, "update");
    // Retrying a wrong address would delay the grading of the learner's next edit.
    update.arg("--workspace").env("CARGO_NET_RETRY", "0");
    let output = spawning::output(&mut update).ok()?;
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

/// The outer error: Cargo cannot run. The inner: the workspace is broken or lacks the package.
pub fn metadata(root: &Path, name: &str) -> Result<std::result::Result<Value, Errors>> {
    let mut command = command(root, "metadata");
    command.args(["--no-deps", "--format-version=1"]);
    let output = spawning::output(&mut command).map_err(cannot_run)?;
    let Ok(workspace) = serde_json::from_slice::<Value>(&output.stdout) else {
        let mut errors = Errors::from_text(&String::from_utf8_lossy(&output.stderr));
        let manifest = Some("Cargo.toml").filter(|name| errors.in_color.contains(name));
        errors.files.extend(manifest.map(str::to_owned));
        return Ok(Err(errors));
    };
    let mut packages = workspace["packages"].as_array().into_iter().flatten();
    let found = packages.find(|package| package["name"] == name).cloned();
    Ok(found
        .ok_or_else(|| Errors::from_text(&format!("error: the workspace has no package {name}"))))
}

/// Runs `command`, which must be a `cargo build`, and collects its output.
pub fn build(mut command: Command, progress: fn(&str)) -> Result<Build> {
    let (stderr, stderr_writer) = spawning::pipe().map_err(Error::at("a pipe".as_ref()))?;
    command.args([
        "--keep-going",
        "--message-format=json-diagnostic-rendered-ansi",
    ]);
    command.stdout(Stdio::piped()).stderr(stderr_writer);
    let mut cargo = ProcessTree::spawn(command).map_err(cannot_run)?;
    let messages = thread::spawn(move || forward_progress(stderr, progress));
    let mut build = cargo
        .take_stdout()
        .map_or_else(Build::default, read_messages);
    drop(cargo);
    build.messages = messages.join().unwrap_or_default();
    Ok(build)
}

impl Build {
    /// The compiler's errors, or Cargo's messages if there are none.
    pub fn into_errors(self) -> Errors {
        if self.errors.in_color.is_empty() {
            Errors::from_text(self.messages.trim_end())
        } else {
            self.errors
        }
    }
}

fn cannot_run(cause: io::Error) -> Error {
    Error::Tool(format!(
        "cannot run cargo: {cause}\nInstall Rust: see https://rustup.rs"
    ))
}

fn read_messages(messages: ChildStdout) -> Build {
    let mut build = Build::default();
    for line in BufReader::new(messages).lines().map_while(io::Result::ok) {
        match serde_json::from_str(&line) {
            Ok(Event::BuildScriptExecuted { env }) => build.variables.extend(env),
            Ok(Event::CompilerArtifact(artifact)) => build.artifacts.push(artifact),
            Ok(Event::CompilerMessage {
                manifest_path,
                message,
            }) => {
                build.errors.add_if_error(&message);
                (build.warnings)
                    .extend(message.to_warning().map(|warning| (manifest_path, warning)));
            }
            Err(_) => {}
        }
    }
    build
}

/// Passes on the lines that explain a wait, and returns those that are not about progress.
fn forward_progress(stderr: PipeReader, progress: fn(&str)) -> String {
    let mut messages = String::new();
    for line in BufReader::new(stderr).lines().map_while(io::Result::ok) {
        match line.split_whitespace().next() {
            Some("Blocking") => {
                progress("Waiting for Cargo's lock, which another Cargo or your editor holds")
            }
            Some("Compiling" | "Downloading" | "Updating") => {
                progress(line.trim().trim_end_matches([' ', '.']))
            }
            Some("Finished" | "Downloaded" | "Locking" | "Adding") => {}
            _ => messages.extend([&line, "\n"]),
        }
    }
    messages
}
