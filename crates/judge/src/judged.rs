//! A verdict whose explanation has not been worked out yet.
//!
//! Explaining a failure takes far longer than finding it. So the grader can try several ways of
//! running an answer, and explain only the one that it chooses.

use std::time::Duration;

use crate::answer::{Answer, Program};
use crate::{Report, Result, Settings, Verdict};

type Explain = Box<dyn FnOnce(&Answer) -> Result<Report>>;

/// The result of `Exercise::judge`.
pub struct Judged {
    /// After a failure, this has only a sentence on the first input that failed.
    pub report: Report,
    /// How long the answer's processes ran or slept.
    pub time_used: Duration,
    slowest: Duration,
    sleeps: bool,
    explain: Option<Explain>,
}

impl Judged {
    pub(crate) fn failure(
        report: Report,
        explain: impl FnOnce(&Answer) -> Result<Report> + 'static,
    ) -> Judged {
        Judged {
            explain: Some(Box::new(explain)),
            ..report.into()
        }
    }

    /// Keeps what is known of the answer's speed, which sets the explanation's time limits.
    pub(crate) fn after_running(self, answer: &Answer) -> Judged {
        Judged {
            time_used: answer.time_used.get(),
            slowest: answer.slowest.get(),
            sleeps: answer.sleeps.get(),
            ..self
        }
    }

    /// Returns the whole report. If its verdict is still `Fail`, `program` is run again to find the
    /// smallest failing input and the cause.
    pub fn explain(self, program: &dyn Program, settings: &Settings) -> Result<Report> {
        if self.report.verdict != Verdict::Fail {
            return Ok(self.report);
        }
        let answer = Answer::new(program, settings)?;
        answer.time_used.set(self.time_used);
        answer.slowest.set(self.slowest);
        answer.sleeps.set(self.sleeps);
        self.explain_with(&answer)
    }

    pub(crate) fn explain_with(self, answer: &Answer) -> Result<Report> {
        let Some(explain) = self.explain else {
            return Ok(self.report);
        };
        let mut explained = explain(answer)?;
        explained.notes.extend(self.report.notes);
        Ok(Report {
            verdict: explained.verdict,
            checks: explained.checks,
            stopped: explained.stopped,
            notes: explained.notes,
            ..self.report
        })
    }
}

impl From<Report> for Judged {
    fn from(report: Report) -> Judged {
        Judged {
            report,
            time_used: Duration::ZERO,
            slowest: Duration::ZERO,
            sleeps: false,
            explain: None,
        }
    }
}
