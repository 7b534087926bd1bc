//! Whose answers a command is about.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use crate::workspace::Workspace;

pub enum Subject {
    Workspace(Workspace),
    RustFile(PathBuf),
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
        } else if path
            .extension()
            .is_some_and(|kind| kind.eq_ignore_ascii_case("rs"))
        {
            fs::File::open(&path).with_context(unreadable)?;
            return Ok(Subject::RustFile(path));
        }
        bail!(
            "{} is neither a Rust file nor a study folder",
            path.display()
        )
    }

    /// The first line of a report.
    pub fn whose(&self) -> String {
        match self {
            Subject::Workspace(workspace) => workspace.whose(),
            Subject::RustFile(file) => format!("Your answer in {}", file.display()),
        }
    }
}
