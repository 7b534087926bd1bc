//! Singles out one round of a run. A round is a call of a function, or a pass of a loop.

use std::ops::Range;

use code_tree::{Tree, symbols};

use super::Trace;
use super::frames::Frames;
use super::marks::Mark;
use crate::answer::Recording;
use crate::cause::Cause;
use crate::checks::{Case, oracle};
use crate::events::{Observation, ObservedValue, Step};
use crate::question::Word;

/// The right result of one call of the graded procedure.
pub enum Expected {
    /// A list of these bits or symbols.
    List(Vec<String>),
    /// A tree with the leaves of these trees.
    TreeOf(Vec<Tree<Word>>),
    Error,
}

impl Trace {
    /// Marks the move to a branch that lacks `symbol`, if the other branch is never tried.
    pub(super) fn wrong_branch(&self, frames: &Frames, symbol: &Word) -> Option<Mark> {
        let steps = &self.recording.observations;
        let has_symbol = |tree: &Tree<Word>| symbols(tree).contains(symbol);
        (0..steps.len()).find_map(|index| {
            let is_same_frame = |&it: &usize| frames.of_step[it] == frames.of_step[index];
            // A recursion moves by a call, and a loop by an assignment.
            let round = match steps[index].step {
                Step::Enters => frames.round_before(index)?,
                Step::Runs => {
                    (0..index).rfind(|it| steps[*it].step == Step::Pass && is_same_frame(it))?
                }
                _ => return None,
            };
            steps[index].variables.iter().find_map(|(name, value)| {
                let node = |it: usize| steps[it].variable(name)?.as_tree();
                let (taken, parent) = (value.as_tree()?, node(round)?);
                let sides = oracle::subtrees(parent).filter(|it| it.contains(&taken))?;
                let other = sides
                    .into_iter()
                    .find(|it| has_symbol(it) && *it != taken)?;
                let is_move =
                    |it: &usize| steps[*it].has_site_of(&steps[round]) || is_same_frame(it);
                let is_tried = (0..steps.len())
                    .filter(is_move)
                    .any(|it| node(it) == Some(other));
                (!is_tried)
                    .then(|| Mark::at_step(index, format!("{symbol} is in the other branch")))
            })
        })
    }

    /// Marks the end of the first round that brings an endless run no closer to its end.
    pub(super) fn endless_round(&self, frames: &Frames) -> Option<Mark> {
        let steps = &self.recording.observations;
        let depth = |&it: &usize| frames.of_step[it].map(|it| frames.chain(it).count());
        let (first, next, stuck) = match cycle(&self.recording) {
            Some(cycle) => {
                let starts = cycle
                    .clone()
                    .filter(|it| frames.round_before(it + cycle.len()).is_some());
                // A helper may have rounds of its own within the cycle.
                let first = starts.min_by_key(depth)?;
                (first, first + cycle.len(), None)
            }
            None => (0..steps.len()).find_map(|next| {
                let first = frames.round_before(next)?;
                Some((first, next, Some(trees_that_stay(&steps[first..])?)))
            })?,
        };
        let (index, round) = match steps[first].step {
            Step::Pass => {
                let end = frames
                    .passes(first)
                    .iter()
                    .find(|it| it.contains(&next))?
                    .start;
                let is_own = |&it: &usize| frames.of_step[it] == frames.of_step[first];
                let last = (0..end).rfind(|it| is_own(it) && steps[*it].step != Step::Pass);
                (last?, "the next pass")
            }
            _ => (next, "this call"),
        };
        let why = match &stuck {
            Some(names) => format!("from here on, there is no change to {names}"),
            None if frames.round_before(next) == Some(first) => {
                format!("nothing has changed for {round}")
            }
            _ => format!("{round} repeats an earlier one"),
        };
        let finding =
            stuck.map(|names| format!("Your code keeps running with no change to {names}."));
        Some(Mark {
            cause: finding.map(|it| Cause::REPEATS.with_finding(it)),
            ..Mark::at_step(index, why)
        })
    }

