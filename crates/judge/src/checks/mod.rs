//! What all exercises share: trying cases from small to large, and explaining the first failure.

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

pub use case::{Case, Describe, Diagnose, Judge, RETURNS, Shrink, WeightDisplay, wrong_value};
pub use evidence::Evidence;
pub use example::run_example;
pub use given::GIVEN_HAS_CHANGED;
pub use review::Review;
pub use verdict::{grade_cases, grade_with_given};

use crate::Result;
use crate::answer::{Answer, Batch, LanguageTraits, Timeout};
use crate::question::{Question, Reply, RunFailure};
use supervisor::{Printed, Stop};

/// An edge case, with a short name for reports.
pub type EdgeCase<C> = (&'static str, C);

/// One run of an answer on a case.
#[derive(Clone)]
pub struct Trial<C> {
    pub case: C,
    pub reply: Reply,
    failed_check: Option<&'static str>,
    printed: Printed,
    traits: LanguageTraits,
}

fn to_questions<C: Case>(cases: &[C]) -> Vec<Question> {
    cases.iter().map(C::question).collect()
}

impl<C: Case> Trial<C> {
    /// Judges the next reply in `batch`, which must be the one to `case`.
    fn next(case: &C, batch: &mut Batch, timeout: Timeout) -> Result<Self> {
        let (reply, printed) = batch.next_reply(timeout)?;
        Ok(Trial {
            failed_check: case.check_reply(&reply),
            case: case.clone(),
            reply,
            printed,
            traits: batch.traits(),
        })
    }

    /// Runs the `earlier` cases and then `case`, in a new child.
    fn after(earlier: &[C], case: &C, answer: &Answer) -> Result<Self> {
        let questions = [to_questions(earlier), vec![case.question()]].concat();
        let mut batch = answer.batch(&questions);
        for _ in earlier {
            let _unjudged = batch.next_reply(Timeout::Diagnosis)?;
        }
        Trial::next(case, &mut batch, Timeout::Diagnosis)
    }

    fn is_right(&self) -> bool {
        self.failed_check.is_none()
    }

    fn stop_reason(&self) -> Option<Stop> {
        match self.reply {
            Err(RunFailure::Stopped(stop)) => Some(stop),
            _ => None,
        }
    }

    /// Whether a limit on time, memory or output was reached, so that a rerun would be slow.
    fn hit_limit(&self) -> bool {
        self.stop_reason().is_some_and(Stop::is_slow)
    }

    /// The sentence that opens a failure's report.
    fn headline(&self) -> String {
        match &self.reply {
            Ok(value) => (self.case).describe_failure(
                value,
                self.failed_check.unwrap_or_default(),
                self.traits,
            ),
            Err(failure) => {
                let sentence = format!(
                    "For {}, your answer {failure}",
                    self.case.subject(self.traits.notation)
                );
                format!("{}.", sentence.trim_end_matches('.'))
            }
        }
    }
}
