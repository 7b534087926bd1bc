//! The checking code that all exercises share. It tries an answer on cases from small to large, and
//! explains the first failure.

pub mod boundaries;
mod case;
mod evidence;
mod example;
mod explain;
pub mod given;
mod history;
pub mod inputs;
pub mod oracle;
pub mod shrink;
pub mod trace;
pub mod typed;

pub use case::{Case, Described, Diagnosed, Judged, RETURNS, Shrinkable, Weights, gave_instead};
pub use evidence::Evidence;
pub use example::try_case;
pub use given::GIVEN_HAS_CHANGED;

use crate::answer::{Answer, QuestionBatch, Timeout};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure};
use crate::{Check, Report, Result, Verdict};
use supervisor::{Printed, Stop};

/// An edge case with a short name for reports. An edge case is an input for which the book does not
/// specify the result.
pub type Edge<C> = (&'static str, C);

/// The record of running a learner's answer on one case: the case, the reply, and whether the reply
/// is right.
#[derive(Clone)]
pub struct Trial<C> {
    pub case: C,
    pub reply: Reply,
    /// The name of the first check that the reply fails, or `None` if the reply is right.
    failed_check: Option<&'static str>,
    printed: Printed,
    notation: Notation,
}

/// Grades an answer on `cases`, which must be ordered from small to large. The `edges` are inputs
/// that the book leaves unspecified, so a wrong reply to one only adds a note unless grading is
/// strict.
pub fn run_checks<C: Case>(answer: &Answer, cases: &[C], edges: &[Edge<C>]) -> Result<Report> {
    run_checks_with_given::<C, C>(answer, cases, &[], edges)
}

/// Grades an answer on `cases` and `edges` as `run_checks` does, and also tests the learner's copy
/// of a function that the book provides, on the `given` cases. Those cases run after the answer's
/// own cases, so that neither function is blamed for a fault in the other.
pub fn run_checks_with_given<C: Case, G: Case>(
    answer: &Answer,
    cases: &[C],
    given: &[G],
    edges: &[Edge<C>],
) -> Result<Report> {
    let questions = [
        questions(cases),
        questions(given),
        edges.iter().map(|(_, edge)| edge.question()).collect(),
    ]
    .concat();
    let mut batch = answer.batch(&questions);
    if let Err(report) = try_all(answer, &mut batch, cases)? {
        return Ok(report);
    }
    let given = match try_all(answer, &mut batch, given)? {
        Ok(trials) => trials,
        Err(report) => return Ok(report),
    };

    let mut report = Report::bare(Verdict::Pass);
    for (name, edge) in edges {
        let timeout = if answer.settings.strict {
            Timeout::Verdict
        } else {
            Timeout::Survey
        };
        let trial = Trial::next(edge, &mut batch, timeout)?;
        match trial.failed_check {
            None => {}
            Some(_) if answer.settings.strict => return explain::edge(answer, trial),
            Some(_)
                if answer.program.traits().follows_the_book && edge.is_the_books(&trial.reply) => {}
            Some(_) => {
                report.notes.push(trial.headline());
                report.edge_cases.push(name.to_string());
            }
        }
    }
    let was_asked = given
        .iter()
        .any(|trial| trial.reply != Err(RunFailure::NotAsked));
    let given_checks = if was_asked { G::CHECKS } else { &[] };
    let checks = [RETURNS].iter().chain(C::CHECKS).chain(given_checks);
    report.checks = checks.map(|name| Check::passed(name)).collect();
    Ok(report)
}

/// Runs the answer on each of the `cases`, and returns the results if every reply is right. At the
/// first wrong reply, the inner `Err` holds the report that explains the failure.
fn try_all<C: Case>(
    answer: &Answer,
    batch: &mut QuestionBatch,
    cases: &[C],
) -> Result<std::result::Result<Vec<Trial<C>>, Report>> {
    let mut passed = Vec::new();
    for case in cases {
        let trial = Trial::next(case, batch, Timeout::Verdict)?;
        if !trial.is_right() {
            return explain::failure(answer, batch, cases, passed, trial).map(Err);
        }
        passed.push(trial);
    }
    Ok(Ok(passed))
}

fn questions<C: Case>(cases: &[C]) -> Vec<Question> {
    cases.iter().map(C::question).collect()
}

impl<C: Case> Trial<C> {
    /// Reads the next reply from `batch`, and judges it as the reply to `case`. The next question
    /// in the batch must be the question for `case`.
    fn next(case: &C, batch: &mut QuestionBatch, timeout: Timeout) -> Result<Self> {
        let (reply, printed) = batch.next(timeout)?;
        Ok(Trial {
            failed_check: case.failed_check(&reply),
            case: case.clone(),
            reply,
            printed,
            notation: batch.notation(),
        })
    }

    /// Runs the answer on `case` in a new child process, which first runs the `earlier` cases.
    fn after(earlier: &[C], case: &C, answer: &Answer) -> Result<Self> {
        let questions = [questions(earlier), vec![case.question()]].concat();
        let mut batch = answer.batch(&questions);
        for _ in earlier {
            let _unjudged = batch.next(Timeout::Diagnosis)?;
        }
        Trial::next(case, &mut batch, Timeout::Diagnosis)
    }

    fn is_right(&self) -> bool {
        self.failed_check.is_none()
    }

    /// Returns the reason why the answer's process ended or was stopped on this case, if it was.
    fn stop(&self) -> Option<Stop> {
        match self.reply {
            Err(RunFailure::Stopped(stop)) => Some(stop),
            _ => None,
        }
    }

    /// Returns whether the answer reached a limit on time, memory or output, so that running this
    /// case again would be slow.
    fn is_slow(&self) -> bool {
        self.stop().is_some_and(Stop::is_slow)
    }

    /// Returns the sentence that opens a failure report. It names the input and says what went
    /// wrong.
    fn headline(&self) -> String {
        match &self.reply {
            Ok(value) => (self.case).describe_failure(
                value,
                self.failed_check.unwrap_or_default(),
                self.notation,
            ),
            Err(failure) => {
                let sentence = format!(
                    "For {}, your answer {failure}",
                    self.case.subject(self.notation)
                );
                format!("{}.", sentence.trim_end_matches('.'))
            }
        }
    }
}
