//! Runs a learner's answer on one question again, and records the calls and the steps that it
//! makes.

use std::collections::HashMap;
use std::time::Duration;

use supervisor::{Supervised, TimeLimits};

use super::{Answer, Program, Timeout};
use crate::Result;
use crate::events::{Call, Event, Id, Observation, TracedFunction};
use crate::question::{Question, Reply, RunFailure, SourceLine};
use crate::wire::{self, ChildMode};

/// The most function calls, executed steps of code and bytes of trace output that are recorded from
/// one run of a learner's answer.
struct RecordingLimits {
    calls: usize,
    /// The most steps (executed statements, conditions and the like) that the child process
    /// reports. After that many, the learner's code runs to its end without reporting steps.
    steps: usize,
    bytes: usize,
}

const LIMITS: RecordingLimits = RecordingLimits {
    calls: 20_000,
    steps: 5000,
    bytes: 8 << 20,
};
/// The lower limits on the size of a trace, for a learner's answer that hung or ended its process
/// on this input before, and so is not expected to finish.
const LIMITS_FOR_STOPPED_ANSWER: RecordingLimits = RecordingLimits {
    calls: 1000,
    steps: 300,
    bytes: 128 << 10,
};

/// The record of one run of a learner's answer on one input: the function calls that it made, the
/// statements and conditions that it executed, and its result.
#[derive(Default)]
pub struct Recording {
    pub calls: Vec<Call>,
    pub observations: Vec<Observation>,
    /// Whether recording ended before the answer did, so that `observations` lacks the end of the
    /// run.
    pub is_cut: bool,
    /// The value or the failure with which the recorded run ended, or `None` if recording stopped
    /// before the run did.
    pub reply: Option<Reply>,
}

impl Recording {
    pub fn is_empty(&self) -> bool {
        self.calls.is_empty() && self.observations.is_empty()
    }
}

/// Builds a `Recording` from the events that a traced child process reports.
struct TraceRecorder<'a> {
    program: &'a dyn Program,
    recording: Recording,
    /// Maps the id that the child process gave to each recorded function call to the index of that
    /// call in `recording.calls`.
    calls: HashMap<Id, usize>,
    /// Maps the id that the child process gave to each executed step of the learner's code to the
    /// index of that step in `recording.observations`.
    observations: HashMap<Id, usize>,
    /// A cache of the source lines that have been looked up. The key is the name of the called
    /// function (empty for a step) and the location that the child process reported.
    sources: HashMap<(&'static str, String), Option<SourceLine>>,
}

