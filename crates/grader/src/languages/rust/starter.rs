//! Explains which of the starter's functions an answer has lost or changed.

use super::diagnostics::Diagnostic;
use super::outline;
use super::plan::Plan;
use crate::Exercise;
use judge::text;

/// Explains an `error` in the glue: a function is missing, private or wrongly declared.
pub fn explain_mismatch(exercise: &Exercise, error: &Diagnostic) -> String {
    let (headline, call) = (error.headline(), error.source_lines());
    let signatures = course::signatures(&exercise.crate_name());
    let blames = |name: &str| {
        [format!("::{name}("), format!("; {name} }}")]
            .iter()
            .any(|form| call.contains(form))
    };
    let own_are_fine = !course::functions_learner_must_write(&exercise.crate_name())
        .into_iter()
        .any(blames);
    let given = course::first_function_given_to_learner(&exercise.crate_name())
        .map(|function| function.name);
    match given.filter(|name| own_are_fine && blames(name)) {
        Some(name) => format!(
            "The file compiles, but the given function {name} is missing, private or has another \
             signature. The tests and later exercises call it, and that gives:\n\n  {headline}{}",
            how_to_restore(exercise),
        ),
        None => format!(
            "The file compiles, but a function is missing, is private or has the wrong signature. \
             The exercise expects:\n\n{}\n\nCalling it that way gives:\n\n  {headline}",
            text::indent(&signatures.join("\n")),
        ),
    }
}

/// The given function, such as `encode`, if this answer may leave it out.
pub fn optional_function(plan: &Plan) -> Option<&'static str> {
    let given = course::first_function_given_to_learner(&plan.exercise.crate_name())?;
    // In a workspace, tests and later exercises call it. Elsewhere, a copy must stay public.
    (!plan.kind.has_exercise_crates() && !outline::has_private_copy(&plan.read_source(), given))
        .then_some(given.name)
}

/// A flag that overrides the starter's `#![allow(…)]` once no `todo!()` is left.
pub fn warning_flag(plan: &Plan) -> Option<&'static str> {
    let starter = course::file(&plan.exercise.path("starter.rs"));
    outline::has_stale_allow(&plan.read_source(), starter)
        .then_some("--force-warn=unused_variables")
}

/// Paragraphs to append to a message, with the source of the given functions.
pub fn how_to_restore(exercise: &Exercise) -> String {
    let source = text::indent(course::given_functions(&exercise.crate_name()).trim_end());
    format!("\n\nTo restore the given function, replace your version with this code:\n\n{source}")
}
