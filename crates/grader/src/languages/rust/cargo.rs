//! Building through Cargo: for tests, and for answers with dependencies of their own.

use std::io::{self, BufRead, BufReader, PipeReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use serde::Deserialize;

use super::diagnostics::Diagnostic;
use crate::process::Family;
use crate::{Error, Result, Settings, Warning};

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
    /// What Cargo says for itself, as about a manifest.
    pub complaints: String,
    /// Each with the name of its crate.
    pub warnings: Vec<(String, Warning)>,
}

#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Message {
    CompilerArtifact(Artifact),
    CompilerMessage { target: Target, message: Diagnostic },
}

/// Builds these packages of the workspace at `root`.
pub fn build(
    root: &Path,
    packages: &[String],
    flags: &[&str],
    settings: &Settings,
) -> Result<Build> {
    let (own_words, to_us) = io::pipe().map_err(Error::at(root))?;
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command
        .current_dir(root)
        .args([
            "build",
            "--keep-going",
            "--color=never",
            "--message-format=json-diagnostic-rendered-ansi",
        ])
        .args(packages.iter().flat_map(|package| ["--package", package]))
        .args(flags)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(to_us);
    let mut cargo = Family::spawn(command).map_err(|cause| {
        Error::Tool(format!(
            "cannot run cargo: {cause}\nInstall Rust: see https://rustup.rs"
        ))
    })?;

    let progress = settings.progress;
    let own_words = thread::spawn(move || relay(own_words, progress));
    let mut build = Build::default();
    let lines = cargo
        .take_stdout()
        .into_iter()
        .flat_map(|out| BufReader::new(out).lines());
    for line in lines.map_while(|line| line.ok()) {
        match serde_json::from_str(&line) {
            Ok(Message::CompilerArtifact(artifact)) => build.artifacts.push(artifact),
            Ok(Message::CompilerMessage { target, message }) => {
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
