//! Running one question again, and recording the calls that the answer makes.

use std::collections::HashMap;
use std::time::Duration;

use supervisor::{Supervised, TimeLimits};

use super::{Answer, Program, Timeout};
use crate::Result;
use crate::question::{Call, Question, Reply, RunFailure};
use crate::wire::{self, Mode};

/// Recording ends after this many calls, or this many bytes of their descriptions.
const LIMITS: (usize, usize) = (20_000, 2 << 20);
/// These lower limits apply to an answer that is known not to end.
const LIMITS_WITHOUT_END: (usize, usize) = (1000, 64 << 10);

/// What a fresh child did on one question.
#[derive(Default)]
pub struct Recording {
    pub calls: Vec<Call>,
    /// `None` if recording ended first.
    pub reply: Option<Reply>,
}

impl Answer<'_> {
    /// Runs one question again, traced. There are no calls if that cannot be done, or if it ends in
    /// another way than `expected`: they would not be those of the failure.
    pub fn record(&self, question: Question, expected: &Reply) -> Result<Recording> {
        let Some(program) = self.program.traced()? else {
            return Ok(Recording::default());
        };
        let timeout = if is_stopped(expected) {
            Timeout::Survey
        } else {
            Timeout::Diagnosis
        };
        let questions = [question];
        let mut child = self.start(&*program, &questions, Mode::Traced)?;
        let recording =
            self.read_calls(&mut child, &*program, self.first_limits(timeout), expected);
        if !self.should_ask_again(&child, timeout) {
            return Ok(recording);
        }
        child = self.start(&*program, &questions, Mode::Traced)?;
        Ok(self.read_calls(&mut child, &*program, self.second_limits(timeout), expected))
    }

    fn read_calls(
        &self,
        child: &mut Supervised,
        program: &dyn Program,
        limits: TimeLimits,
        expected: &Reply,
    ) -> Recording {
        let (most_calls, most_bytes) = if is_stopped(expected) {
            LIMITS_WITHOUT_END
        } else {
            LIMITS
        };
        let (mut calls, mut sources) = (Vec::<Option<Call>>::new(), HashMap::new());
        let (mut bytes, mut cpu_time) = (0, Duration::ZERO);
        let reply = loop {
            let received = self.receive(child, limits);
            cpu_time += received.took;
            let line = match received.line {
                Ok(line) => line,
                // Tracing is slow, so this says nothing about the answer.
                Err(stop) if stop.is_slow() && !is_stopped(expected) => break None,
                Err(stop) => break Some(Err(RunFailure::Stopped(stop))),
            };
            bytes += line.len();
            let is_full =
                calls.len() >= most_calls || bytes > most_bytes || cpu_time > limits.cpu * 3;
            let last = calls.last_mut().into_iter().flatten();
            match wire::split_reply(&line) {
                ("call", _) if is_full => break None,
                ("call", header) => {
                    let mut words = header.splitn(3, ' ').map(str::to_owned);
                    let [function, spelling, at] =
                        [(); 3].map(|()| words.next().unwrap_or_default());
                    let source = sources
                        .entry(header.to_owned())
                        .or_insert_with(|| program.locate(&function, &at));
                    calls.push(source.clone().map(|source| Call {
                        function,
                        spelling,
                        source,
                        arguments: Vec::new(),
                        result: None,
                    }));
                }
                ("argument", value) => {
                    last.for_each(|call| call.arguments.push(wire::read_seen(value)))
                }
                ("result", value) => {
                    last.for_each(|call| call.result = Some(wire::read_seen(value)))
                }
                _ => break Some(program.explain(wire::read_reply(&line))),
            }
        };
        let is_the_same = reply.as_ref().is_none_or(|reply| {
            reply.as_ref().ok() == expected.as_ref().ok()
                && is_stopped(reply) == is_stopped(expected)
        });
        let calls = calls
            .into_iter()
            .flatten()
            .filter(|_| is_the_same)
            .collect();
        Recording { calls, reply }
    }
}

fn is_stopped(reply: &Reply) -> bool {
    matches!(reply, Err(RunFailure::Stopped(_)))
}
