//! The misconceptions behind wrong answers to 2.69, each known by the replies that it leads to.

use std::collections::VecDeque;

use code_tree::*;

use super::Merging;
use crate::checks::{Evidence, Misconception, inputs, oracle};
use crate::question::{Mishap, Reply, Value, Word};

pub fn diagnose(evidence: &Evidence<Merging>) -> Option<Misconception> {
    let count = evidence.case.0.len();
    let only_a_single_pair_fails = count == 1
        && evidence.always(|case, reply| case.0.len() == 1 || matches!(reply, Ok(Value::Tree(_))));
    match evidence.reply {
        Ok(Value::Forest(1, _)) => Some(LIST_RESULT),
        Ok(Value::Forest(..)) => Some(STOPS_EARLY),
        Ok(Value::Tree(_)) if evidence.always(|_, reply| reply == evidence.reply) => {
            Some(IGNORES_INPUT)
        }
        Ok(Value::Tree(tree)) => for_tree(evidence, tree),
        _ if only_a_single_pair_fails => Some(SINGLE_PAIR),
        _ if evidence.always(|_, reply| is_crash(reply)) => Some(NEVER_ARRIVES),
        reply => (is_crash(reply) && (2..=3).contains(&count)).then_some(CRASHES_IN_A_ROUND),
    }
}

fn for_tree(evidence: &Evidence<Merging>, tree: &Tree<Word>) -> Option<Misconception> {
    let always = |pattern: &dyn Fn(&[Frequency], &Tree<Word>) -> bool| {
        evidence.always(|case, reply| match reply {
            _ if case.0.len() == 1 => true,
            Ok(Value::Tree(tree)) => pattern(&inputs::frequencies(&case.0), tree),
            _ => false,
        })
    };
    let merges_like = |round: Round| {
        always(&|frequencies, tree| merge_weights(tree) == replay(frequencies, round))
    };
    let is_half_of_last_merge = |frequencies: &[Frequency], tree: &Tree<Word>| {
        oracle::merges(frequencies)
            .last()
            .is_some_and(|last| last.contains(&weight(tree)))
    };

    let (missing, extra) = evidence.case.missing_and_extra(tree);
    let is_doubled = |pair| evidence.case.0.contains(pair);
    match (missing.is_empty(), extra.is_empty()) {
        (false, true) if always(&is_half_of_last_merge) => Some(STOPS_EARLY),
        (false, true) => Some(LOSES_LEAVES),
        (_, false) => extra.iter().all(is_doubled).then_some(DOUBLES_LEAVES),
        _ if merges_like(put_back_in_front) => Some(CHAIN),
        _ if merges_like(put_back_at_the_end) => Some(APPENDS),
        _ if merges_like(take_the_heaviest) => Some(HEAVIEST_FIRST),
        _ => None,
    }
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
fn replay(frequencies: &[Frequency], round: Round) -> Vec<Weight> {
    let mut set: VecDeque<Weight> = frequencies.iter().map(|&n| n.into()).collect();
    set.make_contiguous().sort_unstable();
    let mut weights: Vec<Weight> = std::iter::from_fn(|| round(&mut set)).collect();
    weights.sort_unstable();
    weights
}

fn is_crash(reply: &Reply) -> bool {
    matches!(reply, Err(Mishap::Panic(_) | Mishap::Crash(_)))
}

const CHAIN: Misconception = Misconception(
    "chain",
    "You always build a chain: the merged node goes straight into the next merge. A merged node \
     has to go back into the set at the place its weight gives it.",
);
const APPENDS: Misconception = Misconception(
    "appends-merged-node",
    "The merged node always goes to the end of the set, even when it is not the heaviest. It has \
     to go back at the place its weight gives it.",
);
const HEAVIEST_FIRST: Misconception = Misconception(
    "heaviest-first",
    "You merge from the heavy end of the set. What is merged first ends up deepest, with the \
     longest codes, so those have to be the rarest symbols.",
);
const LIST_RESULT: Misconception = Misconception(
    "list-result",
    "That is a list that holds the tree. A set of one tree is not yet the tree itself.",
);
const STOPS_EARLY: Misconception = Misconception(
    "stops-early",
    "You stop while the set still holds more than one tree. The last two have to be merged like \
     any others.",
);
const LOSES_LEAVES: Misconception = Misconception(
    "loses-leaves",
    "Something left the set without ending up in the result. In each round exactly two trees go \
     out, and one that holds them both comes back.",
);
const DOUBLES_LEAVES: Misconception = Misconception(
    "doubles-leaves",
    "Something was merged twice. A merge takes two different trees, and both have to leave the \
     set.",
);
const IGNORES_INPUT: Misconception = Misconception(
    "ignores-input",
    "You give this same tree for every set. It has to be built from the leaves that are passed in.",
);
const SINGLE_PAIR: Misconception = Misconception(
    "single-pair",
    "Larger sets do give a tree, so you count on there being two to merge. A set of one is \
     finished already: its leaf is the tree.",
);
const NEVER_ARRIVES: Misconception = Misconception(
    "always-crashes",
    "It crashes on every set, even on this one, which needs no merge. Every set shrinks to a \
     single tree in the end, so get this case right first.",
);
const CRASHES_IN_A_ROUND: Misconception = Misconception(
    "crashes-in-a-round",
    "Smaller sets work, so look at what this one needs that they do not. Write down the set \
     before and after each round: two trees go out, and one comes back.",
);
