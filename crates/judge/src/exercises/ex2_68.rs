//! Exercise 2.68: checks that `encode-symbol` returns the path from the root to a symbol's leaf,
//! and signals an error for a symbol that is not in the tree.

mod diagnosis;
mod messages;

use std::rc::Rc;
use std::slice;

use code_tree::*;

use super::{AnswerCaller, Exercise, NoResult, Procedure, Shown, TypedInputRunner};
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::answer::SymbolRules;
use crate::cause::Cause;
use crate::checks::boundaries::{self, TreeCase};
use crate::checks::run_and_describe_case;
use crate::checks::trace::Expected;
use crate::checks::typed::{InputParser, ParseResult, strip_leading_words};
use crate::checks::{
    DescribableCase, DiagnosableCase, EdgeCase, Evidence, JudgeableCase, Review, ShrinkableCase,
    WeightDisplay, describe_wrong_value, grade_answer_and_provided_function, inputs, oracle,
};
use crate::events::{Call, ObservedValue};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, SharedTree, Value, Word};
use crate::text;

pub static EXERCISE: Exercise = Exercise {
    id: "2.68",
    title: "encode-symbol",
    what_a_pass_shows: "For every tree that was tried, your answer gave each symbol's path as its \
        code. It gave no code for a symbol that is not in the tree.",
    needs: &[],
    paper: None,
    procedure: Some(Procedure {
        name: "encode-symbol",
        caller: "encode",
        arity: 2,
    }),
    grade: |answer| {
        let cases = test_cases_for_encode_symbol(answer.program.rules_for_allowed_symbols());
        grade_answer_and_provided_function(
            answer,
            &cases,
            &messages::test_cases_for_encode(),
            &edge_cases_for_encode_symbol(),
            Review {
                restored: cases
                    .iter()
                    .filter(|it| symbols(&it.tree).len() <= 4)
                    .take(40)
                    .cloned()
                    .collect(),
                counts_visits: true,
            },
        )
    },
    show: show_sample_encoding,
    own_input: Some(TypedInputRunner {
        example: "D in (A (B (D C)))",
        run: run_encoder_on_typed_input,
    }),
};

/// The name of the check that `encode-symbol` returns the right code for a symbol in the tree.
const PATH_CHECK: &str = "the code is the path";
/// The name of the check that `encode-symbol` signals an error for a symbol that is not in the
/// tree.
const ABSENT_SYMBOL_CHECK: &str = "an absent symbol is an error";

/// A test case for `encode-symbol`: a tree, the symbol to encode, and the expected code.
#[derive(Clone)]
struct EncodeSymbolCase {
    tree: SharedTree,
    symbol: Word,
    /// The right code for the symbol. It is `None` if the symbol is not in the tree.
    code: Option<Vec<Bit>>,
    /// Whether the test passes if the learner's code crashes, instead of signalling an error, for a
    /// symbol that is not in the tree. In Scheme, a crash is an error too, although not a helpful
    /// one.
    allows_a_crash: bool,
}

impl EncodeSymbolCase {
    /// Creates the test case for `symbol`, and looks up the expected code in `tree`.
    fn for_symbol(tree: &SharedTree, symbol: Word) -> EncodeSymbolCase {
        let found = oracle::codeword_of_each_symbol(tree)
            .into_iter()
            .find(|(other, _)| **other == symbol);
        EncodeSymbolCase::with_expected_code(tree, symbol, found.map(|(_, code)| code))
    }

    /// Returns a sentence that says where the wrong code `bits` ends when it is followed from the
    /// root of this case's tree.
    fn describe_where_bits_lead(&self, bits: &[Bit]) -> String {
        let (mut node, mut rest) = (&*self.tree, bits);
        while let (Tree::Branch(branch), [bit, more @ ..]) = (node, rest) {
            (node, rest) = (choose_branch(*bit, branch), more);
        }
        let name = symbols(node).join(" ");
        let end = match rest.len() as u128 {
            _ if !is_leaf(node) => format!(
                "end at {}, and not at a leaf",
                text::tree_value(node, false)
            ),
            0 => format!("lead to {name}, not to {}", self.symbol),
            extra => format!("reach {name} with {} left over", text::bit_count(extra)),
        };
        format!("In this tree your bits {} {end}.", text::bits(bits))
    }

    /// Creates the test case for a symbol whose expected code is already known.
    fn with_expected_code(
        tree: &SharedTree,
        symbol: Word,
        code: Option<Vec<Bit>>,
    ) -> EncodeSymbolCase {
        EncodeSymbolCase {
            tree: tree.clone(),
            symbol,
            code,
            allows_a_crash: true,
        }
    }
}

