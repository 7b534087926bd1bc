//! What all exercises' checks share: try cases from small to large, and explain a failure.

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

/// A case that the book does not specify, with a short name.
pub type Edge<C> = (&'static str, C);

/// A case, and what the answer made of it.
#[derive(Clone)]
pub struct Trial<C> {
    pub case: C,
    pub reply: Reply,
    /// `None` if the reply is right.
    failed_check: Option<&'static str>,
    printed: Printed,
    notation: Notation,
}

/// Grades an answer on `cases`, which run from small to large. The book does not specify the
/// `edges`, so they only give notes unless grading is strict.
pub fn run_checks<C: Case>(answer: &Answer, cases: &[C], edges: &[Edge<C>]) -> Result<Report> {
    run_checks_with_given::<C, C>(answer, cases, &[], edges)
}

/// The same, where the learner's file also holds a function that was given. Its cases come after
/// the answer's own, so that neither is blamed for the other.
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

/// The trials if every reply is right, and otherwise the report.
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
    /// `case` has to be the one whose question is next in the batch.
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

    /// Tries `case` in a fresh child, after the `earlier` ones.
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

    fn stop(&self) -> Option<Stop> {
        match self.reply {
            Err(RunFailure::Stopped(stop)) => Some(stop),
            _ => None,
        }
    }

    /// Whether seeing it again means waiting for a limit.
    fn is_slow(&self) -> bool {
        self.stop().is_some_and(Stop::is_slow)
    }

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
