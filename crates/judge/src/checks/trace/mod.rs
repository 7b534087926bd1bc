//! Records an answer's run on one input, and shows it on the learner's source.
//!
//! Everything that is shown was recorded, and nothing is inferred.

pub mod frames;
mod marks;
mod rounds;
mod rows;
mod source;

use std::collections::BTreeMap;

pub use marks::WrongCall;
pub use rounds::Expected;

use self::frames::Frames;
use self::marks::Mark;
use super::{Case, Trial, WeightDisplay};
use crate::answer::{Answer, Recording};
use crate::cause::Cause;
use crate::events::{Call, ObservedValue, Step, ValueStyle};
use crate::question::{Reply, RunFailure};
use crate::{Check, Result};

pub struct Trace {
    pub recording: Recording,
    /// Where the run first provably went wrong.
    pub mark: Option<Mark>,
    /// Whether the same steps, with the same values, repeat until recording ends.
    pub repeats: bool,
    style: ValueStyle,
    /// The lines of each file that ran, by its path.
    files: BTreeMap<String, Vec<String>>,
}

impl Trace {
    /// Runs the input of `trial` again. A panic inside a library gains the learner's line.
    pub(super) fn record<C: Case>(answer: &Answer, trial: &mut Trial<C>) -> Result<Trace> {
        let question = trial.case.question();
        let traits = answer.program.traits();
        let mut recording = answer.record(question.clone(), &trial.reply, false)?;
        if traits.follows_the_book && may_be_in_given_code(&recording.calls, &trial.reply) {
            recording = answer.record(question, &trial.reply, true)?;
        }
        if matches!(&trial.reply, Err(RunFailure::Panic { location, .. }) if location.is_empty())
            && let Some(located) = &recording.reply
        {
            trial.reply = located.clone();
        }
        recording.calls.retain(|_| C::WEIGHTS_IN_CALLS.is_some());

        let mut files = BTreeMap::new();
        let steps = recording.observations.iter().map(|it| &it.source);
        for line in steps.chain(recording.calls.iter().map(|it| &it.source)) {
            let read = || answer.program.lines_of_file(line);
            files.entry(line.path.clone()).or_insert_with(read);
        }
        let mut trace = Trace {
            repeats: trial.stop_reason().is_some() && rounds::cycle(&recording).is_some(),
            recording,
            mark: None,
            style: ValueStyle {
                has_weights: C::WEIGHTS_IN_CALLS != Some(WeightDisplay::Hidden)
                    && traits.reads_weights,
                notation: traits.follows_the_book.then_some(traits.notation),
            },
            files,
        };
        if !trial.is_right() {
            trace.mark = trace.find_mark(&trial.case, &trial.reply);
        }
        Ok(trace)
    }

    pub fn store_in(&self, check: &mut Check) {
        let frames = Frames::new(&self.recording.observations);
        let rows = self.rows(&frames);
        check.view = self.view(&frames, &rows);
        check.lines = rows.into_iter().map(|row| row.line).collect();
        check.lines_are_cut = self.recording.is_cut;
        check.trace = self.traced_calls();
        check.steps = self.calls_as_text();
    }

    /// Returns a cause if the run ended in a conditional or a function that gave no value.
    pub fn missing_value(&self) -> Option<Cause> {
        let steps = &self.recording.observations;
        let last = steps.last().filter(|_| !self.recording.is_cut)?;
        let (cause, what) = match last.step {
            Step::NoClause => (NO_CLAUSE, "no clause applies"),
            Step::FallsOff => (
                NO_RETURN,
                "a function reaches its end without a return statement",
            ),
            _ => return None,
        };
        let line = last.source.number;
        Some(cause.with_finding(format!("On line {line}, {what}.")))
    }
}

/// Returns whether a copy of a given function crashed, or made a set that is out of order.
fn may_be_in_given_code(calls: &[Call], reply: &Reply) -> bool {
    let gets_disorder = |call: &Call| call.arguments.iter().any(ObservedValue::is_unsorted_set);
    let makes_disorder = |call: &Call| {
        call.result.iter().any(ObservedValue::is_unsorted_set) && !gets_disorder(call)
    };
    matches!(reply, Err(RunFailure::CrashInGiven { .. }))
        || calls.first().is_some_and(gets_disorder)
        || calls.iter().any(makes_disorder)
}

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
