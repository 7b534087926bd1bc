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

pub use case::{
    Case, DescribableCase, DiagnosableCase, JudgeableCase, RETURNS, ShrinkableCase, WeightDisplay,
    describe_wrong_value,
};
pub use evidence::Evidence;
pub use example::run_and_describe_case;
pub use given::GIVEN_HAS_CHANGED;

use crate::answer::{Answer, TestInputBatch, Timeout};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure};
use crate::{Check, Report, Result, Verdict};
use supervisor::{Printed, Stop};

/// An edge case with a short name for reports. An edge case is an input for which the book does not
/// specify the result.
pub type EdgeCase<C> = (&'static str, C);

/// The record of running a learner's answer on one test input: the input, the value or the failure
/// that came back, and whether that is right.
#[derive(Clone)]
pub struct CaseResult<C> {
    pub case: C,
    pub reply: Reply,
    /// The name of the first required property that the result lacks, such as `optimal cost`, or
    /// `None` if the result is right.
    failed_check: Option<&'static str>,
    printed: Printed,
    notation: Notation,
}

/// Grades an answer on `cases`, which must be ordered from small to large. The `edges` are inputs
/// that the book leaves unspecified, so a wrong reply to one only adds a note unless grading is
/// strict.
pub fn grade_answer_on_cases<C: Case>(
    answer: &Answer,
    cases: &[C],
    edges: &[EdgeCase<C>],
) -> Result<Report> {
    grade_answer_and_provided_function::<C, C>(answer, cases, &[], edges)
}

/// Grades an answer on `cases` and `edges` as `grade_answer_on_cases` does, and also tests the
/// learner's copy of a function that the book provides, on the `given` cases. Those cases run after
/// the answer's own cases, so that neither function is blamed for a fault in the other.
pub fn grade_answer_and_provided_function<C: Case, G: Case>(
    answer: &Answer,
    cases: &[C],
    given: &[G],
    edges: &[EdgeCase<C>],
) -> Result<Report> {
    let questions = [
        to_function_call_requests(cases),
        to_function_call_requests(given),
        edges
            .iter()
            .map(|(_, edge)| edge.to_function_call_request())
            .collect(),
    ]
    .concat();
    let mut batch = answer.prepare_to_run_inputs(&questions);
    if let Err(report) = run_cases_until_failure(answer, &mut batch, cases)? {
        return Ok(report);
    }
    let given = match run_cases_until_failure(answer, &mut batch, given)? {
        Ok(trials) => trials,
        Err(report) => return Ok(report),
    };

    let mut report = Report::from_verdict(Verdict::Pass);
    for (name, edge) in edges {
        let timeout = if answer.settings.strict {
            Timeout::Verdict
        } else {
            Timeout::Survey
        };
        let trial = CaseResult::run_and_judge_next_case(edge, &mut batch, timeout)?;
        match trial.failed_check {
            None => {}
            Some(_) if answer.settings.strict => {
                return explain::explain_edge_case_failure(answer, trial);
            }
            Some(_)
                if answer.program.traits().follows_the_book
                    && edge.matches_book_behaviour(&trial.reply) => {}
            Some(_) => {
                report.notes.push(trial.describe_failure_in_a_sentence());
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
fn run_cases_until_failure<C: Case>(
    answer: &Answer,
    batch: &mut TestInputBatch,
    cases: &[C],
) -> Result<std::result::Result<Vec<CaseResult<C>>, Report>> {
    let mut passed = Vec::new();
    for case in cases {
        let trial = CaseResult::run_and_judge_next_case(case, batch, Timeout::Verdict)?;
        if !trial.is_right() {
            return explain::explain_failure(answer, batch, cases, passed, trial).map(Err);
        }
        passed.push(trial);
    }
    Ok(Ok(passed))
}

fn to_function_call_requests<C: Case>(cases: &[C]) -> Vec<Question> {
    cases.iter().map(C::to_function_call_request).collect()
}

impl<C: Case> CaseResult<C> {
    /// Reads the next result of the learner's answer from `batch`, and judges whether it is right
    /// for the test input `case`. That input must be the next one that the batch runs.
    fn run_and_judge_next_case(
        case: &C,
        batch: &mut TestInputBatch,
        timeout: Timeout,
    ) -> Result<Self> {
        let (reply, printed) = batch.run_next_input(timeout)?;
        Ok(CaseResult {
            failed_check: case.first_check_failed_by_reply(&reply),
            case: case.clone(),
            reply,
            printed,
            notation: batch.list_notation(),
        })
    }

    /// Runs the answer on `case` in a new child process, which first runs the `earlier` cases.
    fn run_case_after_earlier_cases(earlier: &[C], case: &C, answer: &Answer) -> Result<Self> {
        let questions = [
            to_function_call_requests(earlier),
            vec![case.to_function_call_request()],
        ]
        .concat();
        let mut batch = answer.prepare_to_run_inputs(&questions);
        for _ in earlier {
            let _unjudged = batch.run_next_input(Timeout::Diagnosis)?;
        }
        CaseResult::run_and_judge_next_case(case, &mut batch, Timeout::Diagnosis)
    }

    fn is_right(&self) -> bool {
        self.failed_check.is_none()
    }

    /// Returns the reason why the answer's process ended or was stopped on this case, if it was.
    fn stop_reason(&self) -> Option<Stop> {
        match self.reply {
            Err(RunFailure::Stopped(stop)) => Some(stop),
            _ => None,
        }
    }

    /// Returns whether the answer reached a limit on time, memory or output, so that running this
    /// case again would be slow.
    fn exceeded_resource_limit(&self) -> bool {
        self.stop_reason().is_some_and(Stop::is_slow)
    }

    /// Returns the sentence that opens a failure report. It names the input and says what went
    /// wrong.
    fn describe_failure_in_a_sentence(&self) -> String {
        match &self.reply {
            Ok(value) => (self.case).describe_failure(
                value,
                self.failed_check.unwrap_or_default(),
                self.notation,
            ),
            Err(failure) => {
                let sentence = format!(
                    "For {}, your answer {failure}",
                    self.case.describe_input_for_sentence(self.notation)
                );
                format!("{}.", sentence.trim_end_matches('.'))
            }
        }
    }
}
