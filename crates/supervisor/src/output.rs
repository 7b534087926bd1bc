//! Separating a child's replies from whatever else it prints, in bounded memory. A reply is a line
//! that starts with an agreed prefix, the marker.

use std::io::{BufRead, BufReader, PipeReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::MIB;

/// How many bytes a child process may print between two replies before it is killed. A reply is a
/// line that starts with the agreed marker.
const OUTPUT_LIMIT: u64 = 64 * MIB;
/// The most bytes that are read as one line. A longer line is read in several parts.
const LONGEST_LINE: u64 = 4 * MIB;
/// How many bytes are kept from the start of a child process's output, if that output is too long
/// to keep whole.
const KEPT_AT_START: usize = 128 * 1024;
/// How many bytes, at least, are kept from the end of output that is too long to keep whole.
const KEPT_AT_END: usize = 1024;

/// One reply from a child process, together with what the child printed before it. A reply is a
/// line of output that starts with an agreed prefix, the marker.
#[derive(Default)]
pub struct Event {
    /// The rest of the line that the child process began with the agreed marker. It is `None` if
    /// the output ended, or exceeded `OUTPUT_LIMIT`, before such a line came.
    pub line: Option<String>,
    pub printed: Printed,
}

/// Text that a child process printed. If the text is long, only its start and its end are kept.
#[derive(Clone, Default)]
pub struct Printed {
    start: Vec<u8>,
    end: Vec<u8>,
    /// The number of bytes printed, including the bytes that were not kept.
    total: u64,
    /// The number of line ends printed, including the line ends that were not kept.
    line_ends: usize,
}

/// Starts a thread that reads a child's output from `pipe`. The returned channel gets an event for
/// each line that starts with `marker`, and a last event when reading stops.
pub fn spawn_child_output_reader(pipe: PipeReader, marker: String) -> Receiver<Event> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut pipe = BufReader::with_capacity(64 * 1024, pipe);
        loop {
            let event = read_output_until_marker(&mut pipe, &marker);
            let is_last = event.line.is_none();
            if sender.send(event).is_err() || is_last {
                break;
            }
        }
    });
    receiver
}

/// Reads a child's output up to the next line that starts with `marker`, and returns that line and
/// the text before it. Stops earlier if the output ends or exceeds `OUTPUT_LIMIT`.
fn read_output_until_marker(pipe: &mut impl BufRead, marker: &str) -> Event {
    let mut event = Event::default();
    let mut line = Vec::new();
    while !event.printed.exceeds_output_limit()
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
    /// Appends `bytes` to the recorded output. To keep the line count right, pass at most one line
    /// in each call.
    pub fn push(&mut self, bytes: &[u8]) {
        self.total += bytes.len() as u64;
        // Callers add one line at a time, so a line end can only be the last byte.
        self.line_ends += usize::from(bytes.ends_with(b"\n"));
        let room = KEPT_AT_START - self.start.len();
        let (start, end) = bytes.split_at(room.min(bytes.len()));
        self.start.extend_from_slice(start);
        self.end.extend_from_slice(end);
        if self.end.len() > 2 * KEPT_AT_END {
            self.end.drain(..self.end.len() - KEPT_AT_END);
        }
    }

    /// Removes the final line end from the recorded output, if there is one. The child process adds
    /// that line end so that its result starts on a new line; the learner's code did not print it.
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
    pub fn beginning_of_output(&self) -> String {
        String::from_utf8_lossy(&self.start).into_owned()
    }

    /// Returns the number of bytes that were printed, including those that were not kept.
    pub fn total_bytes(&self) -> u64 {
        self.total
    }

    pub(crate) fn exceeds_output_limit(&self) -> bool {
        self.total > OUTPUT_LIMIT
    }

    /// Returns the output as text. If the middle of the output was not kept, a line with `…` stands
    /// in its place.
    pub fn text(&self) -> String {
        let is_whole = self.total == (self.start.len() + self.end.len()) as u64;
        let gap = if is_whole { "" } else { "\n…\n" };
        let bytes = [&self.start, gap.as_bytes(), &self.end].concat();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
