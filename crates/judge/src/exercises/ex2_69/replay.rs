//! A wrong answer's merges, and the set after each.

use code_tree::*;

use super::Merging;
use crate::cause::Cause;
use crate::checks::oracle;
use crate::checks::replay::Replay;
use crate::notation::Notation;
use crate::question::{Call, Reply, RunFailure, Value, Word};
use crate::text;

type Node = Tree<Word>;

/// A merge, or the start, with the answer's own set after it if that was seen.
struct Round {
    merged: Option<Node>,
    set: Option<Vec<Node>>,
}

/// Goes through the rounds beside the set that a right answer would have.
struct Referee<'a> {
    replay: Replay,
    at_hand: Vec<Node>,
    gone: Vec<Node>,
    /// The sets that were seen, each with its step.
    sets: Vec<(usize, Vec<Node>)>,
    result: Option<&'a Node>,
}

pub fn replay(case: &Merging, reply: &Reply, calls: Option<&[Call]>, notation: Notation) -> Replay {
    let result = match reply {
        Ok(Value::Tree(tree)) => Some(tree),
        _ => None,
    };
    if case.0.is_empty() || (calls.is_none() && result.is_none()) {
        return Replay::default();
    }
    let mut referee = Referee {
        replay: calls.map_or_else(Replay::inferred, |_| Replay::default()),
        at_hand: make_leaf_set(&case.0),
        gone: Vec::new(),
        sets: Vec::new(),
        result,
    };
    let whole = result.filter(|tree| case.has_the_leaves_of(tree));
    let is_endless = matches!(reply, Err(RunFailure::Stopped(_)));
    for round in rounds(calls.unwrap_or_default(), result, whole, is_endless) {
        referee.play(round);
    }
    if whole.is_none() {
        referee.end(reply, notation);
    }
    referee.replay
}

/// An answer may try a merge out, so if it gives a `whole` tree, only the merges in that count.
/// Branches that turn up without a call were made by hand, and count as merges too.
fn rounds(
    calls: &[Call],
    result: Option<&Node>,
    whole: Option<&Node>,
    is_endless: bool,
) -> Vec<Round> {
    let mut rounds = vec![Round {
        merged: None,
        set: None,
    }];
    let counts =
        |tree: &Node| whole.is_none_or(|whole| nodes(whole).any(|(node, _)| is_equal(node, tree)));
    let is_made = |rounds: &[Round], tree: &Node| {
        rounds.iter().any(|round| {
            round
                .merged
                .as_ref()
                .is_some_and(|made| is_equal(made, tree))
        })
    };
    let add_unseen = |rounds: &mut Vec<Round>, tree: &Node| {
        if is_made(rounds, tree) {
            return;
        }
        for branch in oracle::branches_lightest_first(tree) {
            if !is_made(rounds, branch) && counts(branch) {
                rounds.push(Round {
                    merged: Some(branch.clone()),
                    set: None,
                });
            }
        }
    };
    for call in calls.iter().take(MOST_CALLS) {
        match call {
            Call::Merge(tree) if is_made(&rounds, tree) => {
                // The same merge twice running is only wasteful, unless it goes on for ever.
                let is_repeat = rounds
                    .last()
                    .is_some_and(|last| last.set.is_none() && last.merged.as_ref() == Some(tree));
                if whole.is_none() && (is_endless || !is_repeat) {
                    rounds.push(Round {
                        merged: Some(tree.clone()),
                        set: None,
                    });
                }
            }
            Call::Merge(tree) => add_unseen(&mut rounds, tree),
            Call::Set(set) => {
                set.iter().for_each(|tree| add_unseen(&mut rounds, tree));
                rounds
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.set = Some(set.clone()));
            }
            _ => {}
        }
    }
    result
        .into_iter()
        .for_each(|tree| add_unseen(&mut rounds, tree));
    rounds
}

/// Enough for the largest case, and few enough to go through at once.
const MOST_CALLS: usize = 1000;

