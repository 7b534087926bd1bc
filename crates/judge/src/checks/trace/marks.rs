//! Finds the call or step at which a run first provably went wrong.

use code_tree::{is_leaf, symbols};

use super::Trace;
use super::frames::Frames;
use crate::cause::Cause;
use crate::checks::Case;
use crate::events::{Call, Observation, ObservedValue, Step, TracedFunction};
use crate::question::{Reply, RunFailure};

pub struct Mark {
    pub place: Place,
    /// A short reason, such as "a leaf has no branches".
    pub why: String,
    pub cause: Option<Cause>,
    /// Whether this is the mistake itself, and not an effect of it. Its cause then comes first.
    pub is_origin: bool,
}

/// An index among the recorded calls or steps.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Call(usize),
    Step(usize),
}

/// A call that an exercise can prove wrong.
pub struct WrongCall {
    pub index: usize,
    pub why: String,
    pub cause: Cause,
}

impl Mark {
    pub(super) fn at_step(index: usize, why: String) -> Mark {
        Mark {
            place: Place::Step(index),
            why,
            cause: None,
            is_origin: false,
        }
    }

    fn origin(place: Place, why: impl Into<String>, cause: Cause) -> Mark {
        Mark {
            place,
            why: why.into(),
            cause: Some(cause),
            is_origin: true,
        }
    }
}

impl From<WrongCall> for Mark {
    fn from(call: WrongCall) -> Mark {
        Mark {
            place: Place::Call(call.index),
            why: call.why,
            cause: Some(call.cause),
            is_origin: false,
        }
    }
}

impl Trace {
    /// Tries the kinds of mark in order, from the one that tells the learner most.
    pub(super) fn find_mark(&self, case: &impl Case, reply: &Reply) -> Option<Mark> {
        let (calls, steps) = (&self.recording.calls, &self.recording.observations);
        let frames = Frames::new(steps);
        let was_stopped = self.recording.is_cut && matches!(reply, Err(RunFailure::Stopped(_)));
        (calls.iter().enumerate().find_map(searched_tree))
            .or_else(|| (0..steps.len()).find_map(|index| mistake_at(steps, index)))
            .or_else(|| call_behind_crash(calls, reply))
            .or_else(|| case.wrong_call(reply, calls).map(Mark::from))
            .or_else(|| self.wrong_branch(&frames, case.sought_symbol()?))
            .or_else(|| was_stopped.then(|| self.endless_round(&frames))?)
            .or_else(|| self.wrong_inner_call(&frames, case))
    }
}

/// Marks a list search that was given a tree, and so missed a symbol of that tree.
fn searched_tree((index, call): (usize, &Call)) -> Option<Mark> {
    let (TracedFunction::Search, [ObservedValue::Text(symbol), ObservedValue::Tree(tree)]) =
        (call.function, &call.arguments[..])
    else {
        return None;
    };
    let why = format!("that is a tree, and {} searches a list", call.spelling);
    (symbols(tree)
        .iter()
        .any(|it| **it == *symbol.trim_matches('"')))
    .then(|| Mark::origin(Place::Call(index), why, SEARCHES_A_TREE))
}

fn mistake_at(steps: &[Observation], index: usize) -> Option<Mark> {
    let step = &steps[index];
    let (why, cause) = match (step.step, step.result.as_ref()?) {
        (Step::UsesAsArray, _) => ("that sees only the list's head and tail", LIST_AS_ARRAY),
        (_, value) if value.is_procedure() && step.code.as_deref() == Some("error") => {
            ("error is named, but not called", ERROR_NOT_CALLED)
        }
        (Step::Discards, ObservedValue::Set(set)) if step.code.as_ref()?.contains("adjoin") => {
            // An adjoin-set that changes its argument would have put the tree in a set that is used.
            let used = steps
                .iter()
                .filter(|it| it.step != Step::Discards)
                .flat_map(Observation::values);
            let seen: Vec<_> = used.flat_map(ObservedValue::trees_in_sets).collect();
            let is_lost = set.iter().any(|it| !is_leaf(it) && !seen.contains(&it));

            // Recording may have ended just before the set was used.
            (is_lost && index + 2 < steps.len())
                .then_some(("this set is never used", DROPS_THE_SET))?
        }
        _ => return None,
    };
    Some(Mark::origin(Place::Step(index), why, cause))
}

