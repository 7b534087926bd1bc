//! The ways in which a child can end without a reply.

use std::fmt;
use std::process::ExitStatus;

/// Why a child ended, or was killed, before it replied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It exceeded a time limit.
    Time,
    /// It used too much memory.
    Memory,
    /// It printed too much.
    Output,
    /// It overflowed its stack.
    Stack,
    /// It read its standard input.
    Input,
    /// It exited with this code, or a signal or a crash ended it.
    Exit(Option<i32>),
}

impl Stop {
    pub(crate) fn from_exit_status(status: Option<ExitStatus>, output: &str) -> Stop {
        // Rust and MIT Scheme report these two only in their output.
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

    /// Whether reproducing this takes a run up to the limit on time, memory or output.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Time | Self::Memory | Self::Output)
    }
}

/// The rest of a sentence that starts with "Your answer".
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