impl Referee<'_> {
    fn play(&mut self, Round { merged, set }: Round) {
        let did = match &merged {
            Some(Tree::Branch(branch)) => {
                let [left, right] = [left_branch(branch), right_branch(branch)].map(text::node);
                format!("merged {left} and {right}")
            }
            // The start is worth a step only if the set is not the one that the book would make.
            _ => match &set {
                Some(set) if !set.is_sorted_by_key(weight) || !self.is_all_at_hand(set) => {
                    "started".to_owned()
                }
                _ => return,
            },
        };
        let fault = merged.and_then(|merged| self.merge(merged));
        let beside = match &set {
            Some(set) if self.is_all_at_hand(set) && !self.gone.is_empty() => {
                format!("leaving {}", text::set(set))
            }
            Some(set) => format!("with the set {}", text::set(set)),
            None if fault.is_some() || self.replay.is_marked() => String::new(),
            None => format!("leaving {}", text::set(&self.at_hand)),
        };
        let step = self.replay.step(did, beside);
        if let Some((why, cause)) = fault {
            self.replay.mark(why, Some(cause));
        }
        self.sets.extend(set.map(|set| (step, set)));
    }

    /// Says what is wrong with the merge, if anything.
    fn merge(&mut self, merged: Node) -> Option<(String, Cause)> {
        let Tree::Branch(branch) = &merged else {
            return None;
        };
        let parts = [left_branch(branch), right_branch(branch)];
        let mut fault = None;
        for part in parts {
            match self.at_hand.iter().position(|other| is_equal(other, part)) {
                Some(index) => self.gone.push(self.at_hand.remove(index)),
                None => fault = fault.or_else(|| Some(self.not_at_hand(part, parts))),
            }
        }
        let heavier = weight(parts[0]).max(weight(parts[1]));
        let lighter = self
            .at_hand
            .first()
            .filter(|other| weight(other) < heavier)
            .cloned();
        self.at_hand = adjoin_set(merged.clone(), std::mem::take(&mut self.at_hand));
        fault.or_else(|| Some(self.passed_over(&lighter?)))
    }

    fn not_at_hand(&mut self, part: &Node, parts: [&Node; 2]) -> (String, Cause) {
        let name = text::node(part);
        if parts[0] == parts[1] && self.gone.last() == Some(part) {
            return ("that is the same tree twice".to_owned(), DOUBLES_LEAVES);
        } else if !self.gone.contains(part) {
            return (format!("{name} was never in the set"), NEW_LEAVES);
        }
        if let Some((step, _)) = self.sets.last().filter(|(_, set)| set.contains(part)) {
            let why = format!("{name} is still in the set");
            self.replay.mark_step(*step, why, Some(DOUBLES_LEAVES));
        }
        (format!("{name} was merged already"), DOUBLES_LEAVES)
    }

    fn passed_over(&mut self, lighter: &Node) -> (String, Cause) {
        let cause = match self.sets.last() {
            _ if self.is_lost(lighter) => self.blame_loss(lighter),
            Some((_, set)) if !set.is_sorted_by_key(weight) => OUT_OF_ORDER,
            _ => NOT_THE_LIGHTEST,
        };
        (format!("{} was lighter", text::node(lighter)), cause)
    }

    fn is_lost(&self, tree: &Node) -> bool {
        let is_in = |result: &Node| symbols(result).contains(&symbols(tree)[0]);
        self.result.is_some_and(|result| !is_in(result))
    }

    /// Marks the first set that should have held `lost`, if one was seen without it.
    fn blame_loss(&mut self, lost: &Node) -> Cause {
        let holds = |set: &[Node]| {
            set.iter()
                .any(|tree| symbols(tree).contains(&symbols(lost)[0]))
        };
        let since = self
            .sets
            .iter()
            .rev()
            .take_while(|(_, set)| !holds(set))
            .last();
        if let Some((step, _)) =
            since.filter(|_| is_leaf(lost) || self.sets.iter().any(|(_, set)| set.contains(lost)))
        {
            let why = format!("{} is gone from the set", text::node(lost));
            self.replay.mark_step(*step, why, Some(LOSES_LEAVES));
        }
        LOSES_LEAVES
    }

    fn end(&mut self, reply: &Reply, notation: Notation) {
        match self.result {
            Some(tree) => drop(
                self.replay
                    .step(format!("gave {}", text::node(tree)), String::new()),
            ),
            None => self.replay.end(reply, notation),
        }
        let lost = self.at_hand.iter().find(|tree| self.is_lost(tree)).cloned();
        let (why, cause) = match (&self.at_hand[..], reply, lost) {
            (_, Ok(Value::Other(_)), _) => ("that is not a tree".to_owned(), Some(MALFORMED)),
            ([tree], ..) => {
                let cause = match reply {
                    Ok(_) => Some(DROPS_THE_TREE),
                    // Without a merge, nothing shows that it had got that far.
                    Err(_) => (!is_leaf(tree)).then_some(GOES_ON),
                };
                (format!("{} was the finished tree", text::node(tree)), cause)
            }
            (_, _, Some(lost)) => (
                format!("{} is left out", text::node(&lost)),
                Some(self.blame_loss(&lost)),
            ),
            (trees, ..) => {
                let cause = match reply {
                    Ok(_) => Some(UNFINISHED),
                    Err(RunFailure::Panic(_) | RunFailure::Crash { .. }) => {
                        Some(CRASHES_IN_A_ROUND)
                    }
                    Err(_) => None,
                };
                (
                    format!("{} was still to be merged", text::set(trees)),
                    cause,
                )
            }
        };
        self.replay.mark(why, cause);
    }

    fn is_all_at_hand(&self, set: &[Node]) -> bool {
        let is_in_set = |tree| set.iter().any(|other| is_equal(other, tree));
        set.len() == self.at_hand.len() && self.at_hand.iter().all(is_in_set)
    }
}

