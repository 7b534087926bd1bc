//! What the two ways of building an answer are given, and what they give back.

use std::path::{Path, PathBuf};

use super::diagnostics::Errors;
use super::rustc::Rustc;
use super::toolchain::Toolchain;
use crate::languages::{Job, Kind};
use crate::{Exercise, Result, Warning};

/// The name of the program that a build leaves in its folder.
pub const PROGRAM: &str = "answer";

/// All that it takes to build one answer.
#[derive(Clone)]
pub struct BuildPlan {
    pub exercise: &'static Exercise,
    /// The answer, named from the compiler's folder.
    pub file: PathBuf,
    /// A copy of the answer with probes, which is compiled in its place.
    pub instrumented: Option<PathBuf>,
    pub kind: Kind,
    pub method: Method,
    pub rustc: Rustc,
    pub cache: PathBuf,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Direct,
    /// The same, with the worked solutions in place of the earlier answers.
    OnWorkedSolutions,
    Cargo,
}

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// A program that takes questions.
    Verdict,
    /// The same, with given functions that report their calls.
    Trace,
    /// No program, only the warnings of this other compiler.
    Advice(&'a Toolchain),
}

#[derive(Default)]
pub struct Attempt {
    /// `None` if it was built.
    pub errors: Option<Errors>,
    /// Those about the answer itself.
    pub warnings: Vec<Warning>,
    pub files_read: Vec<PathBuf>,
}

impl BuildPlan {
    pub fn new(job: &Job) -> Result<Self> {
        Ok(BuildPlan {
            exercise: job.exercise,
            file: job.file.to_owned(),
            instrumented: None,
            kind: job.kind,
            method: job.workspace.method(job.exercise),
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

    /// Returns the text of the answer, or an empty text if it cannot be read.
    pub fn text(&self) -> String {
        std::fs::read_to_string(self.rustc.folder.join(&self.file)).unwrap_or_default()
    }
}

impl Attempt {
    /// Takes note of the sources in a file of Makefile rules, as rustc and Cargo write them.
    pub fn note_sources(&mut self, rules: &Path) {
        let rules = std::fs::read_to_string(rules).unwrap_or_default();
        let first = rules.lines().next().and_then(|rule| rule.split_once(": "));
        // No path has a line break, so one can stand for an escaped space.
        let sources = first.unwrap_or_default().1.replace("\\ ", "\n");
        for source in sources.split_terminator(' ') {
            self.files_read.push(source.replace('\n', " ").into());
        }
    }
}
