//! Shows in a report which calls and lines an answer ran on one input. Everything that is shown was
//! recorded, and nothing is inferred.

mod calls;
pub mod frames;
mod layout;
mod lines;
mod repeats;
mod selection;

use code_tree::is_leaf;

use super::{Case, CaseResult, WeightDisplay};
use crate::answer::{Answer, Recording};
use crate::cause::Cause;
use crate::events::{Call, ObservedValue, Step, TracedFunction};
use crate::question::{Reply, RunFailure};
use crate::{Check, Result, text};

/// Identifies a recorded call that is provably wrong, and says why. A report points at that call
/// with an arrow.
pub struct WrongCall {
    /// The index of the wrong call among the recorded calls.
    pub index: usize,
    /// The short reason that a report prints beside the wrong call, such as "a leaf has no
    /// branches".
    pub why: String,
    pub cause: Cause,
}

/// The recorded calls and steps of one run of an answer, and the first call that is provably wrong,
/// if there is one.
#[derive(Default)]
pub struct Trace {
    pub recording: Recording,
    pub mark: Option<WrongCall>,
    /// Whether the trees in this trace are shown with their weights.
    with_weights: bool,
}

impl Trace {
    /// Runs the learner's answer again on the test input in `trial`, and records its calls and
    /// lines. If the answer panicked inside a library, this also finds the learner's line that led
    /// to the panic, and stores it in `trial.reply`.
    pub(super) fn rerun_case_and_record<C: Case>(
        answer: &Answer,
        trial: &mut CaseResult<C>,
    ) -> Result<Trace> {
        let (question, traits) = (
            trial.case.to_function_call_request(),
            answer.program.traits(),
        );
        let mut recording = answer.rerun_with_tracing(question.clone(), &trial.reply, false)?;
        if traits.follows_the_book
            && may_be_fault_in_copied_book_code(&recording.calls, &trial.reply)
        {
            recording = answer.rerun_with_tracing(question, &trial.reply, true)?;
        }
        if matches!(&trial.reply, Err(RunFailure::Panic { location, .. }) if location.is_empty())
            && let Some(located) = &recording.reply
        {
            trial.reply = located.clone();
        }
        recording.calls.retain(|_| C::WEIGHTS_IN_CALLS.is_some());
        let (calls, reply) = (&recording.calls, &trial.reply);
        let mark = (!trial.is_right())
            .then(|| {
                find_call_behind_crash(calls, reply)
                    .or_else(|| trial.case.find_first_wrong_call(reply, calls))
            })
            .flatten();
        Ok(Trace {
            recording,
            mark,
            with_weights: C::WEIGHTS_IN_CALLS != Some(WeightDisplay::Hidden)
                && traits.reads_weights,
        })
    }

    /// Copies this trace's calls and executed lines into `check`, a report's record of one test,
    /// and returns a paragraph that summarizes them. The paragraph shows lines, or calls if no
    /// lines were recorded up to the first wrong call.
    pub fn store_in_report_and_summarize(&self, check: &mut Check) -> Option<String> {
        (check.trace, check.steps) = (self.traced_calls(), self.format_call_summary());
        let rows = self.build_line_by_line_table();
        let reaches_the_mark = self.mark.is_none() || rows.iter().any(|row| row.line.wrong);
        let (heading, shown) = if !rows.is_empty() && reaches_the_mark {
            (
                "Your code on this input, line by line:",
                selection::format_shortened_trace(&rows, self.recording.is_cut),
            )
        } else {
            ("Calls your code made:", check.steps.clone())
        };
        check.lines = rows.into_iter().map(|row| row.line).collect();
        check.lines_are_cut = self.recording.is_cut;
        (!shown.is_empty()).then(|| format!("{heading}\n{}", text::indent(&shown.join("\n"))))
    }

    /// Returns an explanation for the learner if their traced code ended without a value, because
    /// no clause of a conditional applied or a function ended without a `return`.
    pub fn diagnose_missing_return_value(&self) -> Option<Cause> {
        let last = self
            .recording
            .observations
            .last()
            .filter(|_| !self.recording.is_cut)?;
        let line = last.source.number;
        match last.step {
            Step::NoClause => Some(
                NO_CLAUSE.with_observed_behaviour(format!("On line {line}, no clause applies.")),
            ),
            Step::FallsOff => Some(NO_RETURN.with_observed_behaviour(format!(
                "On line {line}, a function reaches its end without a return statement."
            ))),
            _ => None,
        }
    }

    /// Formats an observed value for this trace, with or without the weights of its trees.
    fn format_value(&self, value: &ObservedValue) -> String {
        let tree = if self.with_weights {
            text::node
        } else {
            text::name
        };
        text::abridge(&value.format_with_tree_formatter(tree, self.with_weights))
    }
}

/// Returns whether the fault may lie in the learner's copy of a function that the book provides.
/// That is so if the answer crashed in such a function, or got a set of trees from one that is not
/// ordered by weight.
fn may_be_fault_in_copied_book_code(calls: &[Call], reply: &Reply) -> bool {
    let gets_disorder = |call: &Call| {
        call.arguments
            .iter()
            .any(ObservedValue::is_tree_list_out_of_weight_order)
    };
    let makes_disorder = |call: &Call| {
        call.result
            .as_ref()
            .is_some_and(ObservedValue::is_tree_list_out_of_weight_order)
            && !gets_disorder(call)
    };
    matches!(reply, Err(RunFailure::CrashInGiven { .. }))
        || calls.first().is_some_and(gets_disorder)
        || calls.iter().any(makes_disorder)
}

/// Returns the call to blame if the answer crashed by passing something other than a tree to one of
/// the book's functions. The blame goes to the call that got that value by asking a leaf for a
/// branch, or else to the call that crashed.
fn find_call_behind_crash(calls: &[Call], reply: &Reply) -> Option<WrongCall> {
    let has_crashed = reply.as_ref().is_err_and(|failure| failure.is_crash());
    let last = calls
        .last()
        .filter(|call| has_crashed && call.result.is_none())?;
    let trees = match last.function {
        TracedFunction::Answer | TracedFunction::MakeLeafSet => &[],
        TracedFunction::AdjoinSet => last.arguments.get(..1)?,
        TracedFunction::ChooseBranch => last.arguments.get(1..)?,
        _ => &last.arguments[..],
    };
    let value = trees
        .iter()
        .find(|value| !matches!(value, ObservedValue::Tree(_)))?;
    let takes_it_from_a_leaf = |call: &Call| {
        let is_on_a_leaf =
            matches!(call.arguments.last(), Some(ObservedValue::Tree(node)) if is_leaf(node));
        is_on_a_leaf
            && matches!(
                call.function,
                TracedFunction::LeftBranch
                    | TracedFunction::RightBranch
                    | TracedFunction::ChooseBranch
            )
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
    Some(WrongCall { index, why, cause })
}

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
const NO_CLAUSE: Cause = Cause::new(
    "no-clause-applies",
    "",
    "A conditional in which no clause applies has no useful value. Look for a case that its tests \
     leave out.",
);
const NO_RETURN: Cause = Cause::new(
    "returns-nothing",
    "",
    "A function gives its caller a value only through return.",
);