/// Like `==`, but quick to say no.
fn is_equal(a: &Node, b: &Node) -> bool {
    symbols(a) == symbols(b) && a == b
}

pub const STOPS_EARLY: Cause = Cause::new(
    "stops-early",
    "You stop while the set still holds more than one tree. The last two have to be merged like \
     any others.",
);
const LOSES_LEAVES: Cause = Cause::new(
    "loses-leaves",
    "Something left the set without ending up in the result. In each round exactly two trees go \
     out, and one that holds them both comes back.",
);
const DOUBLES_LEAVES: Cause = Cause::new(
    "doubles-leaves",
    "Something was merged twice. A merge takes two different trees, and both have to leave the \
     set.",
);
const NEW_LEAVES: Cause = Cause::new(
    "new-leaves",
    "A leaf was made or changed on the way. The tree has to hold just the leaves that were passed \
     in, with their weights.",
);
const OUT_OF_ORDER: Cause = Cause::new(
    "set-out-of-order",
    "The set before that merge was not in order of weight, so its first two trees were not its \
     two lightest. Look at how trees are taken out and put back.",
);
const NOT_THE_LIGHTEST: Cause = Cause::new(
    "not-the-lightest",
    "Each merge has to take the two lightest trees that are left. If you take the first two, the \
     set has to be in order of weight after every round, wherever the merged tree belongs.",
);
const MALFORMED: Cause = Cause::new(
    "malformed-tree",
    "The selectors cannot read this as a tree. A tree is a leaf, or a branch with two trees, all \
     their symbols and the sum of their weights, as the given constructor makes it.",
);
const DROPS_THE_TREE: Cause = Cause::new(
    "drops-the-tree",
    "The tree was finished, but it is not what was given back. Look at where the last tree is \
     kept, and at where the result is taken from.",
);
const GOES_ON: Cause = Cause::new(
    "fails-when-finished",
    "The tree was finished, and it went wrong after that. Look at what happens when no other tree \
     is left in the set.",
);
const UNFINISHED: Cause = Cause::new(
    "ends-unfinished",
    "It ends before all the trees are merged. The work is done only when one tree is left, and \
     that tree is the result.",
);
const CRASHES_IN_A_ROUND: Cause = Cause::new(
    "crashes-in-a-round",
    "It crashes while there are trees to merge. Write down the set before and after each thing \
     that this round does to it: two trees go out, and one comes back.",
);
