//! Builds an answer by calling `rustc` directly, which is faster than calling Cargo.

use std::path::{Path, PathBuf};
use std::{fs, slice};

use super::plan::{Attempt, BuildMethod, EXECUTABLE_NAME, Plan, Purpose};
use super::rustc::{Library, Rustc};
use super::support::{self, HARNESS, TRACED};
use super::{glue, starter};
use crate::{Error, Exercise, Result};

/// Builds the answer into `out`. Compile errors are not an `Err`.
pub fn build(plan: &Plan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    let (exercise, rustc, cache) = (plan.exercise, &plan.rustc, &plan.cache);
    let code_tree = support::code_tree(rustc, cache)?;
    let harness = support::library(
        "harness",
        HARNESS,
        slice::from_ref(&code_tree),
        rustc,
        cache,
    )?;
    let (given, mut linked) = match purpose {
        Purpose::Verdict => (vec![code_tree], vec![harness]),
        Purpose::Trace => {
            let uses = [code_tree.clone(), harness.clone()];
            let traced = support::library("traced", TRACED, &uses, rustc, cache)?;
            let both = [
                traced.with_name("code_tree"),
                code_tree.with_name("untraced"),
            ];
            ([&both[..], &[harness]].concat(), Vec::new())
        }
        Purpose::Advice(toolchain) => {
            let linter = Rustc {
                toolchain: toolchain.clone(),
                ..rustc.clone()
            };
            return compile_answers(plan, &[code_tree], &linter, &[], out);
        }
    };

    linked.extend_from_slice(&given);
    linked.extend(exercise.with_needs().map(|each| library_of(each, out)));
    // Line tables let a backtrace find the learner's line where `#[track_caller]` cannot.
    let flags = matches!(purpose, Purpose::Trace).then_some("-Cdebuginfo=line-tables-only");
    let linker = rustc.start_program(EXECUTABLE_NAME, &linked, flags.as_slice(), out)?;
    let mut attempt = compile_answers(plan, &given, rustc, flags.as_slice(), out)?;
    if attempt.errors.is_none() {
        let glue = glue::generate_main(plan);
        attempt.errors = rustc.finish_program(linker, &glue)?.err();
    }
    Ok(attempt)
}

/// Compiles the earlier answers and then, with `last`, this one. Stops at the first failure.
fn compile_answers(
    plan: &Plan,
    given: &[Library],
    last: &Rustc,
    flags: &[&str],
    out: &Path,
) -> Result<Attempt> {
    let mut attempt = Attempt::default();
    for exercise in plan.exercise.with_needs() {
        let mut flags = flags.to_vec();
        let (rustc, file) = if exercise == plan.exercise {
            flags.extend(starter::warning_flag(plan));
            (last, plan.file_to_compile().to_owned())
        } else {
            (&plan.rustc, earlier_source(plan, exercise, out)?)
        };
        let mut uses = given.to_vec();
        uses.extend(exercise.needs.iter().map(|needed| library_of(needed, out)));
        let name = exercise.crate_name();
        let compiled = rustc.compile_library(&name, &file, &uses, out, &flags)?;
        attempt.add_sources(&out.join(name).with_extension("d"));
        match compiled {
            Ok(warnings) => attempt.warnings = warnings,
            Err(errors) => {
                attempt.errors = Some(errors);
                break;
            }
        }
    }
    Ok(attempt)
}

/// The source of an earlier `exercise`. A worked solution is first written into `out`.
fn earlier_source(plan: &Plan, exercise: &Exercise, out: &Path) -> Result<PathBuf> {
    if plan.method != BuildMethod::OnWorkedSolutions {
        return Ok(exercise.answer_path().into());
    }
    let file = out.join(exercise.crate_name()).with_extension("rs");
    fs::write(&file, course::file(&exercise.answer_path())).map_err(Error::at(&file))?;
    Ok(file)
}

fn library_of(exercise: &Exercise, out: &Path) -> Library {
    Library::in_folder(&exercise.crate_name(), out)
}
