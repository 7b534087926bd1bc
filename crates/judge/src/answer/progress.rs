//! Tells the user what the grader is doing when grading takes a long time.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::Settings;

/// How long grading may run before the first progress message is printed.
const SILENT_FOR: Duration = Duration::from_secs(2);

thread_local! {
    /// The progress message that was printed last, with the time at which its grading began. One
    /// grading may run an answer in several ways, and should not repeat the message for each.
    static LAST_REPORTED: Cell<Option<(Instant, &'static str)>> = const { Cell::new(None) };
}

/// Tracks what the grader is doing now, such as looking for the cause of a failure, and tells the
/// user once about each such stage if grading is slow.
pub struct Progress {
    began: Instant,
    print: fn(&str),
    exercise: Option<&'static str>,
    /// The progress message that says what the grader is doing now, or `None` once that message has
    /// been printed.
    unreported_step: Cell<Option<&'static str>>,
}

impl Progress {
    pub fn new(settings: &Settings) -> Progress {
        let (exercise, began) = settings.grading.unzip();
        Progress {
            began: began.unwrap_or_else(Instant::now),
            print: settings.progress,
            exercise,
            unreported_step: Cell::new(Some("running your answer on each input")),
        }
    }

    /// Records that a new step of grading has begun. `step` completes the message "Still grading
    /// 2.69: …".
    pub fn set_progress_message(&self, step: &'static str) {
        self.unreported_step.set(Some(step));
    }

    /// Prints a message that says what the grader is doing now, if grading has taken more than two
    /// seconds and that message has not been printed yet.
    pub fn report_if_slow(&self) {
        if self.began.elapsed() > SILENT_FOR
            && let Some(step) = self.unreported_step.take()
            && LAST_REPORTED.replace(Some((self.began, step))) != Some((self.began, step))
        {
            (self.print)(&match self.exercise {
                Some(id) => format!("Still grading {id}: {step}"),
                None => format!("Still {step}"),
            });
        }
    }
}
