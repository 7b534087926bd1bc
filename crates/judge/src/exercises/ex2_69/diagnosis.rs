//! The causes of wrong answers to 2.69.

use std::collections::VecDeque;

use code_tree::*;

use super::merges::{DOUBLES_LEAVES, NOT_THE_LIGHTEST, tree_made_by};
use super::{MergeCase, weights};
use crate::cause::Cause;
use crate::checks::boundaries::{self, ZERO_WEIGHT};
use crate::checks::{Evidence, inputs, oracle};
use crate::events::Call;
use crate::question::{Reply, RunFailure, Value, Word};

pub fn known_mistake(evidence: &Evidence<MergeCase>) -> Option<Cause> {
    // A single pair needs no merge, so it says nothing about how merges are made.
    let always = |pattern: &dyn Fn(&[Frequency], &Reply) -> bool| {
        evidence.always(|case, reply| case.0.len() == 1 || pattern(&case.frequencies(), reply))
    };
    let builds = |pattern: &dyn Fn(&[Frequency], &Tree<Word>) -> bool| {
        evidence.case.0.len() > 1
            && always(
                &|frequencies, reply| matches!(reply, Ok(Value::Tree(tree)) if pattern(frequencies, tree)),
            )
    };
    let merges_like = |round: MergeStep| {
        builds(&|frequencies, tree| merge_weights(tree) == simulate(frequencies, round))
    };
    let is_half_of_last_merge = |frequencies: &[Frequency], tree: &Tree<Word>| {
        let merges = oracle::merges(frequencies);
        merges
            .last()
            .is_some_and(|last| last.contains(&weight(tree)))
    };
    let gives_two = always(&|_, reply| matches!(reply, Ok(Value::Forest(2, _))));

    match evidence.reply {
        Ok(Value::Forest(1, _)) => Some(LIST_RESULT),
        Ok(Value::Forest(..)) => gives_two.then_some(STOPS_EARLY),
        Ok(Value::Tree(_)) if evidence.always(|_, reply| reply == evidence.reply) => {
            Some(IGNORES_INPUT)
        }
        Ok(Value::Tree(tree)) if !evidence.case.has_leaves_of(tree) => {
            builds(&is_half_of_last_merge).then_some(STOPS_EARLY)
        }
        _ if merges_like(merge_to_front) => Some(CHAIN),
        _ if merges_like(merge_to_back) => Some(APPENDS),
        _ if merges_like(merge_heaviest) => Some(HEAVIEST_FIRST),
        _ if evidence.case.0.len() > 1 => None,
        _ => evidence
            .always(|_, reply| crashed(reply))
            .then_some(ALWAYS_CRASHES),
    }
}

pub fn boundary(evidence: &Evidence<MergeCase>) -> Option<Cause> {
    let is_single = |case: &MergeCase| case.0.len() == 1;
    let with_another = |case: &MergeCase| Some(MergeCase(inputs::lettered(&[case.0[0].1, 1])));
    let has_zero = |case: &MergeCase| case.frequencies().contains(&0);
    // Change each 0 to 1 and double the other weights, which keeps their order and their ties.
    let without_zeros = |case: &MergeCase| {
        let heavier = case
            .frequencies()
            .into_iter()
            .map(|n| Some(n.checked_mul(2)?.max(1)));
        Some(case.with_weights(heavier.collect::<Option<Vec<_>>>()?))
    };
    let symbols_in = |case: &MergeCase| case.0.iter().map(|(symbol, _)| symbol.clone()).collect();
    let relettered = |case: &MergeCase| MergeCase(inputs::lettered(&case.frequencies()));
    (evidence.only_when(SINGLE_PAIR, is_single, with_another))
        .or_else(|| boundaries::spelling(evidence, symbols_in, relettered))
        .or_else(|| evidence.only_when(ZERO_WEIGHT, has_zero, without_zeros))
        .or_else(|| boundaries::large_input(evidence, "many-symbols", "pairs", |case| case.0.len()))
        .or_else(|| {
            (weights::BIT_WIDTHS.into_iter().rev()).find_map(|width| large_weights(width, evidence))
        })
        .or_else(|| ties(evidence))
}

/// Names the kind of wrong reply, when no known mistake fits.
pub fn of_result(case: &MergeCase, reply: &Reply, calls: &[Call]) -> Cause {
    let was_finished = calls
        .iter()
        .filter_map(tree_made_by)
        .any(|tree| case.has_leaves_of(tree));
    match reply {
        Ok(Value::Tree(tree)) if case.has_leaves_of(tree) => NOT_THE_LIGHTEST,
        Ok(Value::Tree(tree)) if !case.leaf_diff(tree).1.is_empty() => {
            let (_, extra) = case.leaf_diff(tree);
            if case.0.contains(&extra[0]) {
                DOUBLES_LEAVES
            } else {
                Cause::named("new-leaves")
            }
        }
        Ok(Value::Other(_)) => MALFORMED,
        Ok(_) if was_finished => DROPS_THE_TREE,
        Err(_) if was_finished => FAILS_WHEN_FINISHED,
        Ok(Value::Tree(_)) => Cause::named("loses-leaves"),
        Ok(_) => Cause::named("ends-unfinished"),
        Err(_) => Cause::named("crashes-in-a-round"),
    }
}