/// Returns the test cases for `encode-symbol`, with both present and absent symbols. They use every
/// shape of tree with 2 to 7 leaves, the book's trees, random trees and unusual symbols.
fn test_cases_for_encode_symbol(rules: SymbolRules) -> Vec<EncodeSymbolCase> {
    let rng = &mut inputs::seeded_rng();
    let small = (2..=7).flat_map(|n| inputs::all_tree_shapes(0..n));
    let books = [samples::sample_tree(), samples::sicp_figure_tree()]
        .map(|t| inputs::to_tree_with_owned_symbols(&t));
    let mut cases = Vec::new();
    for tree in small
        .chain(books)
        .chain(inputs::random_trees(rng))
        .map(Rc::new)
    {
        let codes = oracle::codeword_of_each_symbol(&tree);
        let longest = codes.iter().map(|(_, code)| code.len()).max();
        let deepest = codes
            .iter()
            .position(|(_, code)| Some(code.len()) == longest);
        let count = codes.len();
        for (index, (symbol, code)) in codes.into_iter().enumerate() {
            // In a large tree, test only the first, the last and the deepest leaf, and about six
            // random leaves.
            let is_extreme = index == 0 || index == count - 1 || Some(index) == deepest;
            if count <= 33 || is_extreme || rng.usize(..count) < 6 {
                cases.push(EncodeSymbolCase::with_expected_code(
                    &tree,
                    symbol.clone(),
                    Some(code),
                ));
            }
        }
        cases.push(EncodeSymbolCase::with_expected_code(
            &tree,
            "Z".into(),
            None,
        ));
        if count > 7 {
            // Add two absent symbols that resemble present symbols. The first contains a symbol of
            // the tree, and "OO" is part of the generated word "DOO".
            let first = &symbols(&tree)[0];
            for lookalike in [format!("{first}-Z"), "OO".to_owned()] {
                cases.push(EncodeSymbolCase::with_expected_code(
                    &tree,
                    lookalike.into(),
                    None,
                ));
            }
        }
    }

    for unusual in inputs::symbols_that_programs_may_mishandle(rules) {
        for tree in inputs::small_trees_with_symbol(&unusual)
            .into_iter()
            .map(Rc::new)
        {
            let present = symbols(&tree).iter().cloned();
            cases.extend(present.map(|symbol| EncodeSymbolCase::for_symbol(&tree, symbol)));
        }
        let without_it = (2..=3)
            .flat_map(|n| inputs::all_tree_shapes(0..n))
            .map(Rc::new);
        cases.extend(without_it.map(|tree| EncodeSymbolCase::for_symbol(&tree, unusual.clone())));
    }
    cases
}

/// Returns the edge cases for `encode-symbol`: a one-leaf tree, and a symbol that is not in the
/// tree and must be rejected without a crash. Failing one of them only adds a note to the report,
/// unless the learner asked for `--strict` grading.
fn edge_cases_for_encode_symbol() -> Vec<EdgeCase<EncodeSymbolCase>> {
    let [leaf, two] = [1, 2].map(|n| Rc::new(inputs::all_tree_shapes(0..n).remove(0)));
    let without_a_crash = |tree, symbol: &str| EncodeSymbolCase {
        allows_a_crash: false,
        ..EncodeSymbolCase::for_symbol(tree, symbol.into())
    };
    vec![
        ("an absent symbol", without_a_crash(&two, "Z")),
        ("a one-leaf tree", without_a_crash(&leaf, "A")),
        ("a one-leaf tree", without_a_crash(&leaf, "Z")),
    ]
}

impl JudgeableCase for EncodeSymbolCase {
    const CHECKS: &[&str] = &[PATH_CHECK, ABSENT_SYMBOL_CHECK];

    fn to_function_call_request(&self) -> Question {
        Question::Encode(self.symbol.clone(), self.tree.clone())
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        match (&self.code, value) {
            (Some(wanted), Value::Bits(got)) if got == wanted => None,
            (Some(_), _) => Some(PATH_CHECK),
            (None, Value::Refusal(_)) => None,
            (None, _) => Some(ABSENT_SYMBOL_CHECK),
        }
    }

    fn is_run_failure_acceptable(&self, failure: &RunFailure) -> bool {
        self.code.is_none() && self.allows_a_crash && failure.is_crash()
    }
}

