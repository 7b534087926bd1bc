//! Checks the learner's copy of a given function, which is a function that the book provides, such
//! as `encode`. The copy is in the learner's file, so it may have been changed by mistake.

use super::{Case, Evidence};
use super::{DescribableCase, DiagnosableCase, JudgeableCase, ShrinkableCase};
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value};

/// The name of the cause that is reported when the learner's own function is right, but their copy
/// of a function that the book provides is wrong.
pub const GIVEN_HAS_CHANGED: &str = "given-function-changed";

/// A test input for a function that the book provides and that calls the learner's function, as
/// `encode` calls `encode-symbol`.
pub trait ProvidedFunctionInput: Case {
    /// The book's name for the provided function that takes this input, such as `encode`.
    const FUNCTION: &str;
    /// The name under which a report lists the test of the learner's copy of a function that the
    /// book provides, such as `encode`.
    const CHECK: &str;

    /// Returns the request that makes a child process call the function that the book provides,
    /// such as `encode`, on this test input. The copy in the learner's file is the one that is
    /// called.
    fn request_to_call_book_function(&self) -> Question {
        self.to_function_call_request()
    }

    /// Returns the inputs that the learner's function receives when the book's function runs on
    /// this input. For example, `encode` passes each symbol of its message to `encode-symbol`.
    fn inputs_passed_to_learners_function(&self) -> Vec<impl Case>;
}

/// Wraps a test input so that it tests the learner's copy of a function that the book provides,
/// instead of the learner's own function.
#[derive(Clone)]
pub struct GivenFunctionCase<C>(pub C);

impl<C: ProvidedFunctionInput> JudgeableCase for GivenFunctionCase<C> {
    const CHECKS: &[&str] = &[C::CHECK];

    fn to_function_call_request(&self) -> Question {
        self.0.request_to_call_book_function()
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        self.0
            .first_check_failed_by_value(value)
            .and(Some(C::CHECK))
    }

    fn is_run_failure_acceptable(&self, failure: &RunFailure) -> bool {
        *failure == RunFailure::NotAsked || self.0.is_run_failure_acceptable(failure)
    }
}

impl<C: ProvidedFunctionInput> DescribableCase for GivenFunctionCase<C> {
    fn format_test_input(&self) -> String {
        self.0.format_test_input()
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let check = self
            .0
            .first_check_failed_by_value(value)
            .unwrap_or_default();
        self.0.describe_failure(value, check, traits)
    }

    fn describe_input_for_sentence(&self, notation: Notation) -> String {
        self.0.describe_input_for_sentence(notation)
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        self.0.extra_paragraphs_for_wrong_result(reply)
    }
}

impl<C: ProvidedFunctionInput> ShrinkableCase for GivenFunctionCase<C> {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        self.0.simpler_cases().map(GivenFunctionCase)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        self.0.cut_to(size).map(GivenFunctionCase)
    }
}

impl<C: ProvidedFunctionInput> DiagnosableCase for GivenFunctionCase<C> {
    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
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
            .answer_passes_all_cases(&evidence.case.0.inputs_passed_to_learners_function())
            .then(|| cause.with_observed_behaviour(finding))
    }
}