/// Marks a given function's crash on a value that is no tree, or the leaf that the value came from.
fn call_behind_crash(calls: &[Call], reply: &Reply) -> Option<Mark> {
    use TracedFunction::*;

    let has_crashed = reply.as_ref().is_err_and(|failure| failure.is_crash());
    let last = calls
        .last()
        .filter(|it| has_crashed && it.result.is_none())?;
    let place = Place::Call(calls.len() - 1);
    if last.function != Answer && last.arguments.iter().any(ObservedValue::is_procedure) {
        return Some(Mark::origin(
            place,
            "that is a procedure, not its result",
            NOT_CALLED,
        ));
    }
    let trees = match last.function {
        Answer | MakeLeafSet | Search => &[],
        AdjoinSet => last.arguments.get(..1)?,
        ChooseBranch => last.arguments.get(1..)?,
        _ => &last.arguments[..],
    };
    let value = trees.iter().find(|it| it.as_tree().is_none())?;
    let takes_it_from_a_leaf = |call: &Call| {
        let node = call.arguments.last().and_then(ObservedValue::as_tree);
        node.is_some_and(is_leaf)
            && matches!(call.function, LeftBranch | RightBranch | ChooseBranch)
            && call.result.as_ref() == Some(value)
    };
    let (index, why, cause) = match calls.iter().rposition(takes_it_from_a_leaf) {
        Some(index) => (index, "a leaf has no branches", PAST_A_LEAF),
        None if matches!(value, ObservedValue::Set(_)) => {
            (calls.len() - 1, "that is not a tree", A_LIST_OF_TREES)
        }
        None => (calls.len() - 1, "that is not a tree", NOT_A_TREE),
    };
    let why = why.to_owned();
    Some(WrongCall { index, why, cause }.into())
}

const SEARCHES_A_TREE: Cause = Cause::new(
    "searches-a-tree",
    "The marked call searches a tree as if it were a list of symbols.",
    "The selector symbols gives that list.",
);
const LIST_AS_ARRAY: Cause = Cause::new(
    "list-as-array",
    "The marked step uses a linked list as if it were a flat array.",
    "Such a list is one pair: its first item, and a list of the rest. Use the list functions, such \
     as member, length and append.",
);
const ERROR_NOT_CALLED: Cause = Cause::new(
    "error-not-called",
    "The marked step names error, but does not call it.",
    "A call needs parentheses of its own.",
);
const NOT_CALLED: Cause = Cause::new(
    "procedure-not-called",
    "The marked call got a procedure as an argument, and crashed.",
    "Look for missing parentheses, without which a procedure is not called.",
);
const DROPS_THE_SET: Cause = Cause::new(
    "drops-the-set",
    "The set that the marked step makes is never used.",
    "Adjoining a tree returns a new set, and leaves the old one as it was. Go on with the new one.",
);
const PAST_A_LEAF: Cause = Cause::new(
    "past-a-leaf",
    "The marked call asks a leaf for a branch, and the last call crashed on that value.",
    "Test whether a node is a leaf before you use its branches.",
);
const NOT_A_TREE: Cause = Cause::new(
    "not-a-tree",
    "The marked call needs a tree, and crashed on another value.",
    "Follow that value back through the lines before the mark to see where it came from.",
);
const A_LIST_OF_TREES: Cause = Cause::new(
    "not-a-tree",
    "The marked call needs a tree, and crashed on a list of trees.",
    "A leaf is a tree, but a list of trees is not.",
);
