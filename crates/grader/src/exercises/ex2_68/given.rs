//! The given `encode`, which sits in the learner's file and may have been changed there.

use std::rc::Rc;

use code_tree::*;

use super::Encoding;
use crate::cause::Cause;
use crate::checks::{Case, Evidence, inputs, shrink, text};
use crate::exercises::given_has_changed;
use crate::notation::Notation;
use crate::question::{Mishap, Question, SharedTree, Value, Word};

const JOINS: &str = "the given encode";

#[derive(Clone)]
pub struct Message {
    tree: SharedTree,
    symbols: Vec<Word>,
}

pub fn cases() -> Vec<Message> {
    let long = "B A C A D A E A F A B B A A A G A H ".repeat(20);
    let two = Rc::new(inputs::shapes(0..2).remove(0));
    let figure = Rc::new(inputs::of_words(&samples::sicp_figure_tree()));
    let on_two = ["A", "B", "A B", "A A", "", "Z", "A Z", "Z A"].map(|text| (&two, text));
    let on_the_figure = ["B", "H A", &long].map(|text| (&figure, text));
    let message = |(tree, text): (&SharedTree, &str)| Message {
        tree: tree.clone(),
        symbols: text.split_whitespace().map(Word::from).collect(),
    };
    on_two
        .into_iter()
        .chain(on_the_figure)
        .map(message)
        .collect()
}

impl Message {
    fn parts(&self) -> Vec<Encoding> {
        let part = |symbol: &Word| Encoding::of(&self.tree, symbol.clone());
        self.symbols.iter().map(part).collect()
    }

    /// `None` if a symbol is absent.
    fn bits(&self) -> Option<Vec<Bit>> {
        let codes: Option<Vec<_>> = self.parts().into_iter().map(|part| part.code).collect();
        Some(codes?.concat())
    }
}

impl Case for Message {
    const CHECKS: &[&str] = &[JOINS];

    fn question(&self) -> Question {
        Question::EncodeMessage(self.symbols.clone(), self.tree.clone())
    }

    fn input(&self) -> String {
        format!(
            "encode of ({}) in {}",
            self.symbols.join(" "),
            text::shape(&self.tree)
        )
    }

    fn subject(&self, notation: Notation) -> String {
        let (message, tree) = (
            text::message(&self.symbols, notation),
            text::shape(&self.tree),
        );
        format!("encode of {message} in {tree}")
    }

    fn judge(&self, value: &Value) -> Option<&'static str> {
        match (self.bits(), value) {
            (Some(wanted), Value::Bits(got)) if *got == wanted => None,
            (None, Value::Refusal(_)) => None,
            _ => Some(JOINS),
        }
    }

    fn complain(&self, value: &Value, _: &str, notation: Notation) -> String {
        let wanted = match self.bits() {
            Some(bits) => format!("the codes of its symbols make {}", text::bits(&bits)),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        self.instead(value, &wanted, notation)
    }

    fn excuses(&self, mishap: &Mishap) -> bool {
        *mishap == Mishap::NotAsked || self.parts().iter().any(|part| part.excuses(mishap))
    }

    fn simpler(&self) -> impl Iterator<Item = Self> {
        shrink::shorter(&self.symbols).map(|symbols| Message {
            tree: self.tree.clone(),
            symbols,
        })
    }

    fn misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        evidence
            .passes(&evidence.case.parts())
            .then(|| given_has_changed("encode"))
    }
}
