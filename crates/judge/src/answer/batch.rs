//! Asks an answer a list of questions, in as few children as possible.

use std::time::Duration;

use supervisor::{Printed, Received, Supervised};

use super::{Answer, Timeout, Work};
use crate::Result;
use crate::question::{Question, Reply, RunFailure, SourceLine};
use crate::wire::{self, Mode};

/// Questions whose replies are read one at a time. Dropping it ends the child.
pub struct Batch<'a> {
    answer: &'a Answer<'a>,
    questions: &'a [Question],
    mode: Mode,
    next: usize,
    /// The index of the first question that the current child was sent.
    first_of_child: usize,
    child: Option<Supervised>,
    /// How long the answer ran or slept on the latest input.
    pub latest_time: Duration,
    /// The learner's line at which the answer crashed on other trees, if it has just done so.
    pub latest_crash: Option<SourceLine>,
}

impl<'a> Batch<'a> {
    pub(super) fn new(answer: &'a Answer<'a>, questions: &'a [Question], mode: Mode) -> Self {
        Batch {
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

    pub fn skip(&mut self, count: usize) {
        self.next = self.questions.len().min(self.next + count);
        // The child has already been sent those questions.
        self.child = None;
    }

    /// The next reply, and what was printed with it. Starts a child if none is running.
    pub fn next_reply(&mut self, timeout: Timeout) -> Result<(Reply, Printed)> {
        let answer = self.answer;
        let needs_a_child = self.child.is_none();
        let mut child = match self.child.take() {
            Some(child) => child,
            None => self.start_from(self.next)?,
        };
        let mut counted = if needs_a_child {
            Duration::ZERO
        } else {
            child.time_used()
        };
        let mut received = answer.receive_line(&mut child, answer.first_limits(timeout));
        if answer.should_retry(&child, timeout) {
            (child, received) = self.retry(timeout)?;
            counted = Duration::ZERO;
        }
        (answer.time_used).update(|time| time + child.time_used().saturating_sub(counted));
        self.latest_time = received.took + child.idle_time_during_last_wait();
        answer.work.update(|work| Work {
            children: work.children + usize::from(needs_a_child),
            slow_runs: work.slow_runs
                + usize::from(matches!(received.line, Err(it) if it.is_slow())),
            symbols: work.symbols + self.questions[self.next].size(),
        });
        self.next += 1;

        let reply = match received.line {
            Ok(line) => wire::parse_reply(&line),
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

    /// Asks the current question again in a new child, after an interruption.
    fn retry(&mut self, timeout: Timeout) -> Result<(Supervised, Received)> {
        let (answer, first) = (self.answer, self.first_of_child);
        let mut child = self.start_from(first)?;
        let limits = answer.retry_limits(Timeout::Verdict);
        // Repeat the old child's earlier questions, because the fault may depend on them.
        if (first..self.next).any(|_| answer.receive_line(&mut child, limits).line.is_err()) {
            child = self.start_from(self.next)?;
        }
        let received = answer.receive_line(&mut child, answer.retry_limits(timeout));
        answer.note_retry(&child);
        Ok((child, received))
    }

    fn start_from(&mut self, first: usize) -> Result<Supervised> {
        self.first_of_child = first;
        (self.answer).start_child(self.answer.program, &self.questions[first..], self.mode)
    }
}
