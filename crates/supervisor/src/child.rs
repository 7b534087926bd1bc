//! Running a child under limits on time, memory and output.
//!
//! A reply is a line of output that starts with an agreed prefix, the *marker*. That separates the
//! replies from anything else that the child prints.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::mem;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::output::{self, Event};
use crate::timer::{TimeLimits, Timer};
use crate::usage::Usage;
use crate::{Error, MIB, Printed, ProcessTree, Stop, scratch, spawning};

/// The most resident memory, in bytes, that a child and its descendants may use together.
const MEMORY_LIMIT: u64 = 1024 * MIB;
/// How often a child is measured while we wait for its reply.
const INTERVAL: Duration = if cfg!(any(target_os = "linux", windows)) {
    Duration::from_millis(20)
} else {
    // Each measurement starts `ps`.
    Duration::from_millis(100)
};
/// How often a child is measured if its replies come too fast for any wait to last `INTERVAL`.
const BUSY_INTERVAL: Duration = Duration::from_millis(100);

/// A child's standard input, which is never a terminal.
pub enum Input {
    /// Any read gets end of file.
    Nothing,
    /// A file with one empty line. Its position shows afterwards whether the child read from it.
    Monitored,
    /// A pipe that the parent writes to.
    Pipe(io::PipeReader),
}

/// A running child. Dropping it kills the child and its descendants.
pub struct Supervised {
    process_tree: ProcessTree,
    events: Receiver<Event>,
    /// The file of [`Input::Monitored`].
    monitored_input: Option<File>,
    was_interrupted: bool,
    time_asleep: Duration,
    /// The child's time since it started.
    lifetime: Timer,
    measured_at: Instant,
}

/// The result of waiting for one reply.
pub struct Received {
    /// The reply without its marker, or why none came.
    pub line: Result<String, Stop>,
    /// What else the child printed during the wait.
    pub printed: Printed,
    /// The CPU time that the child used while we waited, in steps of about 20 ms (100 ms on macOS).
    pub took: Duration,
}

impl Supervised {
    /// Starts a child whose replies begin with `marker`.
    pub fn spawn(command: Command, input: Input, marker: &str) -> Result<Supervised, Error> {
        Self::start(command, input, marker, true)
    }

    /// Like [`Self::spawn`], but reads only standard error.
    pub fn spawn_quietly(
        command: Command,
        input: Input,
        marker: &str,
    ) -> Result<Supervised, Error> {
        Self::start(command, input, marker, false)
    }

    fn start(
        mut command: Command,
        input: Input,
        marker: &str,
        reads_stdout: bool,
    ) -> Result<Supervised, Error> {
        let program = PathBuf::from(command.get_program());
        let spawn = move || -> io::Result<Supervised> {
            let (stdin, monitored_input) = match input {
                Input::Nothing => (Stdio::null(), None),
                Input::Pipe(pipe) => (pipe.into(), None),
                Input::Monitored => {
                    let file = monitored_file()?;
                    (file.try_clone()?.into(), Some(file))
                }
            };
            let (reader, writer) = spawning::pipe()?;
            let stdout = if reads_stdout {
                writer.try_clone()?.into()
            } else {
                Stdio::null()
            };
            command.stdin(stdin).stdout(stdout).stderr(writer);
            Ok(Supervised {
                process_tree: ProcessTree::spawn(command)?,
                events: output::spawn_reader(reader, marker.to_owned()),
                monitored_input,
                was_interrupted: false,
                time_asleep: Duration::ZERO,
                lifetime: Timer::from_start(),
                measured_at: Instant::now(),
            })
        };
        spawn().map_err(|cause| {
            let remedy = scratch::remedy(&program, &cause);
            Error(format!("cannot run {}: {cause}{remedy}", program.display()))
        })
    }

    /// Waits for the next reply. Kills a child that uses `deadline` of CPU time before it replies,
    /// or sleeps for twice as long.
    pub fn receive(&mut self, deadline: Duration) -> Received {
        let limits = TimeLimits {
            cpu: deadline,
            sleep: deadline * 2,
        };
        self.receive_reply_within_limits(limits, || {})
    }

