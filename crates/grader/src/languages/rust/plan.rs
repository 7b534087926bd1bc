//! The inputs and results of building an answer. Both ways of building use them: `direct`, which
//! calls `rustc`, and `project`, which calls Cargo.

use std::path::{Path, PathBuf};

use super::diagnostics::Errors;
use super::rustc::Rustc;
use super::toolchain::Toolchain;
use crate::languages::{Job, Kind};
use crate::{Exercise, Result, Warning};

/// The name of the executable that a build writes to its output folder.
pub const EXECUTABLE_NAME: &str = "answer";

/// Everything that is needed to build one answer: its file, the compiler, and the way to build it.
#[derive(Clone)]
pub struct BuildPlan {
    pub exercise: &'static Exercise,
    /// The path of the answer's file, which may be relative to the folder that the compiler runs
    /// in.
    pub file: PathBuf,
    /// The path of a copy of the answer with added tracing code, which reports each statement as it
    /// runs. If it is set, the copy is compiled instead of `file`.
    pub instrumented: Option<PathBuf>,
    pub kind: Kind,
    pub method: BuildMethod,
    pub rustc: Rustc,
    pub cache: PathBuf,
}

/// The way in which a learner's Rust answer is compiled: by Cargo, or by `rustc` alone.
#[derive(Clone, Copy, PartialEq)]
pub enum BuildMethod {
    /// The answer is built by calling `rustc`, with the learner's earlier answers as dependencies.
    Direct,
    /// The answer is built by calling `rustc`, with the worked solutions to the earlier exercises
    /// as dependencies.
    OnWorkedSolutions,
    /// The answer is built by Cargo, because its crate has added dependencies or settings.
    Cargo,
}

/// The reason for building an answer, which decides what the build produces.
#[derive(Clone, Copy)]
pub enum BuildPurpose<'a> {
    /// The build produces a program that runs the answer on the grader's test inputs, so that the
    /// answer can be graded.
    Verdict,
    /// The build produces a program that runs the answer, and also reports each of its calls of the
    /// book's functions, such as `left_branch`.
    Trace,
    /// The build only collects the warnings of this toolchain, whose compiler is Clippy.
    Advice(&'a Toolchain),
}

/// The result of one attempt to build an answer.
#[derive(Default)]
pub struct BuildAttempt {
    /// The errors that stopped the build, or `None` if it succeeded.
    pub errors: Option<Errors>,
    /// The compiler's warnings about the answer itself, and not about its dependencies.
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
            method: job.workspace.choose_build_method(job.exercise),
            rustc: Rustc {
                toolchain: job.workspace.toolchain(job.cache)?,
                folder: job.workspace.root.clone(),
                settings: *job.settings,
            },
            cache: job.cache.to_owned(),
        })
    }

    /// Returns the file to give to the compiler: the copy of the answer that has tracing code
    /// added, if there is one, or else the answer's own file.
    pub fn file_to_compile(&self) -> &Path {
        self.instrumented.as_ref().unwrap_or(&self.file)
    }

    /// Reads the answer's source file. Returns an empty string if the file cannot be read.
    pub fn read_answer_source(&self) -> String {
        std::fs::read_to_string(self.rustc.folder.join(&self.file)).unwrap_or_default()
    }
}

impl BuildAttempt {
    /// Adds to `files_read` the source files that are listed in `rules`. That is a `.d` file of
    /// Makefile rules, as rustc and Cargo write it.
    pub fn add_sources_from_dep_info(&mut self, rules: &Path) {
        let rules = std::fs::read_to_string(rules).unwrap_or_default();
        let first = rules.lines().next().and_then(|rule| rule.split_once(": "));
        // Paths contain no line breaks, so one can stand for an escaped space during the split.
        let sources = first.unwrap_or_default().1.replace("\\ ", "\n");
        for source in sources.split_terminator(' ') {
            self.files_read.push(source.replace('\n', " ").into());
        }
    }
}
