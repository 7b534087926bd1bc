//! Running the programs that are timed.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

/// Builds `sicp-huffman` with optimisations, and returns its path.
pub fn build_release() -> Result<PathBuf> {
    let built = Command::new("cargo")
        .args(["build", "--release", "--package", "sicp-huffman"])
        .status()?;
    ensure!(built.success(), "cannot build sicp-huffman");
    Ok(env::current_exe()?.with_file_name(format!("sicp-huffman{}", env::consts::EXE_SUFFIX)))
}

/// `words` is split at spaces into the arguments.
pub fn command_in(program: &Path, words: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(words.split(' ')).current_dir(folder);
    command
}

/// If the command fails, its output is the error.
pub fn run(mut command: Command) -> Result<()> {
    let output = command.output()?;
    let printed = [output.stdout, output.stderr].concat();
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&printed).trim()
    );
    Ok(())
}
