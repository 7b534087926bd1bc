//! Whose answers a command is about.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::workspace::Workspace;

pub enum Subject {
    Workspace(Workspace),
    RustFile(PathBuf),
    /// A file or a folder.
    Scheme(PathBuf),
}

impl Subject {
    /// What a path on the command line stands for. No path is the current workspace.
    pub fn named(path: Option<PathBuf>) -> Result<Subject> {
        let Some(path) = path else {
            return Workspace::current().map(Subject::Workspace);
        };
        let unreadable = || format!("cannot read {}", path.display());
        if fs::metadata(&path).with_context(unreadable)?.is_dir() {
            if let Some(workspace) = Workspace::at(&path)? {
                return Ok(Subject::Workspace(workspace));
            }
            return Ok(Subject::Scheme(path));
        }
        // Opening a pipe or a device could wait for ever.
        ensure!(
            path.is_file(),
            "{} is not a regular file. Save the answer in one",
            path.display()
        );
        fs::File::open(&path).with_context(unreadable)?;
        let is_rust = path
            .extension()
            .is_some_and(|kind| kind.eq_ignore_ascii_case("rs"));
        Ok(if is_rust {
            Subject::RustFile(path)
        } else {
            Subject::Scheme(path)
        })
    }

    /// The first line of a report.
    pub fn whose(&self) -> String {
        match self {
            Subject::Workspace(workspace) => workspace.whose(),
            Subject::Scheme(path) => format!("Your Scheme answers in {}", path.display()),
            Subject::RustFile(file) => format!("Your answer in {}", file.display()),
        }
    }
}
