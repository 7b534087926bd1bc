//! The traits that an exercise implements for its cases. A case is one input on which answers are
//! tested.
//!
//! A new exercise implements [`JudgeableCase`] and [`DescribableCase`], which are enough for a
//! correct verdict. It can leave its implementations of [`ShrinkableCase`] and [`DiagnosableCase`]
//! empty, and fill them in later to make its reports better.

use super::Evidence;
use super::trace::{Expected, WrongCall};
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::events::{Call, ObservedValue};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value, Word};
use crate::text;

/// The name of the check that an answer fails if it crashes, hangs or ends without a result.
pub const RETURNS: &str = "returns a result";

/// One test input for a learner's answer, with all that the checks need in order to judge the reply
/// and to explain a failure.
pub trait Case: JudgeableCase + DescribableCase + ShrinkableCase + DiagnosableCase {}

impl<C: JudgeableCase + DescribableCase + ShrinkableCase + DiagnosableCase> Case for C {}

/// A test input that can decide whether an answer's reply to it is right.
pub trait JudgeableCase: Clone + 'static {
    /// The names of the properties that a result for this input is tested for, such as
    /// `optimal cost`, in the order in which a report lists them. `first_check_failed_by_value`
    /// returns one of these names.
    const CHECKS: &[&str];

    /// Returns the request that tells a child process which function of the learner's answer to
    /// call, with this test input as the arguments.
    fn to_function_call_request(&self) -> Question;

    /// Returns the name of the first check that the answer's `value` fails, or `None` if the value
    /// is right for this input.
    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str>;

    /// Returns whether it is right for an answer to fail in this way on this input. For example, an
    /// error is right for a symbol that is not in the tree.
    fn is_run_failure_acceptable(&self, _: &RunFailure) -> bool {
        false
    }

    /// Returns the name of the first check that `reply` fails, or `None` if the reply is right.
    /// Unlike `first_check_failed_by_value`, this method also covers a reply without a value, such
    /// as a crash.
    fn first_check_failed_by_reply(&self, reply: &Reply) -> Option<&'static str> {
        match reply {
            Ok(value) => self.first_check_failed_by_value(value),
            Err(failure) => (!self.is_run_failure_acceptable(failure)).then_some(RETURNS),
        }
    }

    /// Returns whether `reply`, the value or the failure that a learner's answer gave, is right for
    /// this test input.
    fn is_correct_reply(&self, reply: &Reply) -> bool {
        self.first_check_failed_by_reply(reply).is_none()
    }
}

/// A test input that can describe itself, and a wrong result for it, in a report.
pub trait DescribableCase {
    /// Returns the input as a learner would write it, which is also the form that `run --input`
    /// accepts.
    fn format_test_input(&self) -> String;

    /// Returns one sentence that says what is wrong with a `value` that fails `check`.
    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String;

    /// Returns the input as a phrase that can follow "For" in a sentence, such as "the symbol A in
    /// the tree (A B)".
    fn describe_input_for_sentence(&self, _: Notation) -> String {
        text::abridge(&self.format_test_input())
    }

    /// Returns the name of the learner's function that receives this input, if the exercise asks
    /// for several functions.
    fn name_of_tested_function(&self) -> Option<&'static str> {
        None
    }

    /// Returns extra paragraphs about a wrong reply, such as a drawing of the tree. A report shows
    /// them after the cause of the failure.
    fn extra_paragraphs_for_wrong_result(&self, _: &Reply) -> Vec<String> {
        Vec::new()
    }
}

/// A test input that can be made smaller, so that a report can show the smallest input that fails.
pub trait ShrinkableCase: Sized {
    /// Returns simpler inputs to try in place of this one, the simplest first.
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }

    /// Returns this input with only `size` symbols, or `None` if it is no larger than that.
    fn cut_to(&self, _size: usize) -> Option<Self> {
        None
    }
}

/// A test input for which the grader can look for the cause of a wrong reply.
pub trait DiagnosableCase: Sized {
    /// The names of tested properties that a single mistake in an answer often breaks together.
    /// Their failures count as one fault when the grader chooses which failure to report.
    const RELATED_CHECKS: &[&str] = &[];
    /// Whether a report shows the weights of trees in the answer's recorded calls of the book's
    /// functions. `None` means that those calls are not kept at all.
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = None;
    /// Whether the learner's answer is run once more on a failing input of this type, to record
    /// which lines of its code run.
    const IS_TRACED: bool = true;

    /// Returns whether the book's own code gives the same result on this input, for which the book
    /// specifies no result. If so, an answer in a language of the book gets no note about it.
    fn matches_book_behaviour(&self, _: &Reply) -> bool {
        false
    }

    /// Returns a known misunderstanding of the exercise that explains all of the answer's replies,
    /// if there is one.
    fn find_misconception(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// Returns a cause that names a feature, such as a zero weight, which all the failing inputs
    /// have and without which the answer is right. See
    /// [`Evidence::confirm_input_property_is_cause`].
    fn find_input_property_behind_failure(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// Returns a cause that can be seen in the wrong result or in the recorded calls. The grader
    /// uses this method only if it has found no other cause.
    fn find_cause_in_result_or_calls(_: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        None
    }

    /// Returns the symbol whose leaf the answer has to find.
    fn sought_symbol(&self) -> Option<&Word> {
        None
    }

    /// Returns the right result of a recursive call of the answer, if the exercise defines one.
    fn expected_of_call(&self, _arguments: &[&ObservedValue]) -> Option<Expected> {
        None
    }

    /// Returns the first of the answer's recorded calls that is provably wrong, with the reason.
    fn find_first_wrong_call(&self, _: &Reply, _: &[Call]) -> Option<WrongCall> {
        None
    }
}

/// Says whether a report shows trees with their weights. Weights are hidden for decoding and
/// encoding, where they play no part.
#[derive(PartialEq)]
pub enum WeightDisplay {
    Shown,
    Hidden,
}

/// Returns a sentence which says that the answer gave `value` for `case`. The sentence ends with
/// the clause `wanted`, such as "the right code is 01".
pub fn describe_wrong_value(
    case: &(impl JudgeableCase + DescribableCase),
    value: &Value,
    wanted: &str,
    traits: LanguageTraits,
) -> String {
    let subject = case.describe_input_for_sentence(traits.notation);
    let got = traits.value(value);
    let link = match (value, case.to_function_call_request()) {
        (Value::Other(_), Question::Decode(..)) => ", which is not a list of symbols;",
        (Value::Other(_), Question::Encode(..) | Question::EncodeMessage(..)) => {
            ", which is not a list of bits;"
        }
        _ => ", but",
    };
    format!("For {subject}, your answer gave {got}{link} {wanted}.")
}