    /// Marks the innermost call of a recursive answer that ends wrongly.
    pub(super) fn wrong_inner_call(&self, frames: &Frames, case: &impl Case) -> Option<Mark> {
        let steps = &self.recording.observations;
        let own: Vec<usize> = frames.calls_like(0).collect();
        let callers: Vec<_> = own.iter().map(|&it| frames.all[it].caller).collect();
        // A search that tries both branches cannot signal the error in the first.
        let backtracks = (1..callers.len()).any(|it| callers[..it].contains(&callers[it]));
        let wrong = own.iter().filter(|_| own.len() > 1).filter_map(|&index| {
            let frame = &frames.all[index];
            let arguments: Vec<_> = frame.entry.variables.iter().map(|it| &it.1).collect();
            let (expected, end) = (case.expected_of_call(&arguments)?, frame.end?);
            let is_right = match (&expected, steps[end].step, &steps[end].result) {
                // The failure itself shows more than a call that only passes it on.
                (_, Step::Fails, _) => return None,
                (Expected::Error, ..) if backtracks && index > 0 => return None,
                (_, Step::Returns, Some(value)) => expected.is_met_by(value),
                _ => return None,
            };
            (!is_right).then_some((end, index, expected))
        });
        // A tail call ends together with its caller.
        let (end, index, expected) = wrong.min_by_key(|it| (it.0, std::cmp::Reverse(it.1)))?;
        let is_ours = |&it: &usize| frames.owner(it) == Some(index);
        let why = match expected {
            Expected::List(items) => format!("the right result is {}", self.style.list(&items)),
            Expected::TreeOf(_) => "the right result is one tree of this call's leaves".to_owned(),
            Expected::Error => "the right result is an error".to_owned(),
        };
        Some(Mark::at_step((0..=end).rfind(is_ours)?, why))
    }

    /// Returns the step to show if none is marked: a failure, or a step of the last whole round.
    pub(super) fn last_round(&self, frames: &Frames) -> Option<usize> {
        let steps = &self.recording.observations;
        if steps.last()?.step == Step::Fails {
            return Some(steps.len() - 1);
        }
        if self.recording.is_cut {
            // The last round is unfinished, and its values may be huge.
            let second = (0..steps.len()).find(|&it| frames.round_before(it).is_some());
            return second.map_or(Some(steps.len() - 1), |it| frames.round_before(it));
        }
        let mut has_rounds = vec![false; frames.all.len()];
        for before in (0..steps.len()).filter_map(|it| frames.round_before(it)) {
            has_rounds[frames.of_step[before]?] = true;
        }
        let mut frame = frames.all.first().map(|_| 0)?;
        // A helper whose result is only tested does not make the answer's result.
        while let Some(inner) = (frame + 1..frames.all.len()).rfind(|&it| {
            let inner = &frames.all[it];
            let is_round = has_rounds[it] || inner.is_same_function(&frames.all[frame]);
            let is_tested = || {
                inner
                    .end
                    .and_then(|end| steps.get(end + 1))
                    .is_some_and(|it| it.step == Step::Tests)
            };
            inner.caller == Some(frame) && is_round && (!is_tested() || frames.is_recursive(it))
        }) {
            if has_rounds[frame] && !frames.all[inner].is_same_function(&frames.all[frame]) {
                break;
            }
            frame = inner;
        }
        frames.of_step.iter().rposition(|&it| it == Some(frame))
    }
}

impl Expected {
    fn is_met_by(&self, value: &ObservedValue) -> bool {
        let sorted = |trees: &[Tree<Word>]| {
            let mut all: Vec<Word> = trees.iter().flat_map(symbols).cloned().collect();
            all.sort();
            all
        };
        match self {
            Self::List(items) => value.as_items().as_ref() == Some(items),
            Self::TreeOf(set) => (value.as_tree())
                .is_some_and(|tree| sorted(std::slice::from_ref(tree)) == sorted(set)),
            Self::Error => value.is_refusal(),
        }
    }
}

/// Returns the names of a round's trees and sets, if they are the same in many later rounds.
fn trees_that_stay(steps: &[Observation]) -> Option<String> {
    let first = &steps[0];
    let rounds: Vec<_> = steps[..steps.len() - 1]
        .iter()
        .filter(|it| it.has_site_of(first))
        .collect();
    let trees =
        (first.variables.iter()).filter(|(_, it)| it.as_tree().is_some() || it.as_set().is_some());
    let stays =
        |(name, value): &(String, _)| rounds.iter().all(|it| it.variable(name) == Some(value));
    let names: Vec<&str> = trees.clone().map(|it| &*it.0).collect();
    (rounds.len() > 10 && !names.is_empty() && trees.clone().all(stays)).then(|| names.join(" or "))
}

/// If most of a cut recording repeats, values and all, returns the first period.
pub fn cycle(recording: &Recording) -> Option<Range<usize>> {
    let steps = &recording.observations;
    let is_same =
        |(a, b): &(&Observation, &Observation)| a.has_site_of(b) && a.values().eq(b.values());
    // The last step may lack its values.
    let steps = &steps[..steps.len().checked_sub(1).filter(|_| recording.is_cut)?];
    (1..=steps.len() / 4).find_map(|length| {
        let pairs = steps.iter().rev().zip(steps.iter().rev().skip(length));
        let repeated = pairs.take_while(is_same).count();
        let end = steps.len() - repeated;
        (repeated > steps.len() / 2).then(|| end - length..end)
    })
}
