//! Asks a learner's answer a list of questions, one after another, in as few child processes as
//! possible.

use std::time::Duration;

use supervisor::{Printed, Received, Supervised};

use super::{Answer, Timeout, Work};
use crate::Result;
use crate::question::{Question, Reply, RunFailure, SourceLine};
use crate::wire::{self, ChildMode};

/// A list of function calls ("questions") to run on a learner's answer, whose results are read one
/// at a time. Dropping the batch ends the child process that runs the answer.
pub struct TestInputBatch<'a> {
    answer: &'a Answer<'a>,
    questions: &'a [Question],
    mode: ChildMode,
    /// The index in `questions` of the next call of the learner's code whose result will be read.
    next: usize,
    /// The index in `questions` of the first test input that was sent to the current child process.
    first_of_child: usize,
    child: Option<Supervised>,
    /// How long the answer ran or slept on the latest input.
    pub latest_time: Duration,
    /// The learner's line at which the answer crashed on other trees, if it has just done so.
    pub latest_crash: Option<SourceLine>,
}

impl<'a> TestInputBatch<'a> {
    pub(super) fn new(answer: &'a Answer<'a>, questions: &'a [Question], mode: ChildMode) -> Self {
        TestInputBatch {
            answer,
            questions,
            mode,
            next: 0,
            first_of_child: 0,
            child: None,
            latest_time: Duration::ZERO,
            latest_crash: None,
        }
    }

    pub fn traits(&self) -> super::LanguageTraits {
        self.answer.program.traits()
    }

    /// Skips the next `count` test inputs in this batch. The child process that runs the learner's
    /// answer is ended, because it has already been sent those inputs.
    pub fn skip_inputs(&mut self, count: usize) {
        self.next = self.questions.len().min(self.next + count);
        self.child = None;
    }

    /// Returns the result of the learner's answer for the next test input in this batch, and what
    /// the answer printed on that input. A child process is started if none is running.
    pub fn run_next_input(&mut self, timeout: Timeout) -> Result<(Reply, Printed)> {
        let answer = self.answer;
        let needs_a_child = self.child.is_none();
        let mut child = match self.child.take() {
            Some(child) => child,
            None => self.start_child_from_input_index(self.next)?,
        };
        let mut counted = if needs_a_child {
            Duration::ZERO
        } else {
            child.time_used()
        };
        let mut received =
            answer.receive_line(&mut child, answer.time_limits_for_first_run(timeout));
        if answer.should_retry_interrupted_run(&child, timeout) {
            (child, received) = self.retry_input_in_new_process(timeout)?;
            counted = Duration::ZERO;
        }
        (answer.time_used).update(|time| time + child.time_used().saturating_sub(counted));
        self.latest_time = received.took + child.idle_time_during_last_wait();
        answer.work.update(|work| Work {
            children: work.children + usize::from(needs_a_child),
            slow_runs: work.slow_runs
                + usize::from(matches!(received.line, Err(it) if it.is_slow())),
            symbols: work.symbols + self.questions[self.next].input_alphabet_size(),
        });
        self.next += 1;

        let reply = match received.line {
            Ok(line) => wire::parse_result_line_from_child(&line),
            Err(stop) => Err(RunFailure::Stopped(stop)),
        };
        self.latest_crash = match (&reply, &self.questions[self.next - 1]) {
            (Err(RunFailure::Crash { location, .. }), Question::OnOtherTrees(_)) => {
                answer.program.source_line_of_traced_step(location)
            }
            _ => None,
        };
        if !matches!(reply, Err(RunFailure::Stopped(_))) {
            answer.slowest.update(|slowest| slowest.max(received.took));
            self.child = Some(child);
        }
        Ok((answer.program.explain(reply), received.printed))
    }

    /// Runs the current test input again in a new child process, after the old one was paused or
    /// killed. The new child first repeats the old child's earlier inputs, so that a fault which
    /// depends on those inputs appears again.
    fn retry_input_in_new_process(&mut self, timeout: Timeout) -> Result<(Supervised, Received)> {
        let (answer, first) = (self.answer, self.first_of_child);
        let mut child = self.start_child_from_input_index(first)?;
        let limits = answer.time_limits_for_rerun(Timeout::Verdict);
        if (first..self.next).any(|_| answer.receive_line(&mut child, limits).line.is_err()) {
            child = self.start_child_from_input_index(self.next)?;
        }
        let received = answer.receive_line(&mut child, answer.time_limits_for_rerun(timeout));
        answer.record_cause_of_interruption(&child);
        Ok((child, received))
    }

    /// Starts a child process that runs the learner's answer on this batch's test inputs, from
    /// index `first` to the end.
    fn start_child_from_input_index(&mut self, first: usize) -> Result<Supervised> {
        self.first_of_child = first;
        (self.answer).start_child_process(self.answer.program, &self.questions[first..], self.mode)
    }
}
