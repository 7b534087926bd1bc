//! Hints for compile errors that come from misusing `code_tree` or changing a signature.

use syn::{Item, ReturnType, Signature, Type};

use super::diagnostics::Diagnostic;
use super::outline::on_large_stack;
use super::plan::Plan;

const USE_THE_NEW_SET: &str = "adjoin_set takes the old set and returns the new one, so keep its \
    result:\n\n  set = adjoin_set(tree, set);";

/// Names that learners try as methods or fields of a tree, and the call to suggest.
const MEMBERS: [(&[&str], &str); 6] = [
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

/// Advice that is shown below a compile error.
pub struct Hint {
    pub text: String,
    /// Whether the compiler's suggestion would mislead, and is left out.
    pub replaces_help: bool,
}

pub fn for_error(error: &Diagnostic, plan: &Plan) -> Option<Hint> {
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
    let text = match error.code()? {
        "E0382"
            if error.source_lines().contains("adjoin_set(")
                && says(&["value moved here"])
                && discards_set(error) =>
        {
            // The compiler suggests a clone, which would leave the set as it was for ever.
            let text = USE_THE_NEW_SET.to_owned();
            return Some(Hint {
                text,
                replaces_help: true,
            });
        }
        "E0308" if expects("Branch<") => "That needs a Branch, and a Tree may be a leaf, so get \
            the branch by matching: `if let Tree::Branch(branch) = tree`."
            .to_owned(),
        "E0308" if expects("Leaf<") => "That needs a Leaf, and a Tree may be a branch, so get the \
            leaf by matching: `if let Tree::Leaf(leaf) = tree`."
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
             with the index of its tree."
                .to_owned()
        }
        "E0599" | "E0609" | "E0616" => unknown_member(error)?,
        // The compiler would suggest changing the callers to fit the new signature.
        _ => {
            return changed_signature(plan).map(|text| Hint {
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

/// Whether the code at `error` discards the result of `adjoin_set`.
fn discards_set(error: &Diagnostic) -> bool {
    let lines = error.source_lines();
    let mut starts = lines
        .lines()
        .map(|line| line.trim_start().trim_start_matches("let _ = "));
    starts.any(|line| line.starts_with("adjoin_set("))
}

/// Suggests a function, such as `weight(&tree)`, for a tree's missing or private member.
fn unknown_member(error: &Diagnostic) -> Option<String> {
    let mut quoted = error.message.split('`').skip(1).step_by(2);
    let (member, owner) = (quoted.next()?, quoted.next()?);
    let is_ours = ["Tree", "Leaf", "Branch"]
        .iter()
        .any(|name| owner.contains(name));
    let (_, call) = MEMBERS
        .iter()
        .find(|(names, _)| is_ours && names.contains(&member))?;
    Some(format!(
        "As in the book, the parts of a tree are read by functions, so write `{call}`."
    ))
}

/// Finds a function whose arity or return type differs from the starter's.
fn changed_signature(plan: &Plan) -> Option<String> {
    let (text, expected) = (
        plan.read_source(),
        course::signatures(&plan.exercise.crate_name()),
    );
    on_large_stack(|| {
        let items = syn::parse_file(&text).ok()?.items;
        expected.iter().find_map(|line| {
            let wanted = syn::parse_str::<syn::ItemFn>(&format!("{line} {{}}"))
                .ok()?
                .sig;
            let (name, shape) = (&wanted.ident, shape_of(&wanted));
            let differs = |item: &Item| match item {
                Item::Fn(own) => own.sig.ident == *name && shape_of(&own.sig) != shape,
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

/// The number of parameters, and the outermost name in the return type, such as `Option`.
fn shape_of(signature: &Signature) -> (usize, Option<&syn::Ident>) {
    let name = match &signature.output {
        ReturnType::Type(_, result) => match &**result {
            Type::Path(it) => it.path.segments.last().map(|segment| &segment.ident),
            _ => None,
        },
        ReturnType::Default => None,
    };
    (signature.inputs.len(), name)
}
