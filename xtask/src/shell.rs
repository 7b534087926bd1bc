//! Running other programs, with their command lines and their output shown to the user.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The root of the checkout that contains the current folder.
pub fn checkout_root() -> Result<PathBuf> {
    let here = env::current_dir()?;
    let root = here
        .ancestors()
        .find(|folder| folder.join("crates/sicp-huffman").is_dir());
    Ok(root
        .context("this command needs a checkout of sicp-huffman")?
        .to_owned())
}

/// A command to run at the checkout's root. `words` is split at white space into the arguments.
pub fn command_in_checkout(program: &str, words: &str) -> Result<Command> {
    let mut command = Command::new(program);
    command
        .args(words.split_whitespace())
        .current_dir(checkout_root()?);
    // `cargo run` sets these variables to describe xtask. If the command inherited them, build
    // scripts that depend on them would run again.
    let is_about_xtask =
        |name: &str| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_");
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_about_xtask)) {
        command.env_remove(name);
    }
    Ok(command)
}

pub fn cargo_command(words: &str) -> Result<Command> {
    command_in_checkout("cargo", words)
}

/// Prints the command line, and fails unless the command succeeds.
pub fn run(mut command: impl std::borrow::BorrowMut<Command>) -> Result<()> {
    let command = command.borrow_mut();
    let words = [command.get_program()]
        .into_iter()
        .chain(command.get_args());
    let line = words
        .map(|word| word.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" ");
    eprintln!("\n$ {line}");
    let status = command
        .status()
        .with_context(|| format!("cannot run `{line}`"))?;
    ensure!(status.success(), "`{line}` failed: {status}");
    Ok(())
}
