//! Compares an answer with its starter, the file that the learner began from, and explains which of
//! the starter's functions are missing or changed.

use super::diagnostics::Diagnostic;
use super::outline;
use super::plan::BuildPlan;
use crate::Exercise;
use judge::text;

/// Returns the message for an answer that compiles, but has a function that is missing, private or
/// has the wrong signature. `error` is the compile error in the generated `main` that calls it.
pub fn explain_signature_mismatch(exercise: &Exercise, error: &Diagnostic) -> String {
    let (headline, call) = (error.headline(), error.source_lines_pointed_at());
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
            how_to_restore_supplied_functions(exercise),
        ),
        None => format!(
            "The file compiles, but a function is missing, is private or has the wrong signature. \
             The exercise expects:\n\n{}\n\nCalling it that way gives:\n\n  {headline}",
            text::indent(&signatures.join("\n")),
        ),
    }
}

/// Returns the name of the function that the starter supplies ready-made, such as `encode`, if this
/// answer may leave it out.
///
/// A workspace's answer must keep the function, because tests and later exercises call it. Any
/// other file may omit it, but a file that has a copy must keep the copy public.
pub fn function_that_answer_may_omit(plan: &BuildPlan) -> Option<&'static str> {
    let given = course::first_function_given_to_learner(&plan.exercise.crate_name())?;
    (!plan.kind.has_exercise_crates()
        && !outline::has_private_copy_of_function(&plan.read_answer_source(), given))
    .then_some(given.name)
}

/// Returns a flag that makes the compiler warn of unused variables, if the answer has no `todo!()`
/// any more but still has the `#![allow(…)]` line of the file that the learner began from.
pub fn flag_to_warn_of_unused_variables(plan: &BuildPlan) -> Option<&'static str> {
    let starter = course::file(&plan.exercise.path("starter.rs"));
    outline::has_leftover_allow_attribute(&plan.read_answer_source(), starter)
        .then_some("--force-warn=unused_variables")
}

/// Returns paragraphs to append to an error message. They tell the learner to restore the functions
/// that the exercise supplies ready-made, and show the original source of those functions.
pub fn how_to_restore_supplied_functions(exercise: &Exercise) -> String {
    let source = text::indent(course::given_functions(&exercise.crate_name()).trim_end());
    format!("\n\nTo restore the given function, replace your version with this code:\n\n{source}")
}
