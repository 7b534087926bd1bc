//! Builds an answer's source into a program that replies to the grader's questions.
//!
//! The answer is first compiled as a library, so rustc's messages are the same as Cargo would show.
//! A short generated `main` (see `glue.rs`) is then linked to the library. A compile error in that
//! second step can only mean that a function is not declared as the exercise requires.

use std::fs;
use std::path::Path;

use super::diagnostics::{Diagnostic, Errors, strip_colors};
use super::plan::{BuildAttempt, BuildMethod, BuildPlan, BuildPurpose};
use super::{direct, hints, project, rustc, starter};
use crate::{Error, Report, Result, Verdict, Warning};
use judge::text;
use supervisor::scratch::{self, Scratch};

const HOW_TO_GET_A_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ build tools"
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang, or name one in Cargo's configuration"
};

/// Builds the answer into the folder `out`. On success, the report's verdict is `Ungraded`, and it
/// holds only the compiler's warnings and the files that were read. Otherwise the report has the
/// compiler's errors.
pub fn build_answer_and_report_errors(plan: &BuildPlan, out: &Path) -> Result<Report> {
    let attempt = build_answer_with_retry(plan, BuildPurpose::Verdict, out)?;
    let mut report = match &attempt.errors {
        Some(errors) => {
            if !errors.any_in_learner_files(&plan.rustc.folder, &plan.file) {
                ensure_worked_solution_builds(plan, out)?;
            }
            compile_error_report(plan, errors)
        }
        None => Report::new(plan.exercise, Verdict::Ungraded),
    };
    report.warnings = attempt.errors.map_or(attempt.warnings, |_| Vec::new());
    report.sources = attempt.files_read;
    Ok(report)
}

/// Returns Clippy's warnings about the answer, without those that rustc also gives. The list is
/// empty if Clippy is not installed.
pub fn clippy_warnings(plan: &BuildPlan) -> Result<Vec<Warning>> {
    let Some(clippy) = plan.rustc.toolchain.with_clippy() else {
        return Ok(Vec::new());
    };
    let mut warnings =
        build_answer_without_retry(plan, BuildPurpose::Advice(&clippy), Scratch::new()?.path())?
            .warnings;
    warnings.retain(|warning| {
        warning
            .code
            .as_ref()
            .is_some_and(|lint| lint.starts_with("clippy::"))
    });
    Ok(warnings)
}

/// Builds the answer, and builds it once more if it fails with errors that point at no file. A
/// linker or a compiler can fail once for a reason outside the answer, such as being killed.
pub fn build_answer_with_retry(
    plan: &BuildPlan,
    purpose: BuildPurpose,
    out: &Path,
) -> Result<BuildAttempt> {
    let first = build_answer_without_retry(plan, purpose, out)?;
    match &first.errors {
        Some(errors) if errors.files.is_empty() => build_answer_without_retry(plan, purpose, out),
        _ => Ok(first),
    }
}

/// Builds the answer once into the folder `out`, with Cargo or with `rustc` as `plan` says.
fn build_answer_without_retry(
    plan: &BuildPlan,
    purpose: BuildPurpose,
    out: &Path,
) -> Result<BuildAttempt> {
    match plan.method {
        BuildMethod::Cargo => project::build_with_cargo(plan, purpose, out),
        BuildMethod::Direct | BuildMethod::OnWorkedSolutions => {
            direct::build_with_rustc(plan, purpose, out)
        }
    }
}

/// Returns the report on an answer that does not build.
fn compile_error_report(plan: &BuildPlan, errors: &Errors) -> Report {
    let error = |details| Report::explained(plan.exercise, Verdict::Error, details);
    let mut report = match errors.diagnostics.first() {
        Some(first) if errors.any_in_path(rustc::GENERATED_SOURCE) => {
            error(starter::explain_signature_mismatch(plan.exercise, first))
        }
        // Only the first error is shown, because the later ones often follow from it.
        first => {
            let hint = first.and_then(|first| hints::hint_for_compile_error(first, plan));
            let in_color = match (first, &hint) {
                (Some(first), Some(hint)) if hint.replaces_help => {
                    first.render_without_help_section()
                }
                (Some(first), _) => first.rendered.trim_end().to_owned(),
                (None, _) => errors.in_color.trim_end().to_owned(),
            };
            let more = match errors.diagnostics.len() {
                0 | 1 => None,
                count => Some(format!(
                    "The compiler found {} after this one. Fix this one first, because later \
                     errors \
                     often follow from it.",
                    text::counted(count as u128 - 1, "more error")
                )),
            };
            let start = [
                "It does not compile.".to_owned(),
                text::indent(&strip_colors(&in_color)),
            ];
            let paragraphs = start
                .into_iter()
                .chain(hint.map(|hint| hint.text))
                .chain(more);
            let mut report = error(paragraphs.collect::<Vec<_>>().join("\n\n"));
            report.errors_in_color = Some(in_color);
            report
        }
    };
    report.errors = errors
        .diagnostics
        .iter()
        .map(Diagnostic::to_compile_error)
        .collect();
    // Cargo can fail, and a compiler can be killed, for reasons outside the answer's files. Such a
    // report is not saved.
    report.is_provisional = plan.method == BuildMethod::Cargo || errors.files.is_empty();
    report
}

/// Builds this project's own solution after a learner's answer has failed to build. Returns an
/// error if that fails too, which means that the tools or the disk are at fault and not the answer.
/// The messages of tools vary too much to tell this from them.
fn ensure_worked_solution_builds(plan: &BuildPlan, out: &Path) -> Result<()> {
    scratch::ensure_room(out).map_err(Error::at(out))?;
    scratch::ensure_room(&plan.cache).map_err(Error::at(&plan.cache))?;
    let file = out.join("worked_solution.rs");
    fs::write(&file, course::file(&plan.exercise.answer_path())).map_err(Error::at(&file))?;
    let worked = BuildPlan {
        file,
        kind: crate::Kind::File,
        ..plan.clone()
    };
    let Some(errors) = build_answer_without_retry(&worked, BuildPurpose::Verdict, out)?.errors
    else {
        return Ok(());
    };
    let mut message = format!(
        "not even the worked solution builds here, so your answer was not graded:\n\n{}\n\n\
         If a linker is missing, {HOW_TO_GET_A_LINKER}. If a file in {} is damaged, delete that \
         folder.",
        errors.to_plain_text(),
        plan.cache.display()
    );
    if plan.method == BuildMethod::Cargo {
        message += " If Cargo cannot fetch a dependency, go online and check its name and address.";
    }
    Err(Error::Tool(message))
}
