//! Building through Cargo: for tests, and for answers with dependencies of their own.

use std::io::{self, BufRead, BufReader, PipeReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use serde::Deserialize;

use super::diagnostics::Diagnostic;
use crate::process::Family;
use crate::{Error, Result, Warning};

/// Something that Cargo built, or found to be fresh.
#[derive(Deserialize)]
pub struct Artifact {
    pub package_id: String,
    pub manifest_path: PathBuf,
    pub target: Target,
    pub filenames: Vec<PathBuf>,
    pub executable: Option<PathBuf>,
}

#[derive(Deserialize)]
pub struct Target {
    pub name: String,
}

/// What `cargo build` made, and the compiler's errors about the rest.
#[derive(Default)]
pub struct Build {
    pub artifacts: Vec<Artifact>,
    pub errors: String,
    /// What build scripts have set with `cargo::rustc-env`.
    pub variables: Vec<(String, String)>,
    /// What Cargo says for itself, as about a manifest.
    pub complaints: String,
    /// Each with the name of its crate.
    pub warnings: Vec<(String, Warning)>,
}

#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Line {
    BuildScriptExecuted { env: Vec<(String, String)> },
    CompilerArtifact(Artifact),
    CompilerMessage { target: Target, message: Diagnostic },
}

/// For [`build`]: these packages of the workspace that `folder` is in.
pub fn command(folder: &Path, packages: &[String]) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command
        .current_dir(folder)
        .args([
            "build",
            "--keep-going",
            "--color=never",
            "--message-format=json-diagnostic-rendered-ansi",
        ])
        .args(packages.iter().flat_map(|package| ["--package", package]));
    command
}

pub fn build(mut command: Command, progress: fn(&str)) -> Result<Build> {
    let (own_words, to_us) = io::pipe().map_err(Error::at("a pipe".as_ref()))?;
    command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(to_us);
    let mut cargo = Family::spawn(command).map_err(|cause| {
        Error::Tool(format!(
            "cannot run cargo: {cause}\nInstall Rust: see https://rustup.rs"
        ))
    })?;

    let own_words = thread::spawn(move || relay(own_words, progress));
    let mut build = Build::default();
    let lines = cargo
        .take_stdout()
        .into_iter()
        .flat_map(|out| BufReader::new(out).lines());
    for line in lines.map_while(|line| line.ok()) {
        match serde_json::from_str(&line) {
            Ok(Line::BuildScriptExecuted { env }) => build.variables.extend(env),
            Ok(Line::CompilerArtifact(artifact)) => build.artifacts.push(artifact),
            Ok(Line::CompilerMessage { target, message }) => {
                build.errors += message.error().unwrap_or_default();
                (build.warnings).extend(message.warning().map(|warning| (target.name, warning)));
            }
            _ => {}
        }
    }
    drop(cargo);
    build.complaints = own_words.join().unwrap_or_default();
    Ok(build)
}

/// Passes on what tells the user why they are waiting, and gives all that is not just progress.
fn relay(own_words: PipeReader, progress: fn(&str)) -> String {
    let mut complaints = String::new();
    for line in BufReader::new(own_words)
        .lines()
        .map_while(|line| line.ok())
    {
        match line.split_whitespace().next() {
            Some("Blocking") => {
                progress("Waiting for Cargo's lock, which another Cargo or your editor holds")
            }
            Some("Compiling" | "Downloading" | "Updating") => {
                progress(line.trim().trim_end_matches([' ', '.']))
            }
            Some("Finished" | "Downloaded" | "Locking" | "Adding") => {}
            _ => complaints.extend([&line, "\n"]),
        }
    }
    complaints
}
