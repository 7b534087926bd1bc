//! Adds a hint to compile errors that come from misusing the types and functions of `code_tree`, or
//! from changing a function's signature.

use syn::{Item, ReturnType, Signature, Type};

use super::diagnostics::Diagnostic;
use super::outline::run_with_large_stack;
use super::plan::BuildPlan;

const USE_THE_NEW_SET: &str = "adjoin_set takes the old set and returns the new one, so keep its \
    result:\n\n  set = adjoin_set(tree, set);";

/// Names that learners try as methods or fields of a tree, each with the function call to suggest.
const MEMBER_REPLACEMENTS: [(&[&str], &str); 6] = [
    (&["weight"], "weight(&tree)"),
    (&["frequency", "weight_leaf"], "weight_leaf(leaf)"),
    (&["symbol", "symbol_leaf"], "symbol_leaf(leaf)"),
    (&["symbols"], "symbols(&tree)"),
    (&["is_leaf"], "is_leaf(&tree)"),
    (
        &[
            "left",
            "right",
            "left_branch",
            "right_branch",
            "choose_branch",
        ],
        "left_branch(branch)` or `right_branch(branch)",
    ),
];

/// Advice for the learner that is shown below a compile error.
pub struct Hint {
    pub text: String,
    /// Whether the compiler's suggestion would mislead the learner, and should be left out.
    pub replaces_help: bool,
}

/// Returns a hint for a compile `error` in the answer, if the error is a known common mistake.
pub fn hint_for_compile_error(error: &Diagnostic, plan: &BuildPlan) -> Option<Hint> {
    let says = |parts: &[&str]| {
        error
            .message_and_labels()
            .any(|it| parts.iter().all(|part| it.contains(part)))
    };
    let expects = |wanted: &str| {
        let mut mismatches = error
            .message_and_labels()
            .filter_map(|it| it.split_once(", found "));
        mismatches.any(|(expected, found)| expected.contains(wanted) && found.contains("Tree<"))
    };
    let text = match error.error_code_or_lint_name()? {
        "E0382"
            if error.source_lines_pointed_at().contains("adjoin_set(")
                && says(&["value moved here"])
                && discards_adjoin_set_result(error) =>
        {
            // The compiler suggests a clone, which would leave the set as it was for ever.
            let text = USE_THE_NEW_SET.to_owned();
            return Some(Hint {
                text,
                replaces_help: true,
            });
        }
        "E0308" if expects("Branch<") => "That needs a Branch, and a Tree may be a leaf, so get \
            the branch by matching: \
            `if let Tree::Branch(branch) = tree`."
            .to_owned(),
        "E0308" if expects("Leaf<") => "That needs a Leaf, and a Tree may be a branch, so get the \
            leaf by matching: \
            `if let Tree::Leaf(leaf) = tree`."
            .to_owned(),
        "E0308" | "E0277" if says(&["Bit", "integer"]) => {
            "A Bit is not a number here: its two values are `Bit::Zero` and `Bit::One`.".to_owned()
        }
        "E0277" | "E0599" | "E0369"
            if says(&["Tree<", "Ord"])
                || says(&["operation", "Tree<"])
                || says(&["compare `Tree<"]) =>
        {
            "Trees have no order of their own, so compare `weight(&tree)`, or keep each weight \
             with the \
             index of its tree."
                .to_owned()
        }
        "E0599" | "E0609" | "E0616" => hint_for_unknown_tree_member(error)?,
        // The compiler would suggest changing the callers to fit the new signature.
        _ => {
            return hint_for_changed_signature(plan).map(|text| Hint {
                text,
                replaces_help: true,
            });
        }
    };
    Some(Hint {
        text,
        replaces_help: false,
    })
}

/// Returns whether the code that `error` points at calls `adjoin_set` and discards the result.
fn discards_adjoin_set_result(error: &Diagnostic) -> bool {
    let lines = error.source_lines_pointed_at();
    let mut starts = lines
        .lines()
        .map(|line| line.trim_start().trim_start_matches("let _ = "));
    starts.any(|line| line.starts_with("adjoin_set("))
}

/// Returns a hint to call a function, such as `weight(&tree)`, if `error` is about a method or
/// field of a tree that does not exist or is private.
fn hint_for_unknown_tree_member(error: &Diagnostic) -> Option<String> {
    let mut quoted = error.message.split('`').skip(1).step_by(2);
    let (member, owner) = (quoted.next()?, quoted.next()?);
    let is_ours = ["Tree", "Leaf", "Branch"]
        .iter()
        .any(|name| owner.contains(name));
    let (_, call) = MEMBER_REPLACEMENTS
        .iter()
        .find(|(names, _)| is_ours && names.contains(&member))?;
    Some(format!(
        "As in the book, the parts of a tree are read by functions, so write `{call}`."
    ))
}

/// Returns a hint if one of the learner's functions differs from its declaration in the file that
/// the learner began from, in its number of parameters or in the name of its return type.
fn hint_for_changed_signature(plan: &BuildPlan) -> Option<String> {
    let (text, expected) = (
        plan.read_answer_source(),
        course::signatures(&plan.exercise.crate_name()),
    );
    run_with_large_stack(|| {
        let items = syn::parse_file(&text).ok()?.items;
        expected.iter().find_map(|line| {
            let wanted = syn::parse_str::<syn::ItemFn>(&format!("{line} {{}}"))
                .ok()?
                .sig;
            let (name, shape) = (&wanted.ident, arity_and_return_type(&wanted));
            let differs = |item: &Item| match item {
                Item::Fn(own) => own.sig.ident == *name && arity_and_return_type(&own.sig) != shape,
                _ => false,
            };
            items.iter().any(differs).then(|| {
                format!(
                    "The signature of your {name} differs from the starter's. The tests need this \
                     signature:\n\n  {line}"
                )
            })
        })
    })
}

/// Returns the number of parameters in `signature`, and the outermost name in its return type, such
/// as `Option`.
fn arity_and_return_type(signature: &Signature) -> (usize, Option<&syn::Ident>) {
    let name = match &signature.output {
        ReturnType::Type(_, result) => match &**result {
            Type::Path(it) => it.path.segments.last().map(|segment| &segment.ident),
            _ => None,
        },
        ReturnType::Default => None,
    };
    (signature.inputs.len(), name)
}
