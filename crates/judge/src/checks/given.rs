//! A function that was given, which sits in the learner's file and may have been changed there.

use super::{Case, Evidence};
use super::{Described, Diagnosed, Judged, Shrinkable};
use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value};

/// The name of the cause when the answer is right, but a function that was given is not.
pub const GIVEN_HAS_CHANGED: &str = "given-function-changed";

/// An input that a given function can take.
pub trait GivenInput: Case {
    const FUNCTION: &str;
    const CHECK: &str;

    fn given_question(&self) -> Question {
        self.question()
    }

    /// The inputs that the given function passes on to the learner's own.
    fn passed_on(&self) -> Vec<impl Case>;
}

#[derive(Clone)]
pub struct Given<C>(pub C);

impl<C: GivenInput> Judged for Given<C> {
    const CHECKS: &[&str] = &[C::CHECK];

    fn question(&self) -> Question {
        self.0.given_question()
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        self.0.judge(value).and(Some(C::CHECK))
    }

    fn allows(&self, failure: &RunFailure) -> bool {
        *failure == RunFailure::NotAsked || self.0.allows(failure)
    }
}

impl<C: GivenInput> Described for Given<C> {
    fn input(&self) -> String {
        self.0.input()
    }

    fn describe_failure(&self, value: &Value, _: &str, notation: Notation) -> String {
        let check = self.0.judge(value).unwrap_or_default();
        self.0.describe_failure(value, check, notation)
    }

    fn subject(&self, notation: Notation) -> String {
        self.0.subject(notation)
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        self.0.illustrate(reply)
    }
}

impl<C: GivenInput> Shrinkable for Given<C> {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        self.0.simpler().map(Given)
    }
}

impl<C: GivenInput> Diagnosed for Given<C> {
    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        let finding = format!(
            "Called directly, your own function is right here, so the fault is in {}.",
            C::FUNCTION
        );
        let cause = Cause::new(
            GIVEN_HAS_CHANGED,
            "",
            "That was given, and later exercises depend on it.",
        );
        evidence
            .passes(&evidence.case.0.passed_on())
            .then(|| cause.found(finding))
    }
}
