//! Running a child process under limits on time, memory and output.
//!
//! The child sends each reply as a *marked line*: a line of output that starts with an agreed
//! prefix, the marker. That separates the replies from anything else that the child prints.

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
const MEASUREMENT_INTERVAL: Duration = if cfg!(any(target_os = "linux", windows)) {
    Duration::from_millis(20)
} else {
    // Each measurement starts `ps`.
    Duration::from_millis(100)
};
/// How often a child is measured while its replies come faster than that.
const BUSY_MEASUREMENT_INTERVAL: Duration = Duration::from_millis(100);

/// What a child process gets as its standard input. The input is never connected to a terminal.
pub enum Input {
    /// The child's input is empty, so any read gets end of file.
    Nothing,
    /// The child's input is a file with one empty line. The file's position shows afterwards
    /// whether the child read from it.
    Monitored,
    /// The child's input is a pipe that the parent process writes to.
    Pipe(io::PipeReader),
}

/// A child process that runs under limits on time, memory and output. Dropping this value kills the
/// child and every process that the child started.
pub struct Supervised {
    process_tree: ProcessTree,
    /// The child process's output, which a background thread splits at each reply. A reply is a
    /// line that starts with the marker given to [`Supervised::spawn`].
    events: Receiver<Event>,
    /// The file that serves as the child's standard input, if it was started with
    /// [`Input::Monitored`]. The file's position shows whether the child has read any input.
    monitored_input: Option<File>,
    was_interrupted: bool,
    time_asleep: Duration,
    /// The child's time since it started.
    lifetime: Timer,
    measured_at: Instant,
}

/// The result of waiting for a child's next reply, which is a line of output that starts with the
/// marker given to [`Supervised::spawn`].
pub struct Received {
    /// The rest of the output line that the child process began with the agreed marker, or the
    /// reason why the child stopped without printing such a line.
    pub line: Result<String, Stop>,
    /// The child process's ordinary output during this wait: everything that it printed before the
    /// awaited line, which starts with the agreed marker.
    pub printed: Printed,
    /// The CPU time that the child used while we waited, in steps of about 20 ms (100 ms on macOS).
    pub took: Duration,
}

impl Supervised {
    /// Starts `command` as a supervised child. Lines of its output that begin with `marker` are its
    /// replies, which [`Self::receive`] returns.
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
                    let file = create_stdin_file_to_detect_reads()?;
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
                events: output::spawn_child_output_reader(reader, marker.to_owned()),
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

    /// Waits for the child's next reply, a line of output that starts with the marker given to
    /// [`Self::spawn`]. Kills the child if it first uses `deadline` of CPU time, or sleeps for
    /// twice as long.
    pub fn receive(&mut self, deadline: Duration) -> Received {
        let limits = TimeLimits {
            cpu: deadline,
            sleep: deadline * 2,
        };
        self.receive_reply_within_limits(limits, || {})
    }

    /// Waits for the child's next reply, a line of output that starts with the marker given to
    /// [`Self::spawn`]. Kills the child if it first exceeds `limits` or the limit on memory or
    /// output. `while_waiting` is called before each measurement.
    pub fn receive_reply_within_limits(
        &mut self,
        limits: TimeLimits,
        while_waiting: impl Fn(),
    ) -> Received {
        let (mut timer, mut last_tick) = (Timer::default(), Instant::now());
        let mut memory_at_first = None;
        if self.measured_at.elapsed() > BUSY_MEASUREMENT_INTERVAL {
            self.measure();
        }
        let limit = loop {
            match self.events.recv_timeout(MEASUREMENT_INTERVAL) {
                Ok(event) => return self.finish_waiting_for_reply(event, None, &timer),
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => while_waiting(),
            }
            if self.process_tree.has_ended() {
                break None;
            }
            let usage = self.measure();
            timer.record_usage_sample(
                usage,
                mem::replace(&mut last_tick, Instant::now()).elapsed(),
            );
            let memory = usage.resident_bytes;
            let growth = memory.saturating_sub(*memory_at_first.get_or_insert(memory));
            let is_past_the_deadline = timer.cpu_time_used() >= limits.cpu;
            if memory > MEMORY_LIMIT || (is_past_the_deadline && growth > 64 * MIB) {
                break Some(Stop::Memory);
            }
            if is_past_the_deadline || timer.sleep >= limits.sleep {
                self.was_interrupted = !is_past_the_deadline;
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
        self.finish_waiting_for_reply(last, limit, &timer)
    }

    /// Returns whether something outside the child process, such as a signal, may have stopped it.
    /// That is so if the child slept for too long, as a paused process does, or if it exited
    /// unexpectedly, as a killed process does.
    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    /// Returns how long the child process was sleeping, blocked or paused during the latest wait
    /// for its output, such as a call of [`Self::receive`].
    pub fn idle_time_during_last_wait(&self) -> Duration {
        self.time_asleep
    }

    /// Returns the time for which the child has run or slept so far, to about 0.1 s.
    pub fn time_used(&self) -> Duration {
        self.lifetime.cpu_time_used() + self.lifetime.sleep
    }

    fn measure(&mut self) -> Usage {
        let usage = self.process_tree.measure_resource_usage();
        let gap = mem::replace(&mut self.measured_at, Instant::now()).elapsed();
        // A child that has ended is not asleep, although we may still be reading its replies.
        if !self.process_tree.has_ended() {
            self.lifetime.record_usage_sample(usage, gap);
        }
        usage
    }

    /// Returns the line that the child process has replied with, or the reason why no reply came,
    /// together with whatever else it has printed and the CPU time that it has used. `limit` is the
    /// limit on time or memory that the child exceeded, if any.
    fn finish_waiting_for_reply(
        &mut self,
        event: Event,
        limit: Option<Stop>,
        timer: &Timer,
    ) -> Received {
        self.time_asleep = timer.sleep;
        let line = event
            .line
            .ok_or_else(|| self.kill_and_find_stop_reason(limit, &event.printed));
        self.was_interrupted |= matches!(line, Err(Stop::Exit(_)));
        Received {
            line,
            printed: event.printed,
            took: timer.cpu_time_used(),
        }
    }

    /// Kills the child process if it is still running, and returns the reason why it did not print
    /// the awaited line. `limit` is the limit on time or memory that it exceeded, if any.
    fn kill_and_find_stop_reason(&mut self, limit: Option<Stop>, printed: &Printed) -> Stop {
        if limit.is_none() && !printed.exceeds_output_limit() {
            // A child closes its output a moment before its exit status can be read.
            self.process_tree
                .wait_for_exit_with_timeout(Duration::from_secs(1));
        }
        let status = self.process_tree.kill_and_wait();
        let position = self.monitored_input.as_mut().map(Seek::stream_position);
        match limit {
            _ if matches!(position, Some(Ok(1..))) => Stop::Input,
            _ if printed.exceeds_output_limit() => Stop::Output,
            Some(_) if printed.total_bytes() > MIB / 16 => Stop::Output,
            Some(limit) => limit,
            None => Stop::from_exit_status(status, &printed.text()),
        }
    }
}

/// Creates the temporary file of one empty line that [`Input::Monitored`] gives to a child.
fn create_stdin_file_to_detect_reads() -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(b"\n")?;
    file.rewind()?;
    Ok(file)
}