    /// Like [`Self::receive`], with separate limits. Calls `while_waiting` before each measurement.
    pub fn receive_reply_within_limits(
        &mut self,
        limits: TimeLimits,
        while_waiting: impl Fn(),
    ) -> Received {
        let (mut timer, mut last_tick) = (Timer::default(), Instant::now());
        let mut memory_at_first = None;
        if self.measured_at.elapsed() > BUSY_INTERVAL {
            self.measure();
        }
        let limit = loop {
            match self.events.recv_timeout(INTERVAL) {
                Ok(event) => return self.finish(event, None, &timer),
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => while_waiting(),
            }
            if self.process_tree.has_ended() {
                break None;
            }
            let usage = self.measure();
            timer.record(
                usage,
                mem::replace(&mut last_tick, Instant::now()).elapsed(),
            );
            let memory = usage.resident_bytes;
            let growth = memory.saturating_sub(*memory_at_first.get_or_insert(memory));
            let is_late = timer.cpu() >= limits.cpu;
            // Endless recursion may reach the deadline first, and is known by its growth.
            if memory > MEMORY_LIMIT || (is_late && growth > 64 * MIB) {
                break Some(Stop::Memory);
            }
            if is_late || timer.sleep >= limits.sleep {
                self.was_interrupted = !is_late;
                break Some(Stop::Time);
            }
        };
        self.process_tree.kill_and_wait();
        // Killing the child closes its output at once, unless a descendant has left the process
        // group and still holds the pipe open.
        let last = self.events.recv_timeout(Duration::from_secs(5));
        let mut last: Event = last.unwrap_or_default();
        if limit.is_some() {
            last.line = None;
        }
        self.finish(last, limit, &timer)
    }

    /// Whether the child slept too long or exited without a reply. Being paused or killed from
    /// outside looks the same, so it may deserve another try.
    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    /// How long the child was sleeping, blocked or paused during the latest wait for a reply.
    pub fn idle_time_during_last_wait(&self) -> Duration {
        self.time_asleep
    }

    /// How long the child has run or slept so far, to about 0.1 s.
    pub fn time_used(&self) -> Duration {
        self.lifetime.cpu() + self.lifetime.sleep
    }

    fn measure(&mut self) -> Usage {
        let usage = self.process_tree.usage();
        let gap = mem::replace(&mut self.measured_at, Instant::now()).elapsed();
        // A child that has ended is not asleep, although we may still be reading its replies.
        if !self.process_tree.has_ended() {
            self.lifetime.record(usage, gap);
        }
        usage
    }

    /// `limit` is the limit on time or memory that the child exceeded, if any.
    fn finish(&mut self, event: Event, limit: Option<Stop>, timer: &Timer) -> Received {
        self.time_asleep = timer.sleep;
        let line = event.line.ok_or_else(|| self.stop(limit, &event.printed));
        self.was_interrupted |= matches!(line, Err(Stop::Exit(_)));
        Received {
            line,
            printed: event.printed,
            took: timer.cpu(),
        }
    }

    /// Kills a child that did not reply, and returns why it did not.
    fn stop(&mut self, limit: Option<Stop>, printed: &Printed) -> Stop {
        if limit.is_none() && !printed.is_too_long() {
            // A child closes its output a moment before its exit status can be read.
            self.process_tree.wait_for_exit(Duration::from_secs(1));
        }
        let status = self.process_tree.kill_and_wait();
        let position = self.monitored_input.as_mut().map(Seek::stream_position);
        match limit {
            _ if matches!(position, Some(Ok(1..))) => Stop::Input,
            _ if printed.is_too_long() => Stop::Output,
            // A loop that prints may reach another limit first.
            Some(_) if printed.total_bytes() > MIB / 16 => Stop::Output,
            Some(limit) => limit,
            None => Stop::from_exit_status(status, &printed.text()),
        }
    }
}

fn monitored_file() -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(b"\n")?;
    file.rewind()?;
    Ok(file)
}
