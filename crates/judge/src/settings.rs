//! The options with which the user controls grading.

use std::time::{Duration, Instant};

/// The options that control grading.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Whether a wrong reply to an edge case is a failure, and not a note.
    pub strict: bool,
    /// The CPU time for one input. Above the default, it also raises the time for all inputs.
    pub deadline: Duration,
    /// The interpreter, if the language has several: `guile`, `mit` or `racket` for Scheme.
    pub interpreter: Option<&'static str>,
    /// The width, in columns, to which a compiler should fit its messages.
    pub width: usize,
    /// Shows a message such as "Still grading 2.69: …".
    pub progress: fn(&str),
    /// The exercise being graded, and when that began.
    pub(crate) grading: Option<(&'static str, Instant)>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            strict: false,
            deadline: Duration::from_secs(3),
            interpreter: None,
            width: 140,
            progress: |_| {},
            grading: None,
        }
    }
}

impl Settings {
    /// Starts the clock for progress messages, which all runs of the answer share.
    #[doc(hidden)]
    pub fn with_grading_started_now(mut self, id: &'static str) -> Settings {
        self.grading = Some((id, Instant::now()));
        self
    }

    /// Returns how long to wait for a compiler to finish, or for an interpreter to start.
    pub fn setup_deadline(&self) -> Duration {
        self.deadline.max(Self::default().deadline) * 40
    }
}
