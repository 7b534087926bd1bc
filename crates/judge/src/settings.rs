//! What the user may choose about grading.

use std::time::{Duration, Instant};

/// How to grade.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Fail the edge cases that otherwise give notes.
    pub strict: bool,
    /// The CPU time that an answer may use on one input. An answer that was slow on smaller inputs
    /// gets more.
    pub deadline: Duration,
    /// The interpreter to use, where a language has several: for Scheme, `guile`, `mit` or `racket`.
    pub interpreter: Option<&'static str>,
    /// The columns that a compiler may fill with its messages.
    pub width: usize,
    /// Is told when a step is about to take a while.
    pub progress: fn(&str),
    /// The number of the exercise that is being graded, and the moment when its grading began.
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
    /// Returns a copy of the settings for grading the exercise `id` from now on. An answer may be
    /// run in several ways, and progress is reported once they have taken two seconds in all.
    #[doc(hidden)]
    pub fn begin_grading(mut self, id: &'static str) -> Settings {
        self.grading = Some((id, Instant::now()));
        self
    }

    /// How long a compiler may take, or an interpreter to start.
    pub fn setup_deadline(&self) -> Duration {
        self.deadline.max(Self::default().deadline) * 40
    }
}
