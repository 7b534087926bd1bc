//! What an exercise has to say about each input that its answers are tried on.
//!
//! A new exercise implements [`Judged`] and [`Described`], which are enough for a true verdict. It can
//! leave its [`Shrinkable`] and [`Diagnosed`] empty, and fill them in later to make its reports better.

use super::Evidence;
use super::trace::Mark;
use crate::cause::Cause;
use crate::events::Call;
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, Value};
use crate::text;

/// The name of the check that an answer fails if it crashes, hangs or ends without a result.
pub const RETURNS: &str = "returns a result";

/// One input to an answer, with all that the checks need in order to judge it and to explain a failure.
pub trait Case: Judged + Described + Shrinkable + Diagnosed {}

impl<C: Judged + Described + Shrinkable + Diagnosed> Case for C {}

/// An input that knows whether an answer's reply to it is right.
pub trait Judged: Clone {
    /// The names of the checks that `judge` can fail, in the order in which a report lists them.
    const CHECKS: &[&str];

    /// Returns the question that puts this input to an answer.
    fn question(&self) -> Question;

    /// Returns the name of the first check that the answer's `value` fails, or `None` if it is right.
    fn judge(&self, value: &Value) -> Option<&'static str>;

    /// Returns whether ending without a value in this way is right, as an error is for an absent symbol.
    fn allows(&self, _: &RunFailure) -> bool {
        false
    }

    /// Returns the name of the first check that a reply fails, whether or not the reply has a value.
    fn failed_check(&self, reply: &Reply) -> Option<&'static str> {
        match reply {
            Ok(value) => self.judge(value),
            Err(failure) => (!self.allows(failure)).then_some(RETURNS),
        }
    }

    /// Returns whether a reply is right for this input.
    fn accepts(&self, reply: &Reply) -> bool {
        self.failed_check(reply).is_none()
    }
}

/// An input that can be put into the words of a report.
pub trait Described {
    /// Returns the input as a learner would write it, which is also how `run --input` takes it.
    fn input(&self) -> String;

    /// Returns one sentence that says what is wrong with a `value` that fails `check`.
    fn describe_failure(&self, value: &Value, check: &str, notation: Notation) -> String;

    /// Returns the input as it reads after "For" in a sentence, as in "the symbol A in the tree (A B)".
    fn subject(&self, _: Notation) -> String {
        text::abridge(&self.input())
    }

    /// Returns the name of the function that gets this input, if the exercise asks for several.
    fn function(&self) -> Option<&'static str> {
        None
    }

    /// Returns the paragraphs that follow the cause in a report: a drawing, and what the result shows.
    fn illustrate(&self, _: &Reply) -> Vec<String> {
        Vec::new()
    }
}

/// An input that can be made smaller, so that a report can show the smallest input that fails.
pub trait Shrinkable: Sized {
    /// Returns simpler inputs to try in place of this one, the simplest first.
    fn simpler(&self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }
}

/// An input whose failures can be traced to a cause.
pub trait Diagnosed: Sized {
    /// The names of the checks that one fault often fails together, so that they count as one fault.
    const ALIKE: &[&str] = &[];
    /// How a report shows the trees in the answer's calls of the book's functions. If it is `None`,
    /// those calls are not kept.
    const CALLS: Option<Weights> = None;
    /// Whether a failing input is run once more, to record the learner's lines.
    const IS_TRACED: bool = true;

    /// Returns whether the book's own code gives this reply. A copy of that code then gets no note.
    fn is_the_books(&self, _: &Reply) -> bool {
        false
    }

    /// Returns a mistaken idea that predicts all of the answer's replies, if one does.
    fn misconception(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// Returns a feature that the failing inputs have and the others lack. See [`Evidence::boundary`].
    fn boundary(_: &Evidence<Self>) -> Option<Cause> {
        None
    }

    /// Returns a cause that the result or the recorded calls show. It is used if no other is found.
    fn other_cause(_: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        None
    }

    /// Returns the first of the answer's recorded calls that is provably wrong, with the reason.
    fn wrong_call(&self, _: &Reply, _: &[Call]) -> Option<Mark> {
        None
    }
}

/// Says whether a report shows trees with their weights. Weights play no part in decoding or encoding.
#[derive(PartialEq)]
pub enum Weights {
    Shown,
    Hidden,
}

/// Returns a sentence which says that the answer gave `value` for `case`. It ends with the clause
/// `wanted`, such as "the right code is 01".
pub fn gave_instead(
    case: &(impl Judged + Described),
    value: &Value,
    wanted: &str,
    notation: Notation,
) -> String {
    let (subject, got) = (case.subject(notation), text::named_value(value, notation));
    let link = match (value, case.question()) {
        (Value::Other(_), Question::Decode(..)) => ", which is not a list of symbols;",
        (Value::Other(_), Question::Encode(..) | Question::EncodeMessage(..)) => {
            ", which is not a list of bits;"
        }
        _ => ", but",
    };
    format!("For {subject}, your answer gave {got}{link} {wanted}.")
}
