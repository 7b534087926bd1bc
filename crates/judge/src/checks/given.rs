//! Checks the learner's copy of a given function, which is a function that the book provides, such
//! as `encode`. The copy is in the learner's file, so it may have been changed by mistake.

use super::{Case, Evidence};
use super::{Described, Diagnosed, Judged, Shrinkable};
use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value};

/// The name of the cause that is reported when the learner's own function is right, but their copy
/// of a function that the book provides is wrong.
pub const GIVEN_HAS_CHANGED: &str = "given-function-changed";

/// A test input for a function that the book provides and that calls the learner's function, as
/// `encode` calls `encode-symbol`.
pub trait GivenInput: Case {
    /// The book's name for the provided function that takes this input, such as `encode`.
    const FUNCTION: &str;
    /// The name under which a report lists the check of the book's function.
    const CHECK: &str;

    /// Returns the question that runs the learner's copy of the book's function on this input.
    fn given_question(&self) -> Question {
        self.question()
    }

    /// Returns the inputs that the book's function passes to the learner's function when it runs on
    /// this input.
    fn passed_on(&self) -> Vec<impl Case>;
}

/// Wraps a test input so that it tests the learner's copy of a function that the book provides,
/// instead of the learner's own function.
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
