//! The ways in which a child can end without a reply.

use std::fmt;
use std::process::ExitStatus;

/// The reason why a child process ended, or was killed, before it printed the result that its
/// parent was waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The child exceeded its time limit.
    Time,
    /// The child used too much memory.
    Memory,
    /// The child printed too much output.
    Output,
    /// The child overflowed its stack.
    Stack,
    /// The child read its standard input, which it was not meant to do.
    Input,
    /// The child ended without being killed for a limit. The value is its exit code, or `None` if a
    /// signal or a crash ended it.
    Exit(Option<i32>),
}

impl Stop {
    /// Works out why a child exited, from its exit status and its output. Rust and MIT Scheme
    /// report a stack overflow or a lack of memory only in their output.
    pub(crate) fn from_exit_status(status: Option<ExitStatus>, output: &str) -> Stop {
        let said = |phrases: [&str; 2]| phrases.iter().any(|phrase| output.contains(phrase));
        if said([
            "has overflowed its stack",
            "maximum recursion depth exceeded",
        ]) {
            Stop::Stack
        } else if said(["memory allocation of", "Aborting!: out of memory"]) {
            Stop::Memory
        } else {
            // Windows reports a crash by an exit code from 0xC0000000 up, where Unix uses a signal.
            let code = status.and_then(|status| status.code());
            Stop::Exit(code.filter(|&code| !(0xC000_0000..0xD000_0000).contains(&(code as u32))))
        }
    }

    /// Returns whether this failure is slow to reproduce, because the child has to run until it
    /// reaches the limit on time, memory or output.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Time | Self::Memory | Self::Output)
    }
}

/// Formats the reason why a child process stopped, such as "overflowed the stack", as the rest of a
/// sentence that starts with "Your answer".
impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time => f.write_str("did not finish in time"),
            Self::Memory => f.write_str("did not finish, and kept taking more memory"),
            Self::Output => f.write_str("printed too much output, and was stopped"),
            Self::Stack => f.write_str("overflowed the stack"),
            Self::Input => f.write_str("read standard input"),
            Self::Exit(Some(code)) => {
                write!(
                    f,
                    "ended the process (exit code {code}) instead of returning"
                )
            }
            Self::Exit(None) => f.write_str("aborted the process instead of returning"),
        }
    }
}
