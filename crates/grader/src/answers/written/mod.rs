//! Written answers: finding, grading, remembering and forgetting them.
//!
//! One is on a marked line, typed now, or remembered from an earlier command. `judge` only judges
//! its text.

mod grading;
mod line;
mod store;

pub use line::fill_line;
pub use store::{Recalled, Remembered, forget, recall, remember};

use crate::{Exercise, Report, Verdict};

/// Whether `report` has no verdict because no written answer was given.
pub fn is_awaited(report: &Report) -> bool {
    report.verdict == Verdict::Ungraded && report.answer.is_none()
}

/// Whether 2.67 passed on the learner's `decode` alone, without the message.
pub fn passes_on_code(exercise: &Exercise, report: &Report) -> bool {
    exercise.paper.is_some() && report.procedure.is_some() && report.verdict == Verdict::Pass
}
