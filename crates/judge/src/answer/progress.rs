//! Tells the user what is happening when grading is slow.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::Settings;

const SILENT_FOR: Duration = Duration::from_secs(2);

thread_local! {
    /// The last message, and when its grading began. One grading may run an answer in several ways.
    static LAST_REPORTED: Cell<Option<(Instant, &'static str)>> = const { Cell::new(None) };
}

pub struct Progress {
    began: Instant,
    print: fn(&str),
    exercise: Option<&'static str>,
    /// The current message, until it has been printed.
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

    /// `step` completes "Still grading 2.69: …".
    pub fn begin(&self, step: &'static str) {
        self.unreported_step.set(Some(step));
    }

    /// Prints each message at most once.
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
