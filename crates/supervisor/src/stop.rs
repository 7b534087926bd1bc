//! The ways in which a child can end without a reply.

use std::fmt;
use std::process::ExitStatus;

/// Why a child gave no reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It passed the deadline.
    Time,
    /// It took too much memory.
    Memory,
    /// It printed too much.
    Output,
    /// It overflowed its stack.
    Stack,
    /// It read standard input.
    Input,
    /// It ended by itself: with this exit code, or by a signal.
    Exit(Option<i32>),
}

impl Stop {
    /// Rust and MIT Scheme give the reason only in their output.
    pub(crate) fn of_exit(status: Option<ExitStatus>, output: &str) -> Stop {
        let said = |phrases: [&str; 2]| phrases.iter().any(|phrase| output.contains(phrase));
        if said([
            "has overflowed its stack",
            "maximum recursion depth exceeded",
        ]) {
            Stop::Stack
        } else if said(["memory allocation of", "Aborting!: out of memory"]) {
            Stop::Memory
        } else {
            // Where Unix has a signal, Windows has a code from 0xC0000000 up.
            let code = status.and_then(|status| status.code());
            Stop::Exit(code.filter(|&code| !(0xC000_0000..0xD000_0000).contains(&(code as u32))))
        }
    }

    /// Whether seeing it again means waiting for a limit.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Time | Self::Memory | Self::Output)
    }
}

/// Completes "Your answer …".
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
