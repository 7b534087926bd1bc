//! Telling a child's marked lines from whatever else it prints, in bounded memory.

use std::io::{BufRead, BufReader, PipeReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::MIB;

/// How much may be printed between two marked lines.
const OUTPUT_LIMIT: u64 = 64 * MIB;
const LONGEST_LINE: u64 = 4 * MIB;
const KEPT_AT_START: usize = 128 * 1024;
const KEPT_AT_END: usize = 1024;

#[derive(Default)]
pub struct Event {
    /// Without its marker. `None` when the output has ended, or has gone over the limit.
    pub line: Option<String>,
    pub printed: Printed,
}

/// The start and the end of some output.
#[derive(Clone, Default)]
pub struct Printed {
    start: Vec<u8>,
    end: Vec<u8>,
    total: u64,
    line_ends: usize,
}

pub fn split(pipe: PipeReader, marker: String) -> Receiver<Event> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut pipe = BufReader::with_capacity(64 * 1024, pipe);
        loop {
            let event = next_event(&mut pipe, &marker);
            let is_last = event.line.is_none();
            if sender.send(event).is_err() || is_last {
                break;
            }
        }
    });
    receiver
}

fn next_event(pipe: &mut impl BufRead, marker: &str) -> Event {
    let mut event = Event::default();
    let mut line = Vec::new();
    while !event.printed.is_over_limit()
        && matches!(
            pipe.take(LONGEST_LINE).read_until(b'\n', &mut line),
            Ok(1..)
        )
    {
        if let Some(rest) = line.strip_prefix(marker.as_bytes()) {
            event.line = Some(String::from_utf8_lossy(rest).trim_end().to_owned());
            event.printed.drop_last_line_end();
            break;
        }
        event.printed.push(&line);
        line.clear();
    }
    event
}

impl Printed {
    /// Adds more output.
    pub fn push(&mut self, bytes: &[u8]) {
        self.total += bytes.len() as u64;
        // The reader adds one line at a time, so a line end can only come last.
        self.line_ends += usize::from(bytes.ends_with(b"\n"));
        let room = KEPT_AT_START - self.start.len();
        let (start, end) = bytes.split_at(room.min(bytes.len()));
        self.start.extend_from_slice(start);
        self.end.extend_from_slice(end);
        if self.end.len() > 2 * KEPT_AT_END {
            self.end.drain(..self.end.len() - KEPT_AT_END);
        }
    }

    /// A child starts a fresh line before each marked one, and the answer did not print that.
    fn drop_last_line_end(&mut self) {
        let last = if self.end.is_empty() {
            &mut self.start
        } else {
            &mut self.end
        };
        if last.pop_if(|byte| *byte == b'\n').is_some() {
            self.total -= 1;
            self.line_ends -= 1;
        }
    }

    /// Returns the number of lines that were printed, including those that were not kept.
    pub fn line_count(&self) -> usize {
        let last = self.end.last().or(self.start.last());
        self.line_ends + usize::from(last.is_some_and(|byte| *byte != b'\n'))
    }

    /// Returns the first 128 KiB of the output.
    pub fn start(&self) -> String {
        String::from_utf8_lossy(&self.start).into_owned()
    }

    /// Returns the number of bytes that were printed, including those that were not kept.
    pub fn total_bytes(&self) -> u64 {
        self.total
    }

    pub(crate) fn is_over_limit(&self) -> bool {
        self.total > OUTPUT_LIMIT
    }

    /// All that was kept.
    pub fn text(&self) -> String {
        let is_whole = self.total == (self.start.len() + self.end.len()) as u64;
        let gap = if is_whole { "" } else { "\n…\n" };
        let bytes = [&self.start, gap.as_bytes(), &self.end].concat();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
