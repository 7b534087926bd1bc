//! Results go to standard output, progress and errors to standard error. Colour is dropped where
//! it is not wanted, and a closed pipe is not a failure.

use std::io::{self, Write};
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const CODE: Style = AnsiColor::Cyan.on_default();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();

pub fn say(text: &str) -> Result<()> {
    match writeln!(anstream::stdout(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the output"),
    }
}

pub fn progress(step: &str) {
    let _ = writeln!(anstream::stderr(), "{DIM}{step}…{DIM:#}");
}

pub fn remark(text: &str) {
    let _ = writeln!(anstream::stderr(), "{YELLOW}note:{YELLOW:#} {text}");
}

/// Reports an error, and turns any outcome into the exit code 0, 1 or 2.
pub fn exit_code(outcome: Result<bool>) -> ExitCode {
    let is_closed_pipe = |error: &anyhow::Error| {
        let cause = error.downcast_ref::<io::Error>();
        cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let message = crate::invocation::spell_commands(&format!("{error:#}"));
            let _ = writeln!(anstream::stderr(), "{RED}error:{RED:#} {message}");
            ExitCode::from(2)
        }
    }
}
