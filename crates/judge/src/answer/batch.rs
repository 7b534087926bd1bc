//! Asking a list of questions, one after another, in as few child processes as possible.

use supervisor::{Printed, Received, Supervised};

use super::{Answer, Timeout, Work};
use crate::Result;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure};
use crate::wire::{self, Mode};

/// A batch of questions that is being answered. Dropping it ends the child.
pub struct QuestionBatch<'a> {
    answer: &'a Answer<'a>,
    questions: &'a [Question],
    mode: Mode,
    /// The index of the question whose reply comes next.
    next: usize,
    /// The index of the first question that the current child was given.
    first_of_child: usize,
    child: Option<Supervised>,
}

impl<'a> QuestionBatch<'a> {
    pub(super) fn new(answer: &'a Answer<'a>, questions: &'a [Question], mode: Mode) -> Self {
        QuestionBatch {
            answer,
            questions,
            mode,
            next: 0,
            first_of_child: 0,
            child: None,
        }
    }

    pub fn notation(&self) -> Notation {
        self.answer.program.traits().notation
    }

    /// Skips some questions. A child that already has them is replaced by a new one.
    pub fn skip(&mut self, count: usize) {
        self.next = self.questions.len().min(self.next + count);
        self.child = None;
    }

    /// Returns the reply to the next question, and what the answer printed on the way.
    pub fn next(&mut self, timeout: Timeout) -> Result<(Reply, Printed)> {
        let answer = self.answer;
        let needs_a_child = self.child.is_none();
        let mut child = match self.child.take() {
            Some(child) => child,
            None => self.start_at(self.next)?,
        };
        let mut received = answer.receive(&mut child, answer.first_limits(timeout));
        if answer.should_ask_again(&child, timeout) {
            (child, received) = self.ask_again(timeout)?;
        }
        answer.work.update(|work| Work {
            children: work.children + usize::from(needs_a_child),
            slow_runs: work.slow_runs
                + usize::from(matches!(received.line, Err(it) if it.is_slow())),
            symbols: work.symbols + self.questions[self.next].size(),
        });
        self.next += 1;

        let reply = match received.line {
            Ok(line) => wire::read_reply(&line),
            Err(stop) => Err(RunFailure::Stopped(stop)),
        };
        if !matches!(reply, Err(RunFailure::Stopped(_))) {
            answer.slowest.update(|slowest| slowest.max(received.took));
            self.child = Some(child);
        }
        Ok((answer.program.explain(reply), received.printed))
    }

    /// Asks the current question in a fresh child. That child first repeats the earlier questions
    /// of the interrupted child, so that a fault which depends on them shows again.
    fn ask_again(&mut self, timeout: Timeout) -> Result<(Supervised, Received)> {
        let (answer, first) = (self.answer, self.first_of_child);
        let mut child = self.start_at(first)?;
        let limits = answer.second_limits(Timeout::Verdict);
        if (first..self.next).any(|_| answer.receive(&mut child, limits).line.is_err()) {
            child = self.start_at(self.next)?;
        }
        let received = answer.receive(&mut child, answer.second_limits(timeout));
        answer.note_second_try(&child);
        Ok((child, received))
    }

    fn start_at(&mut self, first: usize) -> Result<Supervised> {
        self.first_of_child = first;
        (self.answer).start(self.answer.program, &self.questions[first..], self.mode)
    }
}
