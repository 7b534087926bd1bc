//! Tells the user what the grader is doing when grading takes a long time.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::Settings;

/// How long grading may run before the first progress message is printed.
const SILENT_FOR: Duration = Duration::from_secs(2);

thread_local! {
    /// The step that was printed last, with the start time of its grading. One grading may run an
    /// answer in several ways, and should not print the same step for each of them.
    static LAST_REPORTED: Cell<Option<(Instant, &'static str)>> = const { Cell::new(None) };
}

/// Tracks the current step of grading, and prints each step once if grading is slow.
pub struct Progress {
    began: Instant,
    print: fn(&str),
    exercise: Option<&'static str>,
    /// The description of the current step of grading, or `None` once it has been printed.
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
    pub fn begin_step(&self, step: &'static str) {
        self.unreported_step.set(Some(step));
    }

    /// Prints the current step, if grading has become slow and the step has not been printed yet.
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
