//! Finds merges that Huffman's method never makes, in a returned tree or in a trace.

use code_tree::*;

use super::MergeCase;
use crate::cause::Cause;
use crate::checks::oracle::{self, sorted_weights, subtrees};
use crate::checks::trace::WrongCall;
use crate::events::{Call, ObservedValue, TracedFunction};
use crate::question::{Reply, Value, Word};
use crate::text;

type Node = Tree<Word>;

/// A sentence on the lightest two siblings that no Huffman tree has.
pub fn wrong_siblings(case: &MergeCase, tree: &Node) -> Option<String> {
    let possible = oracle::merges(&case.frequencies());
    let all = nodes(tree).filter_map(|(node, _)| subtrees(node));
    let wrong = all.filter(|&sides| !possible.contains(&sorted_weights(sides)));
    let [left, right] = wrong
        .min_by_key(|&sides| sorted_weights(sides))?
        .map(|it| text::tree_value(it, true));
    Some(format!(
        "In your tree {left} and {right} are siblings. No Huffman tree for these pairs has \
         siblings of those weights."
    ))
}

/// The first call of `make-code-tree` that is provably wrong.
pub fn first_wrong(case: &MergeCase, reply: &Reply, calls: &[Call]) -> Option<WrongCall> {
    // An answer may discard a merge, or make the right ones in another order. So a merge is wrong
    // only if its result is used and no Huffman tree has it.
    let merges = used_merges(reply, calls)?;
    let possible = oracle::merges(&case.frequencies());
    let mut unmerged = make_leaf_set(&case.0);
    // Once a tree from outside `unmerged` is merged, it is unknown which trees are left.
    let mut is_accounted_for = true;
    for (index, merged) in merges {
        let [left, right] = subtrees(merged)?;
        if let Some(symbol) = symbols(left)
            .iter()
            .find(|symbol| symbols(right).contains(symbol))
        {
            let (why, cause) = (format!("{symbol} is in both"), DOUBLES_LEAVES);
            return Some(WrongCall { index, why, cause });
        }
        is_accounted_for &= unmerged.contains(left) && unmerged.contains(right);
        unmerged.retain(|tree| tree != left && tree != right);
        let pair = sorted_weights([left, right]);
        let lighter = unmerged.first().filter(|tree| weight(tree) < pair[1]);
        if let Some(lighter) = lighter.filter(|_| is_accounted_for && !possible.contains(&pair)) {
            let why = format!("{} was lighter", text::tree_value(lighter, true));
            let cause = diagnose(&calls[..index], [left, right]);
            return Some(WrongCall { index, why, cause });
        }
        unmerged = adjoin_set(merged.clone(), unmerged);
    }
    None
}

/// The merges that were not discarded, each with its call's index. `None` if one was not recorded,
/// because their order is then unknown.
fn used_merges<'c>(reply: &'c Reply, calls: &'c [Call]) -> Option<Vec<(usize, &'c Node)>> {
    let trees = match reply {
        Ok(Value::Tree(tree)) => vec![tree],
        _ => calls
            .iter()
            .flat_map(|call| &call.arguments)
            .flat_map(trees_in)
            .collect::<Vec<_>>(),
    };
    let branches = trees
        .into_iter()
        .flat_map(nodes)
        .filter(|(node, _)| !is_leaf(node));
    let mut merges: Vec<(usize, &Node)> = Vec::new();
    for (branch, _) in branches {
        let is_it = |tree: &Node| symbols(tree) == symbols(branch) && tree == branch;
        if !merges.iter().any(|(_, known)| is_it(known)) {
            merges.push((
                calls
                    .iter()
                    .position(|call| tree_made_by(call).is_some_and(is_it))?,
                branch,
            ));
        }
    }
    merges.sort_by_key(|(index, _)| *index);
    Some(merges)
}

pub fn tree_made_by(call: &Call) -> Option<&Node> {
    let result = call
        .result
        .as_ref()
        .filter(|_| call.function == TracedFunction::MakeCodeTree)?;
    trees_in(result).first()
}

/// Blames the set's order if the last set seen holds both `sides` and is unsorted.
fn diagnose(earlier: &[Call], sides: [&Node; 2]) -> Cause {
    let values = earlier
        .iter()
        .flat_map(|call| call.arguments.iter().chain(&call.result));
    let last_set = values
        .rev()
        .find(|value| matches!(value, ObservedValue::Set(_)));
    match last_set.map(trees_in) {
        Some(set)
            if sides.iter().all(|side| set.contains(side)) && !set.is_sorted_by_key(weight) =>
        {
            let trees: Vec<_> = set.iter().map(|it| text::tree_value(it, true)).collect();
            let finding = format!(
                "Before the marked call, the set was not in order of weight: {}.",
                text::abridge(&trees.join(", "))
            );
            OUT_OF_ORDER.with_finding(finding)
        }
        _ => NOT_THE_LIGHTEST,
    }
}

fn trees_in(value: &ObservedValue) -> &[Node] {
    match value {
        ObservedValue::Tree(tree) => std::slice::from_ref(tree),
        ObservedValue::Set(trees) => trees,
        ObservedValue::Text(_) | ObservedValue::Mixed(_) => &[],
    }
}

pub const DOUBLES_LEAVES: Cause = Cause::new(
    "doubles-leaves",
    "",
    "A merge takes two different trees, and both have to leave the set.",
);
pub const NOT_THE_LIGHTEST: Cause = Cause::new(
    "not-the-lightest",
    "",
    "Each merge has to take the two lightest trees that are left. If you take the first two, the \
     set has to be in order of weight after every round.",
);
const OUT_OF_ORDER: Cause = Cause::new(
    "set-out-of-order",
    "",
    "The first two trees are the two lightest only if the set stays in order.",
);
