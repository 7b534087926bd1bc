//! Grades answers in Rust: compiles them, runs them, and runs their snapshot tests.

mod book_tests;
mod build;
mod cargo;
mod configuration;
mod diagnostics;
mod direct;
mod glue;
// The harness is a separate crate. It is a module here only to be linted, formatted and tested.
#[cfg(test)]
#[allow(dead_code, unused_imports)]
mod harness;
mod hints;
mod instrument;
mod manifest;
mod outline;
mod plan;
mod program;
mod project;
mod rustc;
mod starter;
mod support;
mod toolchain;
mod workspace;

use judge::GIVEN_HAS_CHANGED;
use plan::Plan;
pub use workspace::Crates;

use super::files::Document;
use super::{Backend, Job, Layout, Loaded, Syntax};
use crate::{Exercise, Result, Settings, Verdict, Warning};

pub struct Rust;

impl Backend for Rust {
    fn syntax(&self) -> &'static Syntax {
        &Syntax {
            name: "Rust",
            extensions: &["rs"],
            layout: Layout::FileForEachExercise,
            spell: super::to_snake_case,
            call: super::comma_call,
            alias: "pub use your_name as NAME;",
            adapter: "",
        }
    }

    fn exercises_answered_in(
        &self,
        documents: &[&Document],
        _: &Settings,
    ) -> Vec<Vec<&'static Exercise>> {
        documents
            .iter()
            .map(|document| outline::exercises(document))
            .collect()
    }

    fn grade(&self, job: &Job) -> Result<Loaded> {
        let Loaded {
            report: built,
            program,
        } = compile(job)?;
        let Some(program) = program else {
            return Ok(built.into());
        };
        let mut report = job.exercise.grade(&*program, job.settings)?;
        for check in &mut report.checks {
            if check.misconception.as_deref() == Some(GIVEN_HAS_CHANGED) {
                let remedy = starter::how_to_restore(job.exercise);
                check.message += &remedy;
                check.illustration.push(remedy.trim_start().to_owned());
            }
        }
        if matches!(report.verdict, Verdict::Pass | Verdict::Fail) {
            report.warnings = built.warnings;
        }
        report.sources = built.sources;
        let program = Some(program);
        Ok(Loaded { report, program })
    }

    fn load(&self, job: &Job) -> Result<Option<Loaded>> {
        compile(job).map(Some)
    }

    fn lint(&self, job: &Job) -> Result<Vec<Warning>> {
        build::clippy_warnings(&Plan::new(job)?)
    }
}

fn compile(job: &Job) -> Result<Loaded> {
    program::Executable::compile(Plan::new(job)?)
}
