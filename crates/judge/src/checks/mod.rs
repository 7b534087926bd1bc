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
mod review;
pub mod shrink;
mod slowness;
pub mod trace;
pub mod typed;
mod verdict;

pub use case::{
    Case, DescribableCase, DiagnosableCase, JudgeableCase, RETURNS, ShrinkableCase, WeightDisplay,
    describe_wrong_value,
};
pub use evidence::Evidence;
pub use example::run_and_describe_case;
pub use given::GIVEN_HAS_CHANGED;
pub use review::Review;
pub use verdict::{grade_answer_and_provided_function, grade_answer_on_cases};

use crate::Result;
use crate::answer::{Answer, LanguageTraits, TestInputBatch, Timeout};
use crate::question::{Question, Reply, RunFailure};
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
    traits: LanguageTraits,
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
            traits: batch.traits(),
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
                self.traits,
            ),
            Err(failure) => {
                let sentence = format!(
                    "For {}, your answer {failure}",
                    self.case.describe_input_for_sentence(self.traits.notation)
                );
                format!("{}.", sentence.trim_end_matches('.'))
            }
        }
    }
}
