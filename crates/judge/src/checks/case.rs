//! The traits that an exercise implements for its cases.
//!
//! [`Judge`] and [`Describe`] are enough for a correct verdict. [`Shrink`] and [`Diagnose`] improve
//! the report, and may be left empty.

use super::Evidence;
use super::trace::{Expected, WrongCall};
use crate::answer::LanguageTraits;
use crate::cause::Cause;
use crate::events::{Call, ObservedValue};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value, Word};
use crate::text;

/// The check that an answer fails if it crashes, hangs or ends without a result.
pub const RETURNS: &str = "returns a result";

/// An input, with all that is needed to judge a reply and to explain a failure.
pub trait Case: Judge + Describe + Shrink + Diagnose {}

impl<C: Judge + Describe + Shrink + Diagnose> Case for C {}

/// Decides whether a reply is right.
pub trait Judge: Clone + 'static {
    /// The checks on a value, such as `optimal cost`, in a report's order.
    const CHECKS: &[&str];

    fn question(&self) -> Question;

    /// The first check that `value` fails.
    fn check_value(&self, value: &Value) -> Option<&'static str>;

    /// Whether this failure is the right reply, as for a symbol that is not in the tree.
    fn allows_failure(&self, _: &RunFailure) -> bool {
        false
    }

    /// Like `check_value`, but also covers a reply without a value.
    fn check_reply(&self, reply: &Reply) -> Option<&'static str> {
        match reply {
            Ok(value) => self.check_value(value),
            Err(failure) => (!self.allows_failure(failure)).then_some(RETURNS),
        }
    }

    fn accepts(&self, reply: &Reply) -> bool {
        self.check_reply(reply).is_none()
    }
}

/// Describes the input and a wrong result for a report.
pub trait Describe {
    /// The input as `run --input` accepts it.
    fn input(&self) -> String;

    /// One sentence on what is wrong with `value`.
    fn describe_failure(&self, value: &Value, check: &str, traits: LanguageTraits) -> String;

    /// The input as a phrase after "For", such as "the symbol A in the tree (A B)".
    fn subject(&self, _: Notation) -> String {
        text::abridge(&self.input())
    }

    /// The function that gets this input, if the exercise asks for several.
    fn function(&self) -> Option<&'static str> {
        None
    }

    /// Paragraphs to show after the cause, such as a drawing of the tree.
    fn illustrate(&self, _: &Reply) -> Vec<String> {
        Vec::new()
    }
}

/// Offers smaller inputs.
pub trait Shrink: Sized {
    /// The simplest come first.
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }

    /// This input with only `size` symbols, if it is larger.
    fn cut_to(&self, _size: usize) -> Option<Self> {
        None
    }
}

/// Looks for the cause of a wrong reply.
pub trait Diagnose: Sized {
    /// Checks that one mistake often breaks together. Their failures count as one fault.
    const RELATED_CHECKS: &[&str] = &[];
    /// Whether traced calls show the weights of trees. `None` keeps no calls at all.
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = None;
    /// Whether a failing input is run again for a trace.
    const IS_TRACED: bool = true;

    /// Whether the book's own code gives this reply to an edge case, which then gets no note.
    fn matches_book(&self, _: &Reply) -> bool {
        false
    }

    /// A known mistake that explains all the replies.
    fn known_mistake(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// A feature without which the answer is right. See [`Evidence::only_when`].
    fn boundary(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// A cause seen in the result or the calls. It is used only if no other is found.
    fn visible_cause(_: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        None
    }

    /// The symbol whose leaf the answer has to find.
    fn sought_symbol(&self) -> Option<&Word> {
        None
    }

    /// The right result of a recursive call, if the exercise defines one.
    fn expected_of_call(&self, _arguments: &[&ObservedValue]) -> Option<Expected> {
        None
    }

    /// The first call that is provably wrong.
    fn wrong_call(&self, _: &Reply, _: &[Call]) -> Option<WrongCall> {
        None
    }
}

/// Weights are hidden for decoding and encoding, where they play no part.
#[derive(PartialEq)]
pub enum WeightDisplay {
    Shown,
    Hidden,
}

/// Says what the answer gave, and ends with `wanted`, such as "the right code is 01".
pub fn wrong_value(
    case: &(impl Judge + Describe),
    value: &Value,
    wanted: &str,
    traits: LanguageTraits,
) -> String {
    let subject = case.subject(traits.notation);
    let got = traits.value(value);
    let link = match (value, case.question()) {
        (Value::Other(_), Question::Decode(..)) => ", which is not a list of symbols;",
        (Value::Other(_), Question::Encode(..) | Question::EncodeMessage(..)) => {
            ", which is not a list of bits;"
        }
        _ => ", but",
    };
    format!("For {subject}, your answer gave {got}{link} {wanted}.")
}