impl DescribableCase for EncodeSymbolCase {
    fn format_test_input(&self) -> String {
        format!("{} in {}", self.symbol, text::shape(&self.tree))
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.code.as_deref() {
            Some([]) => "the right code is empty".to_owned(),
            Some(wanted) => format!("the right code is {}", traits.code(wanted)),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        describe_wrong_value(self, value, &wanted, traits)
    }

    fn describe_input_for_sentence(&self, _: Notation) -> String {
        text::abridge(&format!(
            "the symbol {} in {}",
            self.symbol,
            text::format_tree_for_sentence(&self.tree)
        ))
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        let mut paragraphs = vec![text::code_tree(&self.tree)];
        if let Ok(Value::Bits(bits)) = reply
            && !bits.is_empty()
        {
            paragraphs.push(self.describe_where_bits_lead(bits));
        }
        paragraphs
    }
}

impl ShrinkableCase for EncodeSymbolCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        inputs::simplified_versions_of_tree(&self.tree, self.symbols_in_message())
            .map(|(tree, used)| EncodeSymbolCase::new(tree, used))
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        let is_larger = size < symbols(&self.tree).len();
        let tree =
            is_larger.then(|| inputs::first_leaves(&self.tree, size, Some(&self.symbol)))??;
        Some(EncodeSymbolCase::new(tree, vec![self.symbol.clone()]))
    }
}

impl DiagnosableCase for EncodeSymbolCase {
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Hidden);

    fn sought_symbol(&self) -> Option<&Word> {
        Some(&self.symbol)
    }

    fn expected_of_call(&self, arguments: &[&ObservedValue]) -> Option<Expected> {
        let tree = arguments
            .iter()
            .find_map(|it| it.as_tree())
            .filter(|_| arguments.len() == 2)?;
        let codes = oracle::codeword_of_each_symbol(tree);
        match codes.iter().find(|(symbol, _)| **symbol == self.symbol) {
            Some((_, code)) => Some(Expected::List(code.iter().map(Bit::to_string).collect())),
            // A search may return anything from a branch that lacks the symbol, and try the other.
            None => self.code.is_none().then_some(Expected::Error),
        }
    }

    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_known_encoding_mistake(evidence)
    }

    fn find_input_property_behind_failure(evidence: &Evidence<Self>) -> Option<Cause> {
        boundaries::find_tree_feature_behind_failure(evidence)
    }

    fn find_cause_in_result_or_calls(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        Some(diagnosis::diagnose_wrong_codeword(
            evidence.case,
            evidence.reply.as_ref().ok()?,
        ))
    }
}

impl TreeCase for EncodeSymbolCase {
    fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    fn symbols_in_message(&self) -> &[Word] {
        slice::from_ref(&self.symbol)
    }

    fn new(tree: Tree<Word>, mut used: Vec<Word>) -> Self {
        EncodeSymbolCase::for_symbol(&Rc::new(tree), used.remove(0))
    }
}

/// Parses a typed input and runs the learner's code on it. `B in (A B)` calls `encode-symbol`, and
/// `encode of (B A) in (A B)` calls `encode`.
fn run_encoder_on_typed_input(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let reader = InputParser(answer.program);
    let (before, tree) = reader.parse_tree_at_end_of_input(input)?;
    let tree = Rc::new(tree);
    Ok(match before.strip_prefix("encode of ") {
        Some(message) => {
            let symbols =
                reader.parse_message(strip_leading_words(message, &["the", "message"]))?;
            run_and_describe_case(
                answer,
                messages::EncodeMessageCase { tree, symbols },
                shows_every_line,
            )
        }
        None => {
            let symbol = reader.parse_symbol(strip_leading_words(before, &["the", "symbol"]))?;
            run_and_describe_case(
                answer,
                EncodeSymbolCase::for_symbol(&tree, symbol),
                shows_every_line,
            )
        }
    })
}

/// Returns a drawing of the book's sample tree and the learner's codes for the sample message, and
/// says whether those codes match the bits of exercise 2.67.
fn show_sample_encoding(ask: &AnswerCaller) -> Result<String, NoResult> {
    let tree = Rc::new(inputs::to_tree_with_owned_symbols(&samples::sample_tree()));
    let message = ["A", "D", "A", "B", "B", "C", "A"].map(Word::from);
    let codes: Vec<String> = ask
        .encode_with_learners_encoder(&message, &tree)?
        .iter()
        .map(|code| bit_string(code))
        .collect();
    let joined = codes.concat();
    let same = if joined == samples::SAMPLE_BITS {
        "the same as"
    } else {
        "not"
    };
    Ok(format!(
        "{}\n\n{} encodes to {}\n\nThat is {joined}, {same} the bits of 2.67.",
        text::indent(&draw(&tree)),
        message.join(" "),
        codes.join(" "),
    ))
}
