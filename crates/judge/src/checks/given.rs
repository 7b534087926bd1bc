//! Checks the learner's copy of a given function, which may have been changed by mistake.

use super::{Case, Evidence};
use super::{Describe, Diagnose, Judge, Shrink};
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value};

/// The cause's name when the answer is right, but its copy of a given function is wrong.
pub const GIVEN_HAS_CHANGED: &str = "given-function-changed";

/// A case for a given function that calls the answer, as `encode` calls `encode-symbol`.
pub trait CallsAnswer: Case {
    const FUNCTION: &str;
    const CHECK: &str;

    fn given_question(&self) -> Question {
        self.question()
    }

    /// The cases that the given function passes on to the answer.
    fn inner_cases(&self) -> Vec<impl Case>;
}

/// Aims a case at the given function, in place of the answer.
#[derive(Clone)]
pub struct GivenCase<C>(pub C);

impl<C: CallsAnswer> Judge for GivenCase<C> {
    const CHECKS: &[&str] = &[C::CHECK];

    fn question(&self) -> Question {
        self.0.given_question()
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        self.0.check_value(value).and(Some(C::CHECK))
    }

    fn allows_failure(&self, failure: &RunFailure) -> bool {
        *failure == RunFailure::NotAsked || self.0.allows_failure(failure)
    }
}

impl<C: CallsAnswer> Describe for GivenCase<C> {
    fn input(&self) -> String {
        self.0.input()
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let check = self.0.check_value(value).unwrap_or_default();
        self.0.describe_failure(value, check, traits)
    }

    fn subject(&self, notation: Notation) -> String {
        self.0.subject(notation)
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        self.0.illustrate(reply)
    }
}

impl<C: CallsAnswer> Shrink for GivenCase<C> {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        self.0.simpler_cases().map(GivenCase)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        self.0.cut_to(size).map(GivenCase)
    }
}

impl<C: CallsAnswer> Diagnose for GivenCase<C> {
    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        let finding = format!(
            "Called directly, your own function is right here, so the fault is in {}.",
            C::FUNCTION
        );
        let cause = Cause::new(
            GIVEN_HAS_CHANGED,
            "",
            "The book provides that function, and later exercises depend on it.",
        );
        evidence
            .passes(&evidence.case.0.inner_cases())
            .then(|| cause.with_finding(finding))
    }
}
