//! Test cases for `encode`, which encodes a whole message. The book provides that function, but it
//! is in the learner's file and may have been changed there.

use std::rc::Rc;

use code_tree::*;

use super::Encoding;
use crate::checks::given::{Given, GivenInput};
use crate::checks::{Case, Described, Diagnosed, Judged, Shrinkable, gave_instead, inputs, shrink};
use crate::notation::Notation;
use crate::question::{Question, RunFailure, SharedTree, Value, Word};
use crate::text;

/// A test case for `encode`: the symbols of a message, and the tree to encode them with.
#[derive(Clone)]
pub struct Message {
    pub tree: SharedTree,
    pub symbols: Vec<Word>,
}

/// Returns the test cases for `encode`. They include an empty message, a long message, and messages
/// with a symbol that is not in the tree.
pub fn cases() -> Vec<Given<Message>> {
    let long = "B A C A D A E A F A B B A A A G A H ".repeat(20);
    let two = Rc::new(inputs::shapes(0..2).remove(0));
    let figure = Rc::new(inputs::of_words(&samples::sicp_figure_tree()));
    let on_two = ["A", "B", "A B", "A A", "", "Z", "A Z", "Z A"].map(|text| (&two, text));
    let on_the_figure = ["B", "H A", &long].map(|text| (&figure, text));
    let message = |(tree, text): (&SharedTree, &str)| Message {
        tree: tree.clone(),
        symbols: text.split_whitespace().map(Word::from).collect(),
    };
    let all = on_two.into_iter().chain(on_the_figure);
    all.map(message).map(Given).collect()
}

impl GivenInput for Message {
    const FUNCTION: &str = "encode";
    const CHECK: &str = "the given encode";

    fn passed_on(&self) -> Vec<impl Case> {
        self.parts()
    }
}

impl Message {
    /// Returns a test case for `encode-symbol` for each symbol of this message.
    fn parts(&self) -> Vec<Encoding> {
        let part = |symbol: &Word| Encoding::of(&self.tree, symbol.clone());
        self.symbols.iter().map(part).collect()
    }

    /// Returns the right encoding of this message, or `None` if a symbol is not in the tree.
    fn bits(&self) -> Option<Vec<Bit>> {
        let codes: Option<Vec<_>> = self.parts().into_iter().map(|part| part.code).collect();
        Some(codes?.concat())
    }
}

impl Judged for Message {
    const CHECKS: &[&str] = &[Self::CHECK];

    fn question(&self) -> Question {
        Question::EncodeMessage(self.symbols.clone(), self.tree.clone())
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        match (self.bits(), value) {
            (Some(wanted), Value::Bits(got)) if *got == wanted => None,
            (None, Value::Refusal(_)) => None,
            _ => Some(Self::CHECK),
        }
    }

    fn allows(&self, failure: &RunFailure) -> bool {
        self.parts().iter().any(|part| part.allows(failure))
    }
}

impl Described for Message {
    fn input(&self) -> String {
        format!(
            "encode of ({}) in {}",
            self.symbols.join(" "),
            text::shape(&self.tree)
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, notation: Notation) -> String {
        let wanted = match self.bits() {
            Some(bits) => format!("the codes of its symbols make {}", text::bits(&bits)),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        gave_instead(self, value, &wanted, notation)
    }

    fn subject(&self, notation: Notation) -> String {
        let (message, tree) = (
            text::message(&self.symbols, notation),
            text::the_tree(&self.tree),
        );
        format!("encode of the message {message} in {tree}")
    }
}

impl Shrinkable for Message {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        shrink::shorter(&self.symbols).map(|symbols| Message {
            tree: self.tree.clone(),
            symbols,
        })
    }
}

impl Diagnosed for Message {}
