//! Cases for the learner's copy of the given `encode`.

use std::rc::Rc;

use code_tree::*;

use super::SymbolCase;
use crate::answer::LanguageTraits;
use crate::checks::given::{CallsAnswer, GivenCase};
use crate::checks::{Case, Describe, Diagnose, Judge, Shrink, inputs, shrink, wrong_value};
use crate::notation::Notation;
use crate::question::{Question, RunFailure, SharedTree, Value, Word};
use crate::text;

#[derive(Clone)]
pub struct MessageCase {
    pub tree: SharedTree,
    pub symbols: Vec<Word>,
}

pub fn cases() -> Vec<GivenCase<MessageCase>> {
    let long = "B A C A D A E A F A B B A A A G A H ".repeat(20);
    let two = Rc::new(inputs::shapes(0..2).remove(0));
    let figure = Rc::new(inputs::owned_tree(&samples::sicp_figure_tree()));
    let on_two = ["A", "B", "A B", "A A", "", "Z", "A Z", "Z A"].map(|text| (&two, text));
    let on_the_figure = ["B", "H A", &long].map(|text| (&figure, text));
    let message = |(tree, text): (&SharedTree, &str)| MessageCase {
        tree: tree.clone(),
        symbols: text.split_whitespace().map(Word::from).collect(),
    };
    let all = on_two.into_iter().chain(on_the_figure);
    all.map(message).map(GivenCase).collect()
}

impl CallsAnswer for MessageCase {
    const FUNCTION: &str = "encode";
    const CHECK: &str = "the given encode";

    fn inner_cases(&self) -> Vec<impl Case> {
        self.parts()
    }
}

impl MessageCase {
    fn parts(&self) -> Vec<SymbolCase> {
        let part = |symbol: &Word| SymbolCase::for_symbol(&self.tree, symbol.clone());
        self.symbols.iter().map(part).collect()
    }

    /// `None` if a symbol is not in the tree.
    fn expected_bits(&self) -> Option<Vec<Bit>> {
        let codes: Option<Vec<_>> = self.parts().into_iter().map(|part| part.code).collect();
        Some(codes?.concat())
    }
}

impl Judge for MessageCase {
    const CHECKS: &[&str] = &[Self::CHECK];

    fn question(&self) -> Question {
        Question::EncodeMessage(self.symbols.clone(), self.tree.clone())
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        match (self.expected_bits(), value) {
            (Some(wanted), Value::Bits(got)) if *got == wanted => None,
            (None, Value::Refusal(_)) => None,
            _ => Some(Self::CHECK),
        }
    }

    fn allows_failure(&self, failure: &RunFailure) -> bool {
        self.parts().iter().any(|part| part.allows_failure(failure))
    }
}

impl Describe for MessageCase {
    fn input(&self) -> String {
        format!(
            "encode of ({}) in {}",
            self.symbols.join(" "),
            text::shape(&self.tree)
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.expected_bits() {
            Some(bits) => format!(
                "the codes of its symbols make {}",
                traits.format_code(&bits)
            ),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        wrong_value(self, value, &wanted, traits)
    }

    fn subject(&self, notation: Notation) -> String {
        let (message, tree) = (
            text::message(&self.symbols, notation),
            text::format_tree_for_sentence(&self.tree),
        );
        format!("encode of the message {message} in {tree}")
    }
}

impl Shrink for MessageCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        shrink::shorter(&self.symbols).map(|symbols| MessageCase {
            tree: self.tree.clone(),
            symbols,
        })
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.symbols.len()).then(|| MessageCase {
            tree: self.tree.clone(),
            symbols: self.symbols[..size].to_vec(),
        })
    }
}

impl Diagnose for MessageCase {}
