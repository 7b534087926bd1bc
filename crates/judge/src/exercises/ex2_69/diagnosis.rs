//! The causes of wrong answers to 2.69, each known by the replies that it leads to.

use std::collections::VecDeque;

use code_tree::*;

use super::replay::STOPS_EARLY;
use super::{Merging, weights};
use crate::cause::Cause;
use crate::checks::boundaries::{self, ZERO_WEIGHT};
use crate::checks::{Evidence, inputs, oracle};
use crate::question::{Reply, RunFailure, Value, Word};

pub fn misconception(evidence: &Evidence<Merging>) -> Option<Cause> {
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
    let merges_like = |round: Round| {
        builds(&|frequencies, tree| merge_weights(tree) == weights_by(frequencies, round))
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
        Ok(Value::Tree(tree)) if !evidence.case.has_the_leaves_of(tree) => {
            builds(&is_half_of_last_merge).then_some(STOPS_EARLY)
        }
        _ if merges_like(put_back_in_front) => Some(CHAIN),
        _ if merges_like(put_back_at_the_end) => Some(APPENDS),
        _ if merges_like(take_the_heaviest) => Some(HEAVIEST_FIRST),
        _ if evidence.case.0.len() > 1 => None,
        _ => evidence
            .always(|_, reply| is_crash(reply))
            .then_some(ALWAYS_CRASHES),
    }
}

pub fn boundary(evidence: &Evidence<Merging>) -> Option<Cause> {
    let is_single = |case: &Merging| case.0.len() == 1;
    let with_another = |case: &Merging| Some(Merging(inputs::lettered(&[case.0[0].1, 1])));
    let has_zero = |case: &Merging| case.frequencies().contains(&0);
    // Doubling the others keeps the ties among them.
    let without_zeros = |case: &Merging| {
        let heavier = case
            .frequencies()
            .into_iter()
            .map(|n| Some(n.checked_mul(2)?.max(1)));
        Some(case.with_weights(heavier.collect::<Option<Vec<_>>>()?))
    };
    (evidence.boundary(SINGLE_PAIR, is_single, with_another))
        .or_else(|| evidence.boundary(ZERO_WEIGHT, has_zero, without_zeros))
        .or_else(|| boundaries::of_size(evidence, "many-symbols", "pairs", |case| case.0.len()))
        .or_else(|| (weights::WIDTHS.into_iter().rev()).find_map(|width| past(width, evidence)))
        .or_else(|| ties(evidence))
}

fn past(width: u32, evidence: &Evidence<Merging>) -> Option<Cause> {
    let is_past = |case: &Merging| case.total() >> width > 0;
    let lighter = |case: &Merging| {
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
        24 | 53 => "From there on, a floating-point number cannot represent every integer",
        _ => "Look for an integer type, or a value for \"larger than any\", that is too small",
    };
    let advice = format!("when the weights add up to 2^{width} or more. {lesson}.");
    evidence.boundary(Cause::formatted("large-weights", advice), is_past, lighter)
}

fn ties(evidence: &Evidence<Merging>) -> Option<Cause> {
    let has_ties = |case: &Merging| {
        let weights = oracle::merges(&case.frequencies()).concat();
        weights.windows(2).any(|two| two[0] == two[1])
    };
    // Scaled up, each weight has room for a binary digit of its own. No two sums are equal then,
    // and all that differed stay in their order.
    let scaled = |case: &Merging, digit: Frequency| {
        let scale = Frequency::checked_pow(2, case.0.len() as u32)?;
        let each = (case.frequencies().into_iter().zip(0..))
            .map(|(n, k)| Some(n.checked_mul(scale)? + (digit << k)));
        Some(case.with_weights(each.collect::<Option<Vec<_>>>()?))
    };
    let cause = evidence.boundary(TIES, has_ties, |case| scaled(case, 1))?;
    let is_due_to_the_scale = evidence.passes(&[scaled(evidence.case, 0)?]);
    (!is_due_to_the_scale).then_some(cause)
}

/// One round of merging on the set's weights. Gives the merged weight, or `None` when it is done.
type Round = fn(&mut VecDeque<Weight>) -> Option<Weight>;

fn put_back_in_front(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_front()? + set.pop_front()?;
    set.push_front(merged);
    Some(merged)
}

fn put_back_at_the_end(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_front()? + set.pop_front()?;
    set.push_back(merged);
    Some(merged)
}

fn take_the_heaviest(set: &mut VecDeque<Weight>) -> Option<Weight> {
    let merged = set.pop_back()? + set.pop_back()?;
    set.push_back(merged);
    Some(merged)
}

/// The merge weights that come of doing `round` to the ordered set until it fails.
fn weights_by(frequencies: &[Frequency], round: Round) -> Vec<Weight> {
    let mut set: VecDeque<Weight> = frequencies.iter().map(|&n| n.into()).collect();
    set.make_contiguous().sort_unstable();
    let mut weights: Vec<Weight> = std::iter::from_fn(|| round(&mut set)).collect();
    weights.sort_unstable();
    weights
}

fn is_crash(reply: &Reply) -> bool {
    matches!(reply, Err(RunFailure::Panic(_) | RunFailure::Crash { .. }))
}

const CHAIN: Cause = Cause::new(
    "chain",
    "You always build a chain: the merged node goes straight into the next merge. A merged node \
     has to go back into the set at the position that its weight gives it.",
);
const APPENDS: Cause = Cause::new(
    "appends-merged-node",
    "The merged node always goes to the end of the set, even when it is not the heaviest. It has \
     to go back at the position that its weight gives it.",
);
const HEAVIEST_FIRST: Cause = Cause::new(
    "heaviest-first",
    "You merge from the heavy end of the set. What is merged first ends up deepest, with the \
     longest codes, so those have to be the rarest symbols.",
);
const LIST_RESULT: Cause = Cause::new(
    "list-result",
    "That is a list that holds the tree. A set of one tree is not yet the tree itself.",
);
const IGNORES_INPUT: Cause = Cause::new(
    "ignores-input",
    "You give this same tree for every set. It has to be built from the leaves that are passed in.",
);
const SINGLE_PAIR: Cause = Cause::new(
    "single-pair",
    "when there is a single pair. A set of one is finished already: its leaf is the tree.",
);
const TIES: Cause = Cause::new(
    "ties",
    "when two trees weigh the same. They are still two trees: either may go first, but a weight \
     does not tell which one is meant.",
);
const ALWAYS_CRASHES: Cause = Cause::new(
    "always-crashes",
    "It crashes on every set, even on this one, which needs no merge. Every set shrinks to a \
     single tree in the end, so get this case right first.",
);
