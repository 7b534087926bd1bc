//! Answers in Rust: building one, and grading or running it.

mod book_tests;
mod build;
mod cargo;
mod configuration;
mod diagnostics;
mod direct;
mod glue;
// A crate of its own, built beside the answers. It is named here to be linted and formatted.
#[cfg(test)]
#[allow(dead_code, unused_imports)]
mod harness;
mod manifest;
mod panics;
mod project;
mod recipe;
mod rustc;
mod stamp;
mod starter;
mod support;
mod toolchain;

use std::path::{Path, PathBuf};

pub use book_tests::{Tests, run_tests};
use recipe::Recipe;

use super::{Job, Judged, Language};
use crate::{Error, Exercise, Measurements, Report, Result, Settings, Shown, Verdict, Warning};
use judge::{GIVEN_HAS_CHANGED, Program};

pub(super) struct Rust;

impl Language for Rust {
    fn name(&self) -> &'static str {
        "Rust"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["rs"]
    }

    fn has_a_file_for_each_exercise(&self) -> bool {
        true
    }

    fn judge(&self, job: &Job) -> Result<Judged> {
        let here = std::env::current_dir().map_err(Error::at(".".as_ref()))?;
        judge(
            job.exercise,
            &Sources::lone_file(&here, job.file),
            job.cache,
            job.settings,
        )
    }

    fn spell(&self, name: &str) -> String {
        super::in_snake_case(name)
    }

    fn alias(&self, name: &str) -> String {
        format!("pub use your_name as {};", self.spell(name))
    }
}

/// Where a Rust answer is.
#[derive(Clone, Debug)]
pub struct Sources {
    /// The compiler runs here, and names files from here.
    root: PathBuf,
    /// The answer, if it is not the workspace's own.
    file: Option<PathBuf>,
    earlier: Earlier,
}

/// Where the answers that it builds on come from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Earlier {
    Worked,
    Workspace,
    WorkspaceThroughCargo,
}

impl Sources {
    /// The answer in the workspace at `root`. Calling `rustc` directly is fastest, but a crate that
    /// has dependencies or settings of its own `needs_cargo`.
    pub fn workspace(root: &Path, needs_cargo: bool) -> Sources {
        Sources {
            root: root.to_owned(),
            file: None,
            earlier: match needs_cargo {
                true => Earlier::WorkspaceThroughCargo,
                false => Earlier::Workspace,
            },
        }
    }

    /// The same, with `file` in place of the workspace's own answer.
    pub fn with_file(self, file: &Path) -> Sources {
        Sources {
            file: Some(file.to_owned()),
            ..self
        }
    }

    /// A file in no workspace, named from `folder`. It builds on the worked solutions.
    pub fn lone_file(folder: &Path, file: &Path) -> Sources {
        Sources {
            root: folder.to_owned(),
            file: Some(file.to_owned()),
            earlier: Earlier::Worked,
        }
    }

    fn file_of(&self, exercise: &Exercise) -> PathBuf {
        self.file
            .clone()
            .unwrap_or_else(|| exercise.answer_path().into())
    }
}

/// Whether a file's name says that it is in Rust.
pub fn is_source(path: &Path) -> bool {
    Rust.extensions().contains(&&*super::files::extension(path))
}

/// Grades an answer. What is the same for every answer is built once and kept in `cache`.
///
/// The answers that it needs are taken to pass: grade them first.
pub fn grade(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Report> {
    Ok(judge(exercise, sources, cache, settings)?.report)
}

fn judge(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Judged> {
    let built = build::build(Recipe::new(exercise, sources, cache, settings)?)?;
    let mut report = match &built.program {
        Ok(program) => exercise.grade(program, settings)?,
        Err(report) => Report::clone(report),
    };
    for check in &mut report.checks {
        if check.misconception.as_deref() == Some(GIVEN_HAS_CHANGED) {
            check.message += &starter::how_to_restore(exercise);
        }
    }
    if matches!(report.verdict, Verdict::Pass | Verdict::Fail) {
        report.warnings = built.warnings;
    }
    report.file = Some(sources.file_of(exercise).display().to_string());
    report.sources = built.files_read;
    let program = built.program.ok().map(|program| Box::new(program) as _);
    Ok(Judged { report, program })
}

/// A name for the compiler that grades in `folder`, which changes when the compiler does.
pub fn compiler_identity(folder: &Path, cache: &Path) -> Result<String> {
    Ok(toolchain::Toolchain::find(folder, cache)?.identity())
}

/// Clippy's advice on an answer that compiles. There is none if Clippy is not installed.
pub fn advise(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Vec<Warning>> {
    build::advice(&Recipe::new(exercise, sources, cache, settings)?)
}

/// What an answer makes of the book's examples.
pub fn show(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Shown> {
    ask(exercise, sources, cache, settings, |programs| {
        exercise.show(programs, settings)
    })
}

/// The comparisons that an answer to 2.68 makes, for alphabets of these sizes (2 or more).
pub fn measure(
    sizes: &[u32],
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
) -> Result<Shown<Measurements>> {
    ask(
        Measurements::SUBJECT,
        sources,
        cache,
        settings,
        |programs| Measurements::of_answer(sizes, programs, settings),
    )
}

fn ask<T>(
    exercise: &Exercise,
    sources: &Sources,
    cache: &Path,
    settings: &Settings,
    inquire: impl FnOnce(&[(&Exercise, &dyn Program)]) -> Result<Shown<T>>,
) -> Result<Shown<T>> {
    let recipe = Recipe::new(exercise, sources, cache, settings)?;
    match build::build(recipe)?.program {
        Ok(program) => inquire(&[(exercise, &program)]),
        Err(report) => Ok(Err(report.details.unwrap_or_default())),
    }
}
