//! Merges that no order of ties allows, in a result and among recorded calls.

use code_tree::*;

use super::Merging;
use crate::cause::Cause;
use crate::checks::oracle::{self, sides, weights};
use crate::checks::trace::Mark;
use crate::events::{Call, Function, Seen};
use crate::question::{Reply, Value, Word};
use crate::text;

type Node = Tree<Word>;

/// The lightest two subtrees of a result that cannot be siblings, as a sentence.
pub fn wrong_siblings(case: &Merging, tree: &Node) -> Option<String> {
    let possible = oracle::merges(&case.frequencies());
    let all = nodes(tree).filter_map(|(node, _)| sides(node));
    let wrong = all.filter(|&sides| !possible.contains(&weights(sides)));
    let [left, right] = wrong.min_by_key(|&sides| weights(sides))?.map(text::node);
    Some(format!(
        "In your tree {left} and {right} are siblings. No Huffman tree for these pairs has \
         siblings of those weights."
    ))
}

/// An answer may try a merge and discard it, or make right merges in another order. So a merge is
/// wrong only if it is used, and no Huffman tree has it.
pub fn first_wrong(case: &Merging, reply: &Reply, calls: &[Call]) -> Option<Mark> {
    let merges = used_merges(reply, calls)?;
    let possible = oracle::merges(&case.frequencies());
    let mut unmerged = make_leaf_set(&case.0);
    // After a tree that was not in the set, it is not known what the set holds.
    let mut is_accounted_for = true;
    for (index, merged) in merges {
        let [left, right] = sides(merged)?;
        if let Some(symbol) = symbols(left)
            .iter()
            .find(|symbol| symbols(right).contains(symbol))
        {
            let (why, cause) = (format!("{symbol} is in both"), DOUBLES_LEAVES);
            return Some(Mark { index, why, cause });
        }
        is_accounted_for &= unmerged.contains(left) && unmerged.contains(right);
        unmerged.retain(|tree| tree != left && tree != right);
        let pair = weights([left, right]);
        let lighter = unmerged.first().filter(|tree| weight(tree) < pair[1]);
        if let Some(lighter) = lighter.filter(|_| is_accounted_for && !possible.contains(&pair)) {
            let why = format!("{} was lighter", text::node(lighter));
            let cause = cause_of_wrong_merge(&calls[..index], [left, right]);
            return Some(Mark { index, why, cause });
        }
        unmerged = adjoin_set(merged.clone(), unmerged);
    }
    None
}

/// Those that are part of the result, or if there is none, that a later call was given. `None` if a
/// branch was made without a call, because then it is not known what was still unmerged.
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
                    .position(|call| merged_by(call).is_some_and(is_it))?,
                branch,
            ));
        }
    }
    merges.sort_by_key(|(index, _)| *index);
    Some(merges)
}

pub fn merged_by(call: &Call) -> Option<&Node> {
    let result = call
        .result
        .as_ref()
        .filter(|_| call.function == Function::MakeCodeTree)?;
    trees_in(result).first()
}

fn cause_of_wrong_merge(earlier: &[Call], sides: [&Node; 2]) -> Cause {
    let values = earlier
        .iter()
        .flat_map(|call| call.arguments.iter().chain(&call.result));
    let last_set = values.rev().find(|value| matches!(value, Seen::Set(_)));
    match last_set.map(trees_in) {
        Some(set)
            if sides.iter().all(|side| set.contains(side)) && !set.is_sorted_by_key(weight) =>
        {
            let finding = format!(
                "Before the marked call, the set {} was not in order of weight.",
                text::set(set, true)
            );
            OUT_OF_ORDER.found(finding)
        }
        _ => NOT_THE_LIGHTEST,
    }
}

fn trees_in(value: &Seen) -> &[Node] {
    match value {
        Seen::Tree(tree) => std::slice::from_ref(tree),
        Seen::Set(trees) => trees,
        Seen::Text(_) | Seen::Mixed(_) => &[],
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