/// Tests whether the answer fails as a number type of `width` bits would.
fn large_weights(width: u32, evidence: &Evidence<MergeCase>) -> Option<Cause> {
    let is_past = |case: &MergeCase| case.total_weight() >> width > 0;
    let lighter = |case: &MergeCase| {
        let shifted = |by: u32| {
            case.with_weights(
                case.frequencies()
                    .into_iter()
                    .map(|n| (n >> by).max(n.min(1))),
            )
        };
        (1..64).map(shifted).find(|lighter| !is_past(lighter))
    };
    let lesson = match width {
        24 | 53 => "From that size on, a floating-point number cannot represent every integer.",
        _ => "Look for an integer type, or a value for \"larger than any\", that is too small.",
    };
    let finding = format!("the weights add up to 2^{width} or more");
    evidence.only_when(
        Cause::new("large-weights", "", lesson).with_finding(finding),
        is_past,
        lighter,
    )
}

fn ties(evidence: &Evidence<MergeCase>) -> Option<Cause> {
    let has_ties = |case: &MergeCase| {
        let weights = oracle::merges(&case.frequencies()).concat();
        weights.windows(2).any(|two| two[0] == two[1])
    };
    // Scale the weights, and add `digit` at a different bit in each. With 1, no two sums are equal
    // and the others keep their order. With 0, the ties remain.
    let scaled = |case: &MergeCase, digit: Frequency| {
        let scale = Frequency::checked_pow(2, case.0.len() as u32)?;
        let each = (case.frequencies().into_iter().zip(0..))
            .map(|(n, k)| Some(n.checked_mul(scale)? + (digit << k)));
        Some(case.with_weights(each.collect::<Option<Vec<_>>>()?))
    };
    let cause = evidence.only_when(TIES, has_ties, |case| scaled(case, 1))?;
    // Confirm that scaling alone does not make the answer pass.
    evidence.fails(scaled(evidence.case, 0)?).then_some(cause)
}

/// Imitates one faulty merge, and returns its weight. `None` if fewer than two are left.
type MergeStep = fn(&mut VecDeque<Weight>) -> Option<Weight>;

fn merge_to_front(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_front()? + set.pop_front()?;
    set.push_front(merged);
    Some(merged)
}

fn merge_to_back(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_front()? + set.pop_front()?;
    set.push_back(merged);
    Some(merged)
}

fn merge_heaviest(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_back()? + set.pop_back()?;
    set.push_back(merged);
    Some(merged)
}

/// The weights that repeating `round` makes, in rising order.
fn simulate(frequencies: &[Frequency], round: MergeStep) -> Vec<Weight> {
    let mut set: VecDeque<Weight> = frequencies.iter().map(|&n| n.into()).collect();
    set.make_contiguous().sort_unstable();
    let mut weights: Vec<Weight> = std::iter::from_fn(|| round(&mut set)).collect();
    weights.sort_unstable();
    weights
}

fn crashed(reply: &Reply) -> bool {
    reply
        .as_ref()
        .is_err_and(|failure| failure.is_crash() || matches!(failure, RunFailure::Panic { .. }))
}

const CHAIN: Cause = Cause::new(
    "chain",
    "Your results match a chain, in which each merged tree goes straight into the next merge.",
    "It belongs back in the set, at the position that its weight gives it.",
);
const APPENDS: Cause = Cause::new(
    "appends-merged-node",
    "Your results match a set in which each merged tree goes last.",
    "Insert each merged tree so that the set stays in order of weight.",
);
const HEAVIEST_FIRST: Cause = Cause::new(
    "heaviest-first",
    "Your results match merging the two heaviest trees each time.",
    "What is merged first gets the longest codes, so it has to be the least frequent symbols.",
);
const STOPS_EARLY: Cause = Cause::new(
    "stops-early",
    "Your results match merging that stops while two trees are left.",
    "The last two have to be merged like any others.",
);
const LIST_RESULT: Cause = Cause::new(
    "list-result",
    "That is a list that holds the tree.",
    "A set of one tree is not yet the tree itself.",
);
const IGNORES_INPUT: Cause = Cause::new(
    "ignores-input",
    "Your results match a function that returns this same tree for every set.",
    "It has to be built from the leaves that are passed in.",
);
const ALWAYS_CRASHES: Cause = Cause::new(
    "always-crashes",
    "Your results match a function that crashes on every set, even one that needs no merge.",
    "Merging always ends with a set of one tree, so get this case right first.",
);
const SINGLE_PAIR: Cause = Cause::new(
    "single-pair",
    "there is a single pair",
    "A set of one is finished already: its leaf is the tree.",
);
const TIES: Cause = Cause::new(
    "ties",
    "two trees weigh the same",
    "Trees of equal weight are still two trees: either may go first, but a weight does not \
     identify one.",
);
const MALFORMED: Cause = Cause::new(
    "malformed-tree",
    "",
    "A tree is a leaf, or a branch with two trees, all their symbols and the sum of their weights, \
     as the given constructor makes it.",
);
const DROPS_THE_TREE: Cause = Cause::new(
    "drops-the-tree",
    "A call made a tree of all the leaves, but that tree was not returned.",
    "The last tree is the result.",
);
const FAILS_WHEN_FINISHED: Cause = Cause::new(
    "fails-when-finished",
    "A call made a tree of all the leaves, and the failure came after that.",
    "When only one tree is left in the set, stop merging and return that tree.",
);
