//! Prints the commands' output and chooses the exit code.
//!
//! Results go to standard output, while progress and errors go to standard error. Colours are
//! removed when the stream is not a terminal or the user has turned them off. A closed pipe, as in
//! `sicp-huffman list | head -1`, is not a failure.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
/// The style of text that is written between backticks in Markdown.
pub const CODE: Style = AnsiColor::Cyan.on_default();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();

/// The width of the unfinished line of progress on the terminal, or 0.
static PROGRESS_WIDTH: AtomicUsize = AtomicUsize::new(0);

/// Prints `text` and a newline to standard output. A closed pipe is not treated as an error.
pub fn print_line(text: &str) -> Result<()> {
    erase_progress();
    match writeln!(anstream::stdout(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the output"),
    }
}

/// Prints the name of a slow step that is starting, such as "Grading…", to standard error.
pub fn print_progress(step: &str) {
    erase_progress();
    if !step.starts_with("Still") {
        let _ = writeln!(anstream::stderr(), "{DIM}{step}…{DIM:#}");
    } else if io::stderr().is_terminal() {
        // These lines only show that we are alive, so they are worth nothing afterwards.
        let _ = write!(anstream::stderr(), "{DIM}{step}…{DIM:#}");
        PROGRESS_WIDTH.store(step.len() + 1, Relaxed);
    }
}

fn erase_progress() {
    if let width @ 1.. = PROGRESS_WIDTH.swap(0, Relaxed) {
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
}

/// Prints `text` to standard error, after the prefix "note:".
pub fn print_note(text: &str) {
    erase_progress();
    let _ = writeln!(anstream::stderr(), "{YELLOW}note:{YELLOW:#} {text}");
}

/// Converts a command's result to an exit code: 0 for `Ok(true)`, 1 for `Ok(false)`, and 2 for an
/// error, which is also printed. An error from a closed pipe is not printed, and gives 0.
pub fn exit_code(outcome: Result<bool>) -> ExitCode {
    let is_closed_pipe = |error: &anyhow::Error| {
        let cause = error.downcast_ref::<io::Error>();
        cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    erase_progress();
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let message = crate::invocation::add_program_name_to_commands(&format!("{error:#}"));
            let _ = writeln!(anstream::stderr(), "{RED}error:{RED:#} {message}");
            ExitCode::from(2)
        }
    }
}
