//! Building through Cargo: for tests, and for answers with dependencies of their own.

use std::env;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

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
    /// Each with the name of its crate.
    pub warnings: Vec<(String, Warning)>,
}

#[derive(Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
enum Message {
    CompilerArtifact(Artifact),
    CompilerMessage { target: Target, message: Diagnostic },
}

/// Builds these packages of the workspace at `root`. Cargo's progress and its own errors go to
/// `progress`.
pub fn build(root: &Path, packages: &[String], flags: &[&str], progress: Stdio) -> Result<Build> {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command
        .current_dir(root)
        .args(["build", "--keep-going", "--message-format=json"])
        .args(packages.iter().flat_map(|package| ["--package", package]))
        .args(flags)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(progress);
    let mut cargo = Family::spawn(command).map_err(|cause| {
        Error::Tool(format!(
            "cannot run cargo: {cause}\nInstall Rust: see https://rustup.rs"
        ))
    })?;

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
    Ok(build)
}
