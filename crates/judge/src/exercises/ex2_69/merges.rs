//! Finds merges that Huffman's method never makes, however it breaks ties. They are looked for in
//! the tree that an answer returned, and in its recorded calls of `make-code-tree`.

use code_tree::*;

use super::MergeCase;
use crate::cause::Cause;
use crate::checks::oracle::{self, sorted_weights, subtrees};
use crate::checks::trace::WrongCall;
use crate::events::{Call, ObservedValue, TracedFunction};
use crate::question::{Reply, Value, Word};
use crate::text;

type Node = Tree<Word>;

/// Returns a sentence that names the lightest two siblings in `tree` whose weights Huffman's method
/// never merges for this `case`. Returns `None` if there are no such siblings.
pub fn describe_wrongly_merged_siblings(case: &MergeCase, tree: &Node) -> Option<String> {
    let possible = oracle::weights_in_each_huffman_merge(&case.frequencies());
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

/// Returns the first recorded call of `make-code-tree` that is provably wrong, with the reason. An
/// answer may try a merge and discard it, or make the right merges in another order. So a merge is
/// wrong only if the answer uses its result and no Huffman tree contains that merge.
pub fn find_first_wrong_merge(
    case: &MergeCase,
    reply: &Reply,
    calls: &[Call],
) -> Option<WrongCall> {
    let merges = find_merges_used_by_answer(reply, calls)?;
    let possible = oracle::weights_in_each_huffman_merge(&case.frequencies());
    let mut unmerged = make_leaf_set(&case.0);
    // This becomes false once the answer merges a tree that is not in `unmerged`. From then on, it
    // is not known which trees the answer has left.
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
            let cause = diagnose_wrong_merge(&calls[..index], [left, right]);
            return Some(WrongCall { index, why, cause });
        }
        unmerged = adjoin_set(merged.clone(), unmerged);
    }
    None
}

/// Returns the trees that the learner's code made with `make-code-tree` and did not discard, each
/// with the index in `calls` of the call that made it. A tree counts if it is part of the returned
/// tree or, when no tree was returned, of a call's arguments. Returns `None` if no recorded call
/// made one of those trees, because the order of the merges is then unknown.
fn find_merges_used_by_answer<'c>(
    reply: &'c Reply,
    calls: &'c [Call],
) -> Option<Vec<(usize, &'c Node)>> {
    let trees = match reply {
        Ok(Value::Tree(tree)) => vec![tree],
        _ => calls
            .iter()
            .flat_map(|call| &call.arguments)
            .flat_map(trees_in_traced_value)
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
                    .position(|call| tree_made_by_call(call).is_some_and(is_it))?,
                branch,
            ));
        }
    }
    merges.sort_by_key(|(index, _)| *index);
    Some(merges)
}

/// Returns the tree that `call` returned, if it is a call of `make-code-tree`.
pub fn tree_made_by_call(call: &Call) -> Option<&Node> {
    let result = call
        .result
        .as_ref()
        .filter(|_| call.function == TracedFunction::MakeCodeTree)?;
    trees_in_traced_value(result).first()
}

/// Explains why the learner's code merged the two trees `sides`, which were not the two lightest.
/// It blames an unsorted set of trees if the last set seen in the `earlier` function calls holds
/// both trees and is not in order of weight.
fn diagnose_wrong_merge(earlier: &[Call], sides: [&Node; 2]) -> Cause {
    let values = earlier
        .iter()
        .flat_map(|call| call.arguments.iter().chain(&call.result));
    let last_set = values
        .rev()
        .find(|value| matches!(value, ObservedValue::Set(_)));
    match last_set.map(trees_in_traced_value) {
        Some(set)
            if sides.iter().all(|side| set.contains(side)) && !set.is_sorted_by_key(weight) =>
        {
            let trees: Vec<_> = set.iter().map(|it| text::tree_value(it, true)).collect();
            let finding = format!(
                "Before the marked call, the set was not in order of weight: {}.",
                text::abridge(&trees.join(", "))
            );
            OUT_OF_ORDER.with_observed_behaviour(finding)
        }
        _ => NOT_THE_LIGHTEST,
    }
}

/// Returns the Huffman trees in `value`, which is an argument or a result of a traced function
/// call. A value that is neither a tree nor a set of trees gives an empty slice.
fn trees_in_traced_value(value: &ObservedValue) -> &[Node] {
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
