//! Turns an attempt into a verdict. Only [`Attempt::decide`] overrules what the replies showed.

use judge::{Judged, RETURNS};

use super::session::Session;
use crate::languages::{Job, Loaded};
use crate::{Check, Report, Result, Verdict};

/// How well an attempt went, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AttemptOutcome {
    /// As when the answer uses a name that is not defined.
    Unjudged,
    Crashes,
    Stopped,
    Wrong,
    Passes,
}

/// Why the replies may say nothing about the answer.
enum Doubt {
    /// The learner's code did not load, or their trees do not work.
    Void(String),
    /// The answer may have failed only because of how we ran it.
    Unfair(String),
}

/// One way of running an answer, and how it did. A failure is not explained yet.
pub struct Attempt<C> {
    pub judged: Judged,
    pub session: Session<C>,
    doubt: Option<Doubt>,
}

impl<C: Clone + Send + Sync + 'static> Attempt<C> {
    pub fn new(judged: Judged, session: Session<C>) -> Self {
        Attempt {
            judged,
            session,
            doubt: None,
        }
    }

    /// Records why no reply counts, and drops the notes so far.
    pub fn void(&mut self, why: String) {
        self.judged.report.notes.clear();
        self.doubt = Some(Doubt::Void(why));
    }

    /// Records why a failure may be unfair. The first reason is kept.
    pub fn doubt(&mut self, why: String) {
        if self.failure().is_some() {
            self.doubt = Some(Doubt::Unfair(why));
        }
    }

    /// Whether the replies gave `verdict`, and nothing puts them in doubt.
    pub fn is(&self, verdict: Verdict) -> bool {
        self.doubt.is_none() && self.judged.report.verdict == verdict
    }

    pub fn passes(&self) -> bool {
        self.is(Verdict::Pass)
    }

    pub fn is_void(&self) -> bool {
        matches!(self.doubt, Some(Doubt::Void(_)))
    }

    pub fn stopped(&self) -> bool {
        self.judged.report.stopped && !self.is_void()
    }

    /// The failed check, unless it is in doubt.
    pub fn failure(&self) -> Option<&Check> {
        self.judged
            .report
            .failure()
            .filter(|_| self.doubt.is_none())
    }

    pub fn outcome(&self) -> AttemptOutcome {
        match self.failure() {
            _ if self.passes() => AttemptOutcome::Passes,
            _ if self.stopped() => AttemptOutcome::Stopped,
            Some(check) if check.name == RETURNS => AttemptOutcome::Crashes,
            Some(_) => AttemptOutcome::Wrong,
            None => AttemptOutcome::Unjudged,
        }
    }

    /// Gives the replies' verdict, or `Error` if they are in doubt.
    pub fn decide(self, job: &Job) -> Result<Loaded> {
        let error = |why| Report::explained(job.exercise, Verdict::Error, why);
        let report = match self.doubt {
            None => self.judged.explain(&self.session, job.settings)?,
            Some(Doubt::Void(why)) => {
                let (seen, mut report) = (self.judged.report, error(why));
                (report.notes, report.procedure) = (seen.notes, seen.procedure);
                report.interpreter = seen.interpreter;
                report
            }
            Some(Doubt::Unfair(why)) => {
                let mut report = self.judged.report;
                let headline = report.failure().and_then(|it| it.message.lines().next());
                report.details = Some(format!(
                    "{why}\n\nYour answer did not pass when the grader ran it without that \
                     change. {}",
                    headline.unwrap_or_default()
                ));
                report.verdict = Verdict::Error;
                report.checks.clear();
                report
            }
        };
        Ok(match self.session.file_set.surplus.first() {
            // A stray closing bracket may have ended a definition early.
            Some(bracket) if report.verdict != Verdict::Pass => error(bracket.clone()).into(),
            _ => Loaded {
                report,
                program: Some(Box::new(self.session)),
            },
        })
    }
}