impl Answer<'_> {
    /// Runs the learner's answer again on the test input in `question`, and records its calls and
    /// each step of code that it executes. With `enters_given`, the steps inside the learner's
    /// copies of the book's functions are recorded too.
    ///
    /// A run that does not end like `expected` cannot explain that reply, so it is tried again with
    /// calls only. If that run differs too, the recording is empty.
    pub fn rerun_with_tracing(
        &self,
        question: Question,
        expected: &Reply,
        enters_given: bool,
    ) -> Result<Recording> {
        let questions = [question];
        let mode = ChildMode::Traced {
            most_steps: trace_size_limits_for(expected).steps,
            enters_given,
        };
        for trace in [Program::with_line_tracing, Program::traced] {
            let Some(program) = trace(self.program)? else {
                continue;
            };
            let recording = self.record_trace_of_one_run(&*program, &questions, mode, expected)?;
            if recording
                .reply
                .as_ref()
                .is_none_or(|reply| have_same_outcome(reply, expected))
            {
                return Ok(recording);
            }
        }
        Ok(Recording::default())
    }

    /// Records one run of the traced `program`, and tries once more if its child process is
    /// interrupted.
    fn record_trace_of_one_run(
        &self,
        program: &dyn Program,
        questions: &[Question],
        mode: ChildMode,
        expected: &Reply,
    ) -> Result<Recording> {
        let timeout = if was_process_stopped(expected) {
            Timeout::Survey
        } else {
            Timeout::Diagnosis
        };
        let mut child = self.start_child_process(program, questions, mode)?;
        let recording = self.read_trace_from_child(
            &mut child,
            program,
            self.time_limits_for_first_run(timeout),
            expected,
        );
        if !self.should_retry_interrupted_run(&child, timeout) {
            return Ok(recording);
        }
        child = self.start_child_process(program, questions, mode)?;
        Ok(self.read_trace_from_child(
            &mut child,
            program,
            self.time_limits_for_rerun(timeout),
            expected,
        ))
    }

    /// Reads the calls and executed lines that the traced process `child` reports, until the
    /// learner's answer gives its result or a limit is reached. Returns them as a recording.
    fn read_trace_from_child(
        &self,
        child: &mut Supervised,
        program: &dyn Program,
        time: TimeLimits,
        expected: &Reply,
    ) -> Recording {
        let (limits, mut recorder) = (trace_size_limits_for(expected), TraceRecorder::new(program));
        let (mut bytes, mut cpu_time) = (0, Duration::ZERO);
        let reply = loop {
            let received = self.receive_line(child, time);
            let line = match received.line {
                Ok(line) => line,
                // Tracing slows the answer down, so reaching a limit here is not the answer's
                // fault.
                Err(stop) if stop.is_slow() && !was_process_stopped(expected) => break None,
                Err(stop) => break Some(Err(RunFailure::Stopped(stop))),
            };
            (bytes, cpu_time) = (bytes + line.len(), cpu_time + received.took);
            let is_full = recorder.recording.calls.len() >= limits.calls
                || bytes > limits.bytes
                || cpu_time > time.cpu * 3;
            match Event::parse(&line) {
                Some(Event::Call { .. } | Event::Line { .. }) if is_full => break None,
                Some(Event::Cut) if was_process_stopped(expected) => break None,
                Some(event) => recorder.add_event(event),
                None => {
                    break Some(program.explain(wire::parse_result_line_from_child(&line)));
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

impl<'a> TraceRecorder<'a> {
    fn new(program: &'a dyn Program) -> Self {
        TraceRecorder {
            program,
            recording: Recording::default(),
            calls: HashMap::new(),
            observations: HashMap::new(),
            sources: HashMap::new(),
        }
    }

    /// Adds one message from the traced child process to the recording. A function call or an
    /// executed line is left out if it is not in the learner's own code.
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
                    self.recording.calls[index].store_argument_or_result(detail);
                } else if let Some(&index) = self.observations.get(&id) {
                    self.recording.observations[index].store_traced_code_or_value(detail);
                }
            }
            Event::Cut => self.recording.is_cut = true,
        }
    }

    /// Returns the line of the learner's file for a `location` that the traced child process
    /// reported. `function` is the function that was called there, or `None` if the location is
    /// that of an executed statement or expression.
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

/// Returns how many calls, steps and bytes to record when a run is repeated with tracing. The
/// limits are lower if `expected`, the outcome of the earlier run, says that it was stopped.
fn trace_size_limits_for(expected: &Reply) -> RecordingLimits {
    if was_process_stopped(expected) {
        LIMITS_FOR_STOPPED_ANSWER
    } else {
        LIMITS
    }
}

/// Returns whether two runs gave the same value, or failed in the same kind of way.
fn have_same_outcome(one: &Reply, other: &Reply) -> bool {
    match (one, other) {
        (Ok(one), Ok(other)) => one == other,
        (Err(one), Err(other)) if one.is_crash() => other.is_crash(),
        (Err(one), Err(other)) => std::mem::discriminant(one) == std::mem::discriminant(other),
        _ => false,
    }
}

fn was_process_stopped(reply: &Reply) -> bool {
    matches!(reply, Err(RunFailure::Stopped(_)))
}
