//! What the user may choose about grading.

use std::time::Duration;

/// How to grade.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Fail the edge cases that otherwise give notes.
    pub strict: bool,
    /// How long an answer may take over one input. An answer that has shown itself slow on smaller
    /// inputs gets more.
    pub deadline: Duration,
    /// The interpreter to use, where a language has several: for Scheme, `guile`, `mit` or `racket`.
    pub interpreter: Option<&'static str>,
    /// The columns that a compiler may fill with its messages.
    pub width: usize,
    /// Is told when a step is about to take a while.
    pub progress: fn(&str),
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            strict: false,
            deadline: Duration::from_secs(3),
            interpreter: None,
            width: 140,
            progress: |_| {},
        }
    }
}

impl Settings {
    /// How long a compiler may take, or an interpreter to start.
    pub fn setup_deadline(&self) -> Duration {
        self.deadline.max(Self::default().deadline) * 40
    }
}
