//! Asks one question again, and records the answer's calls and steps.

use std::collections::HashMap;
use std::time::Duration;

use supervisor::{Supervised, TimeLimits};

use super::{Answer, Program, Timeout};
use crate::Result;
use crate::events::{Call, Event, Id, Observation, TracedFunction};
use crate::question::{Question, Reply, RunFailure, SourceLine};
use crate::wire::{self, Mode};

/// The most that is recorded of one run.
struct Limits {
    calls: usize,
    /// After this many, the answer runs on without reporting steps.
    steps: usize,
    bytes: usize,
}

const LIMITS: Limits = Limits {
    calls: 20_000,
    steps: 5000,
    bytes: 8 << 20,
};
/// For an answer that was stopped on this input before, and is not expected to finish.
const STOPPED_LIMITS: Limits = Limits {
    calls: 1000,
    steps: 300,
    bytes: 128 << 10,
};

/// The calls, steps and reply of one run.
#[derive(Default)]
pub struct Recording {
    pub calls: Vec<Call>,
    pub observations: Vec<Observation>,
    /// Whether `observations` lacks the end of the run.
    pub is_cut: bool,
    /// `None` if recording stopped before the run did.
    pub reply: Option<Reply>,
}

impl Recording {
    pub fn is_empty(&self) -> bool {
        self.calls.is_empty() && self.observations.is_empty()
    }
}

struct Recorder<'a> {
    program: &'a dyn Program,
    recording: Recording,
    /// The index in `recording.calls` of each id.
    calls: HashMap<Id, usize>,
    /// The index in `recording.observations` of each id.
    observations: HashMap<Id, usize>,
    /// A cache, keyed by the called function (empty for a step) and the reported location.
    sources: HashMap<(&'static str, String), Option<SourceLine>>,
}

impl Answer<'_> {
    /// With `enters_given`, also records the steps in the learner's copies of given functions.
    pub fn record(
        &self,
        question: Question,
        expected: &Reply,
        enters_given: bool,
    ) -> Result<Recording> {
        let questions = [question];
        let mode = Mode::Traced {
            most_steps: limits_for(expected).steps,
            enters_given,
        };
        // A run that ends differently cannot explain `expected`, so fall back to calls only.
        for trace in [Program::with_line_tracing, Program::traced] {
            let Some(program) = trace(self.program)? else {
                continue;
            };
            let recording = self.record_run(&*program, &questions, mode, expected)?;
            if recording
                .reply
                .as_ref()
                .is_none_or(|reply| same_outcome(reply, expected))
            {
                return Ok(recording);
            }
        }
        Ok(Recording::default())
    }

    /// Tries once more if the child is interrupted.
    fn record_run(
        &self,
        program: &dyn Program,
        questions: &[Question],
        mode: Mode,
        expected: &Reply,
    ) -> Result<Recording> {
        let timeout = if was_stopped(expected) {
            Timeout::Survey
        } else {
            Timeout::Diagnosis
        };
        let mut child = self.start_child(program, questions, mode)?;
        let recording = self.read_events(&mut child, program, self.first_limits(timeout), expected);
        if !self.should_retry(&child, timeout) {
            return Ok(recording);
        }
        child = self.start_child(program, questions, mode)?;
        Ok(self.read_events(&mut child, program, self.retry_limits(timeout), expected))
    }

    /// Reads events until the reply comes or a limit is reached.
    fn read_events(
        &self,
        child: &mut Supervised,
        program: &dyn Program,
        time: TimeLimits,
        expected: &Reply,
    ) -> Recording {
        let (limits, mut recorder) = (limits_for(expected), Recorder::new(program));
        let (mut bytes, mut cpu_time) = (0, Duration::ZERO);
        let reply = loop {
            let received = self.receive_line(child, time);
            let line = match received.line {
                Ok(line) => line,
                // Tracing is slow, so reaching a limit is not the answer's fault.
                Err(stop) if stop.is_slow() && !was_stopped(expected) => break None,
                Err(stop) => break Some(Err(RunFailure::Stopped(stop))),
            };
            (bytes, cpu_time) = (bytes + line.len(), cpu_time + received.took);
            let is_full = recorder.recording.calls.len() >= limits.calls
                || bytes > limits.bytes
                || cpu_time > time.cpu * 3;
            match Event::parse(&line) {
                Some(Event::Call { .. } | Event::Line { .. }) if is_full => break None,
                Some(Event::Cut) if was_stopped(expected) => break None,
                Some(event) => recorder.add_event(event),
                None => {
                    break Some(program.explain(wire::parse_reply(&line)));
                }
            }
        };
        Recording {
            is_cut: recorder.recording.is_cut || reply.is_none(),
            reply,
            ..recorder.recording
        }
    }
}

impl<'a> Recorder<'a> {
    fn new(program: &'a dyn Program) -> Self {
        Recorder {
            program,
            recording: Recording::default(),
            calls: HashMap::new(),
            observations: HashMap::new(),
            sources: HashMap::new(),
        }
    }

    /// Leaves out what is not in the learner's own code.
    fn add_event(&mut self, event: Event) {
        match event {
            Event::Call {
                id,
                function,
                spelling,
                location,
            } => {
                if let Some(source) = self.source_line_at(Some(function), location) {
                    self.calls.insert(id, self.recording.calls.len());
                    self.recording.calls.push(Call {
                        function,
                        spelling: spelling.to_owned(),
                        source,
                        arguments: Vec::new(),
                        result: None,
                    });
                }
            }
            Event::Line {
                id,
                frame,
                step,
                location,
            } => {
                if let Some(source) = self.source_line_at(None, location) {
                    let Recording {
                        calls,
                        observations,
                        ..
                    } = &mut self.recording;
                    self.observations.insert(id, observations.len());
                    observations.push(Observation::new(id, frame, step, source, calls.len()));
                }
            }
            Event::Detail(id, detail) => {
                if let Some(&index) = self.calls.get(&id) {
                    self.recording.calls[index].add(detail);
                } else if let Some(&index) = self.observations.get(&id) {
                    self.recording.observations[index].add(detail);
                }
            }
            Event::Cut => self.recording.is_cut = true,
        }
    }

    /// `function` is the one called at `location`, or `None` for a step.
    fn source_line_at(
        &mut self,
        function: Option<TracedFunction>,
        location: &str,
    ) -> Option<SourceLine> {
        let key = (
            function.map_or("", TracedFunction::name),
            location.to_owned(),
        );
        let look_up = || match function {
            None => self.program.source_line_of_traced_step(location),
            Some(TracedFunction::Answer) => self.program.source_line_of_call_to_answer(location),
            Some(given) => self.program.locate(given.name(), location),
        };
        self.sources.entry(key).or_insert_with(look_up).clone()
    }
}

fn limits_for(expected: &Reply) -> Limits {
    if was_stopped(expected) {
        STOPPED_LIMITS
    } else {
        LIMITS
    }
}

/// Whether two runs gave the same value, or the same kind of failure.
fn same_outcome(one: &Reply, other: &Reply) -> bool {
    match (one, other) {
        (Ok(one), Ok(other)) => one == other,
        (Err(one), Err(other)) if one.is_crash() => other.is_crash(),
        (Err(one), Err(other)) => std::mem::discriminant(one) == std::mem::discriminant(other),
        _ => false,
    }
}

fn was_stopped(reply: &Reply) -> bool {
    matches!(reply, Err(RunFailure::Stopped(_)))
}
