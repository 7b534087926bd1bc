//! Builds an answer into a program that replies to questions.
//!
//! The answer is first compiled as a library, so rustc's messages are the same as under Cargo. The
//! glue is then linked to it, and an error there can only mean a wrongly declared function.

use std::fs;
use std::path::Path;

use super::diagnostics::{Diagnostic, Errors, strip_colors};
use super::plan::{Attempt, BuildMethod, Plan, Purpose};
use super::{direct, hints, project, rustc, starter};
use crate::{Error, Report, Result, Verdict, Warning};
use judge::text;
use supervisor::scratch::{self, Scratch};

const GET_A_LINKER: &str = if cfg!(windows) {
    "install Visual Studio's C++ build tools"
} else if cfg!(target_os = "macos") {
    "run `xcode-select --install`"
} else {
    "install gcc or clang, or name one in Cargo's configuration"
};

/// Builds the answer into `out`. Success is an `Ungraded` report with the warnings and sources.
pub fn report(plan: &Plan, out: &Path) -> Result<Report> {
    let attempt = with_retry(plan, Purpose::Verdict, out)?;
    let mut report = match &attempt.errors {
        Some(errors) => {
            if !errors.blame_learner(&plan.rustc.folder, &plan.file) {
                ensure_tools_work(plan, out)?;
            }
            error_report(plan, errors)
        }
        None => Report::new(plan.exercise, Verdict::Ungraded),
    };
    report.warnings = attempt.errors.map_or(attempt.warnings, |_| Vec::new());
    report.sources = attempt.files_read;
    Ok(report)
}

/// Clippy's warnings without rustc's, or none if Clippy is not installed.
pub fn clippy_warnings(plan: &Plan) -> Result<Vec<Warning>> {
    let Some(clippy) = plan.rustc.toolchain.with_clippy() else {
        return Ok(Vec::new());
    };
    let mut warnings = build_once(plan, Purpose::Advice(&clippy), Scratch::new()?.path())?.warnings;
    warnings.retain(|warning| {
        warning
            .code
            .as_ref()
            .is_some_and(|lint| lint.starts_with("clippy::"))
    });
    Ok(warnings)
}

pub fn with_retry(plan: &Plan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    let first = build_once(plan, purpose, out)?;
    match &first.errors {
        // A linker or compiler can fail once for a reason outside the answer, such as being killed.
        Some(errors) if errors.files.is_empty() => build_once(plan, purpose, out),
        _ => Ok(first),
    }
}

fn build_once(plan: &Plan, purpose: Purpose, out: &Path) -> Result<Attempt> {
    match plan.method {
        BuildMethod::Cargo => project::build(plan, purpose, out),
        BuildMethod::Direct | BuildMethod::OnWorkedSolutions => direct::build(plan, purpose, out),
    }
}

fn error_report(plan: &Plan, errors: &Errors) -> Report {
    let error = |details| Report::explained(plan.exercise, Verdict::Error, details);
    let mut report = match errors.diagnostics.first() {
        Some(first) if errors.any_in_path(rustc::GENERATED_SOURCE) => {
            error(starter::explain_mismatch(plan.exercise, first))
        }
        // Only the first error is shown, because the later ones often follow from it.
        first => {
            let hint = first.and_then(|first| hints::for_error(first, plan));
            let in_color = match (first, &hint) {
                (Some(first), Some(hint)) if hint.replaces_help => first.without_help(),
                (Some(first), _) => first.rendered.trim_end().to_owned(),
                (None, _) => errors.in_color.trim_end().to_owned(),
            };
            let more = match errors.diagnostics.len() {
                0 | 1 => None,
                count => Some(format!(
                    "The compiler found {} after this one. Fix this one first, because later \
                     errors often follow from it.",
                    text::counted(count as u128 - 1, "more error")
                )),
            };
            let shown = text::indent(&strip_colors(&in_color));
            let mut paragraphs = vec![format!("It does not compile.\n\n{shown}")];
            paragraphs.extend(hint.map(|hint| hint.text));
            paragraphs.extend(more);
            let mut report = error(paragraphs.join("\n\n"));
            report.errors_in_color = Some(in_color);
            report
        }
    };
    report.errors = errors
        .diagnostics
        .iter()
        .map(Diagnostic::to_compile_error)
        .collect();
    // Cargo can fail, or a compiler be killed, through no fault of the answer: do not save that.
    report.is_provisional = plan.method == BuildMethod::Cargo || errors.files.is_empty();
    report
}

/// Fails if the worked solution does not build either, so the tools or the disk are at fault. Their
/// messages vary too much to tell.
fn ensure_tools_work(plan: &Plan, out: &Path) -> Result<()> {
    scratch::ensure_room(out).map_err(Error::at(out))?;
    scratch::ensure_room(&plan.cache).map_err(Error::at(&plan.cache))?;
    let file = out.join("worked_solution.rs");
    fs::write(&file, course::file(&plan.exercise.answer_path())).map_err(Error::at(&file))?;
    let worked = Plan {
        file,
        kind: crate::Kind::File,
        ..plan.clone()
    };
    let Some(errors) = build_once(&worked, Purpose::Verdict, out)?.errors else {
        return Ok(());
    };
    let mut message = format!(
        "not even the worked solution builds here, so your answer was not graded:\n\n{}\n\n\
         If a linker is missing, {GET_A_LINKER}. If a file in {} is damaged, delete that \
         folder.",
        errors.to_plain_text(),
        plan.cache.display()
    );
    if plan.method == BuildMethod::Cargo {
        message += " If Cargo cannot fetch a dependency, go online and check its name and address.";
    }
    Err(Error::Tool(message))
}
