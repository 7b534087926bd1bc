//! Test cases for `encode`, which encodes a whole message. The book provides that function, but it
//! is in the learner's file and may have been changed there.

use std::rc::Rc;

use code_tree::*;

use super::EncodeSymbolCase;
use crate::answer::LanguageTraits;
use crate::checks::given::{GivenFunctionCase, ProvidedFunctionInput};
use crate::checks::{
    Case, DescribableCase, DiagnosableCase, JudgeableCase, ShrinkableCase, describe_wrong_value,
    inputs, shrink,
};
use crate::notation::Notation;
use crate::question::{Question, RunFailure, SharedTree, Value, Word};
use crate::text;

/// A test case for `encode`: the symbols of a message, and the tree to encode them with.
#[derive(Clone)]
pub struct EncodeMessageCase {
    pub tree: SharedTree,
    pub symbols: Vec<Word>,
}

/// Returns the test cases for `encode`. They include an empty message, a long message, and messages
/// with a symbol that is not in the tree.
pub fn test_cases_for_encode() -> Vec<GivenFunctionCase<EncodeMessageCase>> {
    let long = "B A C A D A E A F A B B A A A G A H ".repeat(20);
    let two = Rc::new(inputs::all_tree_shapes(0..2).remove(0));
    let figure = Rc::new(inputs::to_tree_with_owned_symbols(
        &samples::sicp_figure_tree(),
    ));
    let on_two = ["A", "B", "A B", "A A", "", "Z", "A Z", "Z A"].map(|text| (&two, text));
    let on_the_figure = ["B", "H A", &long].map(|text| (&figure, text));
    let message = |(tree, text): (&SharedTree, &str)| EncodeMessageCase {
        tree: tree.clone(),
        symbols: text.split_whitespace().map(Word::from).collect(),
    };
    let all = on_two.into_iter().chain(on_the_figure);
    all.map(message).map(GivenFunctionCase).collect()
}

impl ProvidedFunctionInput for EncodeMessageCase {
    const FUNCTION: &str = "encode";
    const CHECK: &str = "the given encode";

    fn inputs_passed_to_learners_function(&self) -> Vec<impl Case> {
        self.test_case_for_each_symbol()
    }
}

impl EncodeMessageCase {
    /// Returns a test case for `encode-symbol` for each symbol of this message.
    fn test_case_for_each_symbol(&self) -> Vec<EncodeSymbolCase> {
        let part = |symbol: &Word| EncodeSymbolCase::for_symbol(&self.tree, symbol.clone());
        self.symbols.iter().map(part).collect()
    }

    /// Returns the right encoding of this message, or `None` if a symbol is not in the tree.
    fn expected_bits(&self) -> Option<Vec<Bit>> {
        let codes: Option<Vec<_>> = self
            .test_case_for_each_symbol()
            .into_iter()
            .map(|part| part.code)
            .collect();
        Some(codes?.concat())
    }
}

impl JudgeableCase for EncodeMessageCase {
    const CHECKS: &[&str] = &[Self::CHECK];

    fn to_function_call_request(&self) -> Question {
        Question::EncodeMessage(self.symbols.clone(), self.tree.clone())
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        match (self.expected_bits(), value) {
            (Some(wanted), Value::Bits(got)) if *got == wanted => None,
            (None, Value::Refusal(_)) => None,
            _ => Some(Self::CHECK),
        }
    }

    fn is_run_failure_acceptable(&self, failure: &RunFailure) -> bool {
        self.test_case_for_each_symbol()
            .iter()
            .any(|part| part.is_run_failure_acceptable(failure))
    }
}

impl DescribableCase for EncodeMessageCase {
    fn format_test_input(&self) -> String {
        format!(
            "encode of ({}) in {}",
            self.symbols.join(" "),
            text::shape(&self.tree)
        )
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.expected_bits() {
            Some(bits) => format!("the codes of its symbols make {}", traits.code(&bits)),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        describe_wrong_value(self, value, &wanted, traits)
    }

    fn describe_input_for_sentence(&self, notation: Notation) -> String {
        let (message, tree) = (
            text::message(&self.symbols, notation),
            text::format_tree_for_sentence(&self.tree),
        );
        format!("encode of the message {message} in {tree}")
    }
}

impl ShrinkableCase for EncodeMessageCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        shrink::copies_with_one_range_removed(&self.symbols).map(|symbols| EncodeMessageCase {
            tree: self.tree.clone(),
            symbols,
        })
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        (size < self.symbols.len()).then(|| EncodeMessageCase {
            tree: self.tree.clone(),
            symbols: self.symbols[..size].to_vec(),
        })
    }
}

impl DiagnosableCase for EncodeMessageCase {}
