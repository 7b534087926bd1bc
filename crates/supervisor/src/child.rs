//! A child process under limits on time, memory and output.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::mem;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::output::{self, Event};
use crate::timer::{TimeLimits, Timer};
use crate::{Error, MIB, Printed, ProcessTree, Stop, scratch, spawning};

const MEMORY_LIMIT: u64 = 1024 * MIB;
const TICK: Duration = Duration::from_millis(20);

/// What a child finds on its standard input. None is a terminal.
pub enum Input {
    /// End of file.
    Nothing,
    /// A file of one empty line. Its position shows whether it was read.
    Monitored,
    /// What the parent writes.
    Pipe(io::PipeReader),
}

/// A running child. Dropping it ends the child and all that the child started.
pub struct Supervised {
    process_tree: ProcessTree,
    events: Receiver<Event>,
    monitored_input: Option<File>,
    was_interrupted: bool,
    time_asleep: Duration,
}

/// The next marked line from a child, or why none came.
pub struct Received {
    /// Without its marker.
    pub line: Result<String, Stop>,
    /// Everything else that it printed since the marked line before.
    pub printed: Printed,
    /// The CPU time that the child used while we waited. It is measured in steps of about 20 ms.
    pub took: Duration,
}

impl Supervised {
    /// Starts `command`. Lines of its output that begin with `marker` are for [`Self::receive`].
    pub fn spawn(mut command: Command, input: Input, marker: &str) -> Result<Supervised, Error> {
        let program = PathBuf::from(command.get_program());
        let spawn = move || -> io::Result<Supervised> {
            let (stdin, monitored_input) = match input {
                Input::Nothing => (Stdio::null(), None),
                Input::Pipe(pipe) => (pipe.into(), None),
                Input::Monitored => {
                    let file = monitored_input()?;
                    (file.try_clone()?.into(), Some(file))
                }
            };
            let (reader, writer) = spawning::pipe()?;
            command
                .stdin(stdin)
                .stdout(writer.try_clone()?)
                .stderr(writer);
            Ok(Supervised {
                process_tree: ProcessTree::spawn(command)?,
                events: output::split(reader, marker.to_owned()),
                monitored_input,
                was_interrupted: false,
                time_asleep: Duration::ZERO,
            })
        };
        spawn().map_err(|cause| {
            let remedy = scratch::remedy(&program, &cause);
            Error(format!("cannot run {}: {cause}{remedy}", program.display()))
        })
    }

    /// Waits for the next marked line. The child is ended if it first uses `deadline` of CPU time,
    /// or sleeps for twice as long.
    pub fn receive(&mut self, deadline: Duration) -> Received {
        let limits = TimeLimits {
            cpu: deadline,
            sleep: deadline * 2,
        };
        self.receive_within(limits, || {})
    }

    /// Waits for the next marked line, and ends the child if it first passes a limit.
    /// `while_waiting` is called about every 20 ms.
    pub fn receive_within(&mut self, limits: TimeLimits, while_waiting: impl Fn()) -> Received {
        let (mut timer, mut last_tick) = (Timer::default(), Instant::now());
        let mut memory_at_first = None;
        let limit = loop {
            match self.events.recv_timeout(TICK) {
                Ok(event) => return self.outcome_of(event, None, &timer),
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => while_waiting(),
            }
            if self.process_tree.has_ended() {
                break None;
            }
            let usage = self.process_tree.usage();
            timer.record(
                usage,
                mem::replace(&mut last_tick, Instant::now()).elapsed(),
            );
            let memory = usage.resident_bytes;
            let growth = memory.saturating_sub(*memory_at_first.get_or_insert(memory));
            let is_past_the_deadline = timer.cpu() >= limits.cpu;
            if memory > MEMORY_LIMIT || (is_past_the_deadline && growth > 64 * MIB) {
                break Some(Stop::Memory);
            }
            if is_past_the_deadline || timer.sleep >= limits.sleep {
                self.was_interrupted = !is_past_the_deadline;
                break Some(Stop::Time);
            }
        };
        self.process_tree.end();
        // The output ends at once, unless a process has left the group and still holds the pipe.
        let last = self.events.recv_timeout(Duration::from_secs(5));
        let mut last: Event = last.unwrap_or_default();
        if limit.is_some() {
            last.line = None;
        }
        self.outcome_of(last, limit, &timer)
    }

    /// Returns whether the child ended in a way that something outside it can cause: it passed the
    /// limit on sleep, as a paused process does, or it exited, as a killed process does.
    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    /// Returns how long the child slept while we last waited for a line.
    pub fn time_asleep(&self) -> Duration {
        self.time_asleep
    }

    fn outcome_of(&mut self, event: Event, limit: Option<Stop>, timer: &Timer) -> Received {
        self.time_asleep = timer.sleep;
        let line = event.line.ok_or_else(|| self.cause(limit, &event.printed));
        self.was_interrupted |= matches!(line, Err(Stop::Exit(_)));
        Received {
            line,
            printed: event.printed,
            took: timer.cpu(),
        }
    }

    fn cause(&mut self, limit: Option<Stop>, printed: &Printed) -> Stop {
        if limit.is_none() && !printed.is_over_limit() {
            // A child closes its output a moment before its exit status can be read.
            self.process_tree.wait_at_most(Duration::from_secs(1));
        }
        let status = self.process_tree.end();
        let position = self.monitored_input.as_mut().map(Seek::stream_position);
        match limit {
            _ if matches!(position, Some(Ok(1..))) => Stop::Input,
            _ if printed.is_over_limit() => Stop::Output,
            Some(_) if printed.total_bytes() > MIB / 16 => Stop::Output,
            Some(limit) => limit,
            None => Stop::of_exit(status, &printed.text()),
        }
    }
}

fn monitored_input() -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(b"\n")?;
    file.rewind()?;
    Ok(file)
}
