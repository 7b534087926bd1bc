//! Runs an installed program as a new learner would: with no Rust, and with nothing cached.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

const RUST_TOOLS: [&str; 3] = ["cargo", "rustc", "rustup"];

/// An answer to 2.69 that never puts a merged tree back in order.
const WRONG: &str = "(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (successive-merge (cons (make-code-tree (car set) (cadr set)) (cddr set)))))";

pub struct Learner {
    home: TempDir,
    path: OsString,
}

impl Learner {
    pub fn new() -> Result<Learner> {
        let home = tempfile::tempdir()?;
        let path = path_without_rust(home.path())?;
        Ok(Learner { home, path })
    }

    pub fn home(&self) -> &Path {
        self.home.path()
    }

    /// Starts a Scheme folder, and has a wrong answer to 2.69 graded.
    pub fn first_verdict(&self, program: &Path) -> Result<()> {
        self.expect(program, "start --lang scheme", 0, "Your study folder")?;
        self.answer(WRONG)?;
        self.expect(program, "check 2.69 study", 1, "successive-merge: fail")
    }

    pub fn answer(&self, definition: &str) -> Result<()> {
        let text = format!("(load \"given.scm\")\n{definition}\n");
        Ok(fs::write(self.home().join("study/2.69.scm"), text)?)
    }

    /// Runs the program, which has to exit with `code` and print `text`.
    pub fn expect(&self, program: &Path, words: &str, code: i32, text: &str) -> Result<()> {
        eprintln!("\n$ sicp-huffman {words}");
        let mut command = Command::new(program);
        command.args(words.split(' ')).current_dir(self.home());
        let is_about_rust = |name: &str| name.starts_with("CARGO") || name.starts_with("RUST");
        for (name, _) in env::vars_os().filter(|it| it.0.to_str().is_some_and(is_about_rust)) {
            command.env_remove(name);
        }
        command.env("PATH", &self.path);
        // The program prefers these to the usual folders on every system.
        command.env("XDG_CACHE_HOME", self.home().join("cache"));
        command.env("XDG_DATA_HOME", self.home().join("data"));

        let output = command.output();
        let output = output.with_context(|| format!("cannot run {}", program.display()))?;
        let printed = [output.stdout, output.stderr].concat();
        let printed = String::from_utf8_lossy(&printed);
        ensure!(
            output.status.code() == Some(code) && printed.contains(text),
            "`sicp-huffman {words}` should exit with {code} and print \"{text}\". It ended with {}, \
             and printed:\n\n{printed}",
            output.status
        );
        eprintln!("{}", printed.lines().next().unwrap_or_default());
        Ok(())
    }
}

/// The PATH, with each folder that has Rust replaced by a folder of links in `scratch`.
fn path_without_rust(scratch: &Path) -> Result<OsString> {
    let is_rust = |file: &PathBuf| {
        file.file_stem()
            .is_some_and(|name| RUST_TOOLS.iter().any(|tool| name == *tool))
    };
    let mut folders = Vec::new();
    for folder in env::split_paths(&env::var_os("PATH").unwrap_or_default()) {
        let entries = fs::read_dir(&folder).into_iter().flatten().flatten();
        let files: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        if !files.iter().any(is_rust) {
            folders.push(folder);
            continue;
        }
        let links = scratch.join(format!("path-{}", folders.len()));
        fs::create_dir(&links)?;
        // Rust may share a folder, such as /usr/bin, with the Scheme interpreter.
        #[cfg(unix)]
        for file in files.iter().filter(|file| !is_rust(file)) {
            std::os::unix::fs::symlink(file, links.join(file.file_name().unwrap_or_default()))?;
        }
        folders.push(links);
    }
    Ok(env::join_paths(folders)?)
}
