//! The functions that a starter declares, for when a learner's file no longer has them.

use super::diagnostics::Diagnostic;
use super::outline;
use super::plan::BuildPlan;
use crate::Exercise;
use judge::text;

/// Explains the `error` in the glue of a file that compiles, but cannot be called as the glue calls it.
pub fn mismatch(exercise: &Exercise, error: &Diagnostic) -> String {
    let (headline, call) = (error.headline(), error.source_lines());
    let signatures = course::signatures(&exercise.crate_name());
    let blames = |name: &str| {
        [format!("::{name}("), format!("; {name} }}")]
            .iter()
            .any(|form| call.contains(form))
    };
    let own_are_fine = !course::functions_to_write(&exercise.crate_name())
        .into_iter()
        .any(blames);
    let given = course::first_given_function(&exercise.crate_name()).map(|function| function.name);
    match given.filter(|name| own_are_fine && blames(name)) {
        Some(name) => format!(
            "The file compiles, but the given function {name} is missing, private or has another \
             signature. The tests and later exercises call it, and that gives:\n\n  {headline}{}",
            how_to_restore(exercise),
        ),
        None => format!(
            "The file compiles, but a function is missing, private or has another signature. \
             The exercise expects:\n\n{}\n\nCalling it that way gives:\n\n  {headline}",
            text::indent(&signatures.join("\n")),
        ),
    }
}

/// The given function, if the answer may leave it out. Tests and later exercises call a workspace's,
/// but a named file needs only the answer. One that has a copy must keep it public.
pub fn optional_function(plan: &BuildPlan) -> Option<&'static str> {
    let given = course::first_given_function(&plan.exercise.crate_name())?;
    (!plan.kind.has_crates() && !outline::has_a_private_copy(&plan.text(), given))
        .then_some(given.name)
}

/// Returns a flag that makes the compiler warn of unused variables, if the answer has no `todo!()`
/// any more but still has the starter's line that hides those warnings.
pub fn flag_to_show_warnings(plan: &BuildPlan) -> Option<&'static str> {
    let starter = course::file(&plan.exercise.path("starter.rs"));
    outline::needlessly_hides_warnings(&plan.text(), starter)
        .then_some("--force-warn=unused_variables")
}

/// Paragraphs to add to a message about the given function.
pub fn how_to_restore(exercise: &Exercise) -> String {
    let source = text::indent(course::given_functions(&exercise.crate_name()).trim_end());
    format!("\n\nTo get it back, replace it with this:\n\n{source}")
}
