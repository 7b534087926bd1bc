//! Builds an answer by calling `rustc` directly, which is faster than calling Cargo.

use std::path::{Path, PathBuf};
use std::{fs, slice};

use super::plan::{BuildAttempt, BuildMethod, BuildPlan, BuildPurpose, EXECUTABLE_NAME};
use super::rustc::{Library, Rustc};
use super::support::{self, HARNESS, TRACED};
use super::{glue, starter};
use crate::{Error, Exercise, Result};

/// Builds the answer into the folder `out` by calling `rustc`. Compile errors are part of the
/// returned `BuildAttempt`, and are not an `Err`.
pub fn build_with_rustc(
    plan: &BuildPlan,
    purpose: BuildPurpose,
    out: &Path,
) -> Result<BuildAttempt> {
    let (exercise, rustc, cache) = (plan.exercise, &plan.rustc, &plan.cache);
    let code_tree = support::get_or_build_code_tree_crate(rustc, cache)?;
    let harness = support::build_or_reuse_cached_library(
        "harness",
        HARNESS,
        slice::from_ref(&code_tree),
        rustc,
        cache,
    )?;
    let (given, mut linked) = match purpose {
        BuildPurpose::Verdict => (vec![code_tree], vec![harness]),
        BuildPurpose::Trace => {
            let uses = [code_tree.clone(), harness.clone()];
            let traced =
                support::build_or_reuse_cached_library("traced", TRACED, &uses, rustc, cache)?;
            let both = [
                traced.with_name("code_tree"),
                code_tree.with_name("untraced"),
            ];
            ([&both[..], &[harness]].concat(), Vec::new())
        }
        BuildPurpose::Advice(toolchain) => {
            let linter = Rustc {
                toolchain: toolchain.clone(),
                ..rustc.clone()
            };
            return compile_answer_and_prerequisites(plan, &[code_tree], &linter, &[], out);
        }
    };

    linked.extend_from_slice(&given);
    linked.extend(
        exercise
            .with_needs()
            .map(|each| library_compiled_from_answer(each, out)),
    );
    // Line tables let a backtrace find the learner's line where `#[track_caller]` cannot.
    let flags = matches!(purpose, BuildPurpose::Trace).then_some("-Cdebuginfo=line-tables-only");
    let linker = rustc.start_compiling_program(EXECUTABLE_NAME, &linked, flags.as_slice(), out)?;
    let mut attempt = compile_answer_and_prerequisites(plan, &given, rustc, flags.as_slice(), out)?;
    if attempt.errors.is_none() {
        let glue = glue::generate_main(plan);
        attempt.errors = rustc.finish_compiling_program(linker, &glue)?.err();
    }
    Ok(attempt)
}

/// Compiles each earlier answer that the exercise needs as a library, and then the answer itself
/// with the compiler `last`. All of them can use the libraries in `given`. Stops at the first
/// answer that does not compile.
fn compile_answer_and_prerequisites(
    plan: &BuildPlan,
    given: &[Library],
    last: &Rustc,
    flags: &[&str],
    out: &Path,
) -> Result<BuildAttempt> {
    let mut attempt = BuildAttempt::default();
    for exercise in plan.exercise.with_needs() {
        let mut flags = flags.to_vec();
        let (rustc, file) = if exercise == plan.exercise {
            flags.extend(starter::flag_to_warn_of_unused_variables(plan));
            (last, plan.file_to_compile().to_owned())
        } else {
            (
                &plan.rustc,
                prepare_prerequisite_source_file(plan, exercise, out)?,
            )
        };
        let mut uses = given.to_vec();
        uses.extend(
            exercise
                .needs
                .iter()
                .map(|needed| library_compiled_from_answer(needed, out)),
        );
        let name = exercise.crate_name();
        let compiled = rustc.compile_library(&name, &file, &uses, out, &flags)?;
        attempt.add_sources_from_dep_info(&out.join(name).with_extension("d"));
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

/// Returns the source file for an earlier `exercise` whose code the answer calls. If `plan` uses
/// this project's own solutions in place of the learner's, the solution is first written into the
/// folder `out`.
fn prepare_prerequisite_source_file(
    plan: &BuildPlan,
    exercise: &Exercise,
    out: &Path,
) -> Result<PathBuf> {
    if plan.method != BuildMethod::OnWorkedSolutions {
        return Ok(exercise.answer_path().into());
    }
    let file = out.join(exercise.crate_name()).with_extension("rs");
    fs::write(&file, course::file(&exercise.answer_path())).map_err(Error::at(&file))?;
    Ok(file)
}

/// Returns the name and path of the library that the answer to `exercise` compiles to in `out`.
fn library_compiled_from_answer(exercise: &Exercise, out: &Path) -> Library {
    Library::in_folder(&exercise.crate_name(), out)
}
