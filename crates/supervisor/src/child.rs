//! A child process under limits on time, memory and output.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::output::{self, Event};
use crate::{Error, MIB, Printed, ProcessTree, Stop, scratch};

const MEMORY_LIMIT: u64 = 1024 * MIB;
const TICK: Duration = Duration::from_millis(20);
/// A longer one means that we were suspended, and that does not count against the child.
const LONGEST_TICK: Duration = Duration::from_millis(250);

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
}

/// The next marked line from a child, or why none came.
pub struct Received {
    /// Without its marker.
    pub line: Result<String, Stop>,
    /// Everything else that it printed since the marked line before.
    pub printed: Printed,
    /// The time since the marked line before.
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
            let (reader, writer) = io::pipe()?;
            command
                .stdin(stdin)
                .stdout(writer.try_clone()?)
                .stderr(writer);
            Ok(Supervised {
                process_tree: ProcessTree::spawn(command)?,
                events: output::split(reader, marker.to_owned()),
                monitored_input,
            })
        };
        spawn().map_err(|cause| {
            let remedy = scratch::remedy(&program, &cause);
            Error(format!("cannot run {}: {cause}{remedy}", program.display()))
        })
    }

    /// Waits for the next marked line. If it does not come, the child is ended.
    pub fn receive(&mut self, deadline: Duration) -> Received {
        let (mut waited, mut last_tick) = (Duration::ZERO, Instant::now());
        let mut memory_at_first = None;
        let limit = loop {
            match self.events.recv_timeout(TICK) {
                Ok(event) => return self.outcome_of(event, None),
                Err(RecvTimeoutError::Disconnected) => break None,
                Err(RecvTimeoutError::Timeout) => {}
            }
            waited += last_tick.elapsed().min(LONGEST_TICK);
            last_tick = Instant::now();
            if self.process_tree.has_ended() {
                break None;
            }
            let memory = self.process_tree.resident_bytes().unwrap_or(0);
            let growth = memory.saturating_sub(*memory_at_first.get_or_insert(memory));
            if memory > MEMORY_LIMIT || (waited >= deadline && growth > 64 * MIB) {
                break Some(Stop::Memory);
            }
            if waited >= deadline {
                break Some(Stop::Time);
            }
        };
        self.process_tree.end();
        let last = self.events.recv_timeout(Duration::from_secs(1));
        let mut last: Event = last.unwrap_or_default();
        if limit.is_some() {
            last.line = None;
        }
        self.outcome_of(last, limit)
    }

    fn outcome_of(&mut self, event: Event, limit: Option<Stop>) -> Received {
        Received {
            line: event.line.ok_or_else(|| self.cause(limit, &event.printed)),
            printed: event.printed,
            took: event.took,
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
