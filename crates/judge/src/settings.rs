//! The options with which the user controls grading.

use std::time::{Duration, Instant};

/// The options that control grading, such as how strict it is and how long an answer may run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Whether an answer fails when it mishandles an input that the book leaves unspecified.
    /// Without this option, the report only has a note about that input.
    pub strict: bool,
    /// The CPU time that an answer may use on one input. A deadline above the default also raises
    /// the time for all inputs together.
    pub deadline: Duration,
    /// The interpreter to use if the answer's language has several. For Scheme, it is `guile`,
    /// `mit` or `racket`.
    pub interpreter: Option<&'static str>,
    /// The width, in columns, to which a compiler should fit its messages.
    pub width: usize,
    /// The function that shows the user a progress message, such as "Still grading 2.69: …", when
    /// grading is slow.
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
    /// Returns a copy of the settings which records that grading of the exercise `id` starts now.
    /// Progress messages begin two seconds after this moment, even if the answer is run several
    /// times.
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
