//! Prints the commands' output and chooses the exit code.
//!
//! Results go to standard output, and progress and errors to standard error. Colours need a
//! terminal, and can be turned off. A closed pipe, as in `list | head -1`, is no failure.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
/// For text between backticks.
pub const CODE: Style = AnsiColor::Cyan.on_default();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();

/// The width of the unfinished line of progress on the terminal, or 0.
static PROGRESS_WIDTH: AtomicUsize = AtomicUsize::new(0);

pub fn print_line(text: &str) -> Result<()> {
    erase_progress();
    match writeln!(anstream::stdout(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the output"),
    }
}

/// Announces a slow step on standard error, as in "Grading…".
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

pub fn print_note(text: &str) {
    erase_progress();
    let _ = writeln!(anstream::stderr(), "{YELLOW}note:{YELLOW:#} {text}");
}

/// Gives 0 for `Ok(true)` or a closed pipe, and 1 for `Ok(false)`. Prints any other error, and
/// gives 2.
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
            let message = crate::invocation::add_program(&format!("{error:#}"));
            let _ = writeln!(anstream::stderr(), "{RED}error:{RED:#} {message}");
            ExitCode::from(2)
        }
    }
}
