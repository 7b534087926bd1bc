//! Separating a child's replies, which start with a marker, from whatever else it prints, in
//! bounded memory.

use std::io::{BufRead, BufReader, PipeReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::MIB;

/// How many bytes a child may print between two replies.
const OUTPUT_LIMIT: u64 = 64 * MIB;
/// A longer line is read in parts.
const LONGEST_LINE: u64 = 4 * MIB;
const KEPT_AT_START: usize = 128 * 1024;
/// The least that is kept. Trimming waits for twice as much, so that it is seldom needed.
const KEPT_AT_END: usize = 1024;

/// One reply, and what the child printed before it.
#[derive(Default)]
pub struct Event {
    /// `None` if the output ended, or exceeded `OUTPUT_LIMIT`, before a reply came.
    pub line: Option<String>,
    pub printed: Printed,
}

/// What a child printed. Of a long text, only the start and the end are kept.
#[derive(Clone, Default)]
pub struct Printed {
    start: Vec<u8>,
    end: Vec<u8>,
    /// Like `line_ends`, this also counts what was not kept.
    total: u64,
    line_ends: usize,
}

/// Reads `pipe` on a new thread. Sends an event for each reply, and a last one when reading stops.
pub fn spawn_reader(pipe: PipeReader, marker: String) -> Receiver<Event> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut pipe = BufReader::with_capacity(64 * 1024, pipe);
        loop {
            let event = read_event(&mut pipe, &marker);
            let is_last = event.line.is_none();
            if sender.send(event).is_err() || is_last {
                break;
            }
        }
    });
    receiver
}

fn read_event(pipe: &mut impl BufRead, marker: &str) -> Event {
    let mut event = Event::default();
    let mut line = Vec::new();
    while !event.printed.is_too_long()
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
    /// Appends at most one line. More would make the line count wrong.
    pub fn push(&mut self, bytes: &[u8]) {
        self.total += bytes.len() as u64;
        self.line_ends += usize::from(bytes.ends_with(b"\n"));
        let room = KEPT_AT_START - self.start.len();
        let (start, end) = bytes.split_at(room.min(bytes.len()));
        self.start.extend_from_slice(start);
        self.end.extend_from_slice(end);
        if self.end.len() > 2 * KEPT_AT_END {
            self.end.drain(..self.end.len() - KEPT_AT_END);
        }
    }

    /// Removes the line end that the child adds so that its reply starts a line.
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

    /// Counts the lines, including those that were not kept.
    pub fn line_count(&self) -> usize {
        let last = self.end.last().or(self.start.last());
        self.line_ends + usize::from(last.is_some_and(|byte| *byte != b'\n'))
    }

    /// The first 128 KiB.
    pub fn beginning_of_output(&self) -> String {
        String::from_utf8_lossy(&self.start).into_owned()
    }

    /// Counts the bytes, including those that were not kept.
    pub fn total_bytes(&self) -> u64 {
        self.total
    }

    pub(crate) fn is_too_long(&self) -> bool {
        self.total > OUTPUT_LIMIT
    }

    /// The output, with a line `…` in place of what was not kept.
    pub fn text(&self) -> String {
        let is_whole = self.total == (self.start.len() + self.end.len()) as u64;
        let gap = if is_whole { "" } else { "\n…\n" };
        let bytes = [&self.start, gap.as_bytes(), &self.end].concat();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
