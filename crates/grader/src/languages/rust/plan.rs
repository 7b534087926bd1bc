//! The inputs and results of a build, for both `direct` and `project`.

use std::path::{Path, PathBuf};

use super::diagnostics::Errors;
use super::rustc::Rustc;
use super::toolchain::Toolchain;
use crate::languages::{Job, Kind};
use crate::{Exercise, Result, Warning};

pub const EXECUTABLE_NAME: &str = "answer";

/// Everything that is needed to build one answer.
#[derive(Clone)]
pub struct Plan {
    pub exercise: &'static Exercise,
    /// May be relative to the compiler's folder.
    pub file: PathBuf,
    /// A copy with probes, which is compiled instead of `file`.
    pub instrumented: Option<PathBuf>,
    pub kind: Kind,
    pub method: BuildMethod,
    pub rustc: Rustc,
    pub cache: PathBuf,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BuildMethod {
    /// By `rustc`, on the learner's earlier answers.
    Direct,
    /// By `rustc`, on the worked solutions to the earlier exercises.
    OnWorkedSolutions,
    /// By Cargo, because the crate has added dependencies or settings.
    Cargo,
}

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// A program to grade.
    Verdict,
    /// A program that also reports its calls of given functions.
    Trace,
    /// Only the warnings of this toolchain, whose compiler is Clippy.
    Advice(&'a Toolchain),
}

#[derive(Default)]
pub struct Attempt {
    pub errors: Option<Errors>,
    /// About the answer itself, not its dependencies.
    pub warnings: Vec<Warning>,
    pub files_read: Vec<PathBuf>,
}

impl Plan {
    pub fn new(job: &Job) -> Result<Self> {
        Ok(Plan {
            exercise: job.exercise,
            file: job.file.to_owned(),
            instrumented: None,
            kind: job.kind,
            method: job.workspace.build_method(job.exercise),
            rustc: Rustc {
                toolchain: job.workspace.toolchain(job.cache)?,
                folder: job.workspace.root.clone(),
                settings: *job.settings,
            },
            cache: job.cache.to_owned(),
        })
    }

    pub fn file_to_compile(&self) -> &Path {
        self.instrumented.as_ref().unwrap_or(&self.file)
    }

    /// The answer's source, or nothing if it cannot be read.
    pub fn read_source(&self) -> String {
        std::fs::read_to_string(self.rustc.folder.join(&self.file)).unwrap_or_default()
    }
}

impl Attempt {
    /// Adds the sources in `rules`, a `.d` file of Makefile rules, to `files_read`.
    pub fn add_sources(&mut self, rules: &Path) {
        let rules = std::fs::read_to_string(rules).unwrap_or_default();
        let first = rules.lines().next().and_then(|rule| rule.split_once(": "));
        // Paths contain no line breaks, so one can stand for an escaped space during the split.
        let sources = first.unwrap_or_default().1.replace("\\ ", "\n");
        for source in sources.split_terminator(' ') {
            self.files_read.push(source.replace('\n', " ").into());
        }
    }
}
