//! Exercise 2.67: checks that `decode` turns bits back into the message that they encode.

mod diagnosis;
mod paper;

use std::rc::Rc;

use code_tree::*;

pub(super) use diagnosis::SWAPPED;

use super::{AnswerCaller, Exercise, NoResult, Paper, Procedure, Shown, TypedInputRunner};
use crate::answer::Answer;
use crate::answer::LanguageTraits;
use crate::answer::SymbolRules;
use crate::cause::Cause;
use crate::checks::boundaries::TreeCase;
use crate::checks::run_and_describe_case;
use crate::checks::trace::Expected;
use crate::checks::typed::{InputParser, ParseResult, strip_leading_words};
use crate::checks::{
    DescribableCase, DiagnosableCase, EdgeCase, Evidence, JudgeableCase, ShrinkableCase,
    WeightDisplay, describe_wrong_value, grade_answer_on_cases, inputs, oracle, shrink,
};
use crate::events::{Call, ObservedValue};
use crate::notation::Notation;
use crate::question::{Question, Reply, RunFailure, SharedTree, Value, Word};
use crate::text;

pub static EXERCISE: Exercise = Exercise {
    id: "2.67",
    title: "decode",
    what_a_pass_shows: "Your decode gave the right message for every tree and every list of bits \
        that was tried.",
    needs: &[],
    paper: Some(Paper {
        asks_for: "the symbols of the message",
        example: "B A C",
        parts: &["the message"],
        grade: |text, _| paper::grade_written_message(text).map_err(crate::Error::Unreadable),
    }),
    procedure: Some(Procedure {
        name: "decode",
        caller: "decode",
        arity: 2,
    }),
    grade: |answer| {
        grade_answer_on_cases(
            answer,
            &test_cases_for_decode(answer.program.rules_for_allowed_symbols()),
            &edge_cases_for_decode(),
        )
    },
    show: show_sample_decoding,
    own_input: Some(TypedInputRunner {
        example: "0110010101110 in (A (B (D C)))",
        run: run_decode_on_typed_input,
    }),
};

/// The name of the check that `decode` returns the right message.
const MESSAGE_CHECK: &str = "the message";
/// The name of the check that `decode` signals an error for bits that do not encode a message.
const BAD_BITS_CHECK: &str = "bits that are no message";

/// A test case for `decode`: a tree, the bits to decode, and the expected message.
#[derive(Clone)]
struct DecodeCase {
    tree: SharedTree,
    bits: Vec<Bit>,
    /// The message that the bits encode. It is `None` if the bits are not a sequence of whole
    /// codes.
    message: Option<Vec<Word>>,
}

impl DecodeCase {
    /// Creates the test case whose bits are the encoding of `message` in `tree`.
    fn from_message(tree: &SharedTree, message: Vec<Word>) -> DecodeCase {
        let codes = oracle::codeword_of_each_symbol(tree);
        let code = |symbol| codes.iter().find(|(other, _)| *other == symbol);
        DecodeCase {
            tree: tree.clone(),
            bits: message
                .iter()
                .filter_map(code)
                .flat_map(|(_, code)| code.clone())
                .collect(),
            message: Some(message),
        }
    }
}

/// Returns the test cases for `decode`: short messages on every shape of tree with 2 to 6 leaves,
/// then random messages on the book's tree and on random trees, then unusual symbols.
fn test_cases_for_decode(rules: SymbolRules) -> Vec<DecodeCase> {
    let mut cases = Vec::new();
    for tree in (2..=6)
        .flat_map(|n| inputs::all_tree_shapes(0..n))
        .map(Rc::new)
    {
        let all = symbols(&tree);
        let mut messages: Vec<Vec<Word>> = vec![vec![]];
        messages.extend(all.iter().map(|symbol| vec![symbol.clone()]));
        if all.len() <= 4 {
            messages.extend(
                all.iter()
                    .flat_map(|a| all.iter().map(|b| vec![a.clone(), b.clone()])),
            );
        }
        messages.push(all.iter().chain(all.iter().rev()).cloned().collect());
        cases.extend(
            messages
                .into_iter()
                .map(|message| DecodeCase::from_message(&tree, message)),
        );
    }

    let rng = &mut inputs::seeded_rng();
    let sample = inputs::to_tree_with_owned_symbols(&samples::sample_tree());
    for tree in [sample]
        .into_iter()
        .chain(inputs::random_trees(rng))
        .map(Rc::new)
    {
        // A long message on a deep tree would take many bits and test nothing new.
        let all = symbols(&tree);
        let depth = leaves(&tree).map(|(_, depth)| depth).max().unwrap_or(1);
        let length = (4 * all.len()).min(4000 / depth);
        let mut message: Vec<Word> = (0..length)
            .map(|_| all[rng.usize(..all.len())].clone())
            .collect();
        let deepest = leaves(&tree).filter(|(_, other)| *other == depth);
        message.extend(deepest.take(2).map(|(leaf, _)| symbol_leaf(leaf).clone()));
        cases.push(DecodeCase::from_message(&tree, message));
    }

    for symbol in inputs::symbols_that_programs_may_mishandle(rules) {
        for tree in inputs::small_trees_with_symbol(&symbol) {
            let message = [symbols(&tree); 2].concat();
            cases.push(DecodeCase::new(tree, message));
        }
    }
    cases
}

/// Returns the test cases that the book does not specify: an unfinished code and a one-leaf tree.
fn edge_cases_for_decode() -> Vec<EdgeCase<DecodeCase>> {
    let [leaf, three] = [1, 3].map(|n| Rc::new(inputs::all_tree_shapes(0..n).remove(0)));
    let no_message = |tree: &SharedTree, bit| DecodeCase {
        tree: tree.clone(),
        bits: vec![bit],
        message: None,
    };
    vec![
        ("an unfinished code", no_message(&three, Bit::One)),
        ("a one-leaf tree", DecodeCase::from_message(&leaf, vec![])),
        ("a one-leaf tree", no_message(&leaf, Bit::Zero)),
    ]
}

impl JudgeableCase for DecodeCase {
    const CHECKS: &[&str] = &[MESSAGE_CHECK];

    fn to_function_call_request(&self) -> Question {
        Question::Decode(self.bits.clone(), self.tree.clone())
    }

    fn first_check_failed_by_value(&self, value: &Value) -> Option<&'static str> {
        match (&self.message, value) {
            (Some(wanted), Value::Symbols(got)) if got == wanted => None,
            (Some(_), _) => Some(MESSAGE_CHECK),
            (None, Value::Refusal(_)) => None,
            (None, _) => Some(BAD_BITS_CHECK),
        }
    }
}

impl DescribableCase for DecodeCase {
    fn format_test_input(&self) -> String {
        let bits = if self.bits.is_empty() {
            "no bits".to_owned()
        } else {
            bit_string(&self.bits)
        };
        format!("{bits} in {}", text::shape(&self.tree))
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match &self.message {
            Some(wanted) => format!(
                "the right message is {}",
                text::message(wanted, traits.notation)
            ),
            None if is_leaf(&self.tree) => {
                "there is no branch to choose: an error is better".into()
            }
            None => "the last code is unfinished: an error is better".into(),
        };
        describe_wrong_value(self, value, &wanted, traits)
    }

    fn describe_input_for_sentence(&self, _: Notation) -> String {
        let label = match self.bits.len() {
            0 => "",
            1 => "the bit ",
            _ => "the bits ",
        };
        let (bits, tree) = (
            text::bits(&self.bits),
            text::format_tree_for_sentence(&self.tree),
        );
        text::abridge(&format!("{label}{bits} in {tree}"))
    }

    fn extra_paragraphs_for_wrong_result(&self, reply: &Reply) -> Vec<String> {
        let mut paragraphs = vec![text::code_tree(&self.tree)];
        if let (Some(wanted), Ok(Value::Symbols(got))) = (&self.message, reply) {
            paragraphs.push(describe_first_difference(&self.tree, wanted, got));
        }
        paragraphs
    }
}

impl ShrinkableCase for DecodeCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let message = self.symbols_in_message();
        let shorter = shrink::copies_with_one_range_removed(message)
            .map(|message| DecodeCase::from_message(&self.tree, message));
        let on_simpler_trees = inputs::simplified_versions_of_tree(&self.tree, message)
            .map(|(tree, message)| DecodeCase::new(tree, message));
        shorter.chain(on_simpler_trees)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        let message = self.symbols_in_message();
        let is_larger = size < symbols(&self.tree).len().max(message.len());
        let tree = is_larger.then(|| inputs::first_leaves(&self.tree, size, None))??;
        let kept = message.iter().filter(|it| symbols(&tree).contains(it));
        let message = kept.take(size).cloned().collect();
        Some(DecodeCase::new(tree, message))
    }
}

impl DiagnosableCase for DecodeCase {
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Hidden);

    /// Returns whether the book's own `decode` would give the same result as the learner's
    /// (`reply`) for this edge case. The book's version ignores an unfinished code, and crashes if
    /// it gets any bits for a one-leaf tree.
    fn matches_book_behaviour(&self, reply: &Reply) -> bool {
        if is_leaf(&self.tree) {
            !self.bits.is_empty() && reply.as_ref().is_err_and(RunFailure::is_crash)
        } else {
            *reply == Ok(Value::Symbols(Vec::new()))
        }
    }

    fn expected_of_call(&self, arguments: &[&ObservedValue]) -> Option<Expected> {
        // A call with a subtree has a meaning of the learner's own.
        let [bits, tree] = arguments else { return None };
        tree.as_tree().filter(|it| **it == *self.tree)?;
        let bits = parse_bits(&bits.as_items()?.concat()).ok()?;
        let message = message_of(&bits, &self.tree)?;
        Some(Expected::List(
            message.iter().map(Word::to_string).collect(),
        ))
    }

    fn find_misconception(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_known_decoding_mistake(evidence)
    }

    fn find_input_property_behind_failure(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::find_input_property_behind_failure(evidence)
    }

    fn find_cause_in_result_or_calls(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        Some(diagnosis::diagnose_wrong_decoding_result(
            evidence.case.symbols_in_message(),
            evidence.reply.as_ref().ok()?,
        ))
    }
}

impl TreeCase for DecodeCase {
    fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    fn symbols_in_message(&self) -> &[Word] {
        self.message.as_deref().unwrap_or_default()
    }

    fn new(tree: Tree<Word>, message: Vec<Word>) -> Self {
        DecodeCase::from_message(&Rc::new(tree), message)
    }
}

/// Returns a sentence about the first symbol at which the decoded message `got` differs from the
/// right message `wanted`.
fn describe_first_difference(tree: &Tree<Word>, wanted: &[Word], got: &[Word]) -> String {
    let same = got.iter().zip(wanted).take_while(|(a, b)| a == b).count();
    let (number, mut codes) = (same + 1, oracle::codeword_of_each_symbol(tree).into_iter());
    let code = codes.find(|(symbol, _)| Some(*symbol) == wanted.get(same));
    match (
        code.map(|(symbol, code)| format!("{} is the code of {symbol}", text::bits(&code))),
        got.get(same),
    ) {
        (Some(code), Some(other)) => {
            format!("Symbol {number} is the first wrong one: {code}, not of {other}.")
        }
        (Some(code), None) => format!("Your result ends before symbol {number}: {code}."),
        (None, _) => format!("No bits are left for symbol {number} of your result."),
    }
}

/// Returns the message, if `bits` are whole codes.
fn message_of(bits: &[Bit], tree: &Tree<Word>) -> Option<Vec<Word>> {
    let (codes, mut rest, mut message) = (oracle::codeword_of_each_symbol(tree), bits, Vec::new());
    while let Some((symbol, code)) = codes
        .iter()
        .find(|(_, it)| !it.is_empty() && rest.starts_with(it))
    {
        message.push(Word::clone(symbol));
        rest = &rest[code.len()..];
    }
    rest.is_empty().then_some(message)
}

/// Parses a typed input such as `011 in (A (B C))`, and runs the learner's `decode` on it.
fn run_decode_on_typed_input(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let (bits, tree) = InputParser(answer.program).parse_tree_at_end_of_input(input)?;
    let bits = match strip_leading_words(bits, &["the", "bits", "bit"]) {
        "no bits" => Vec::new(),
        bits => parse_bits(bits).map_err(|_| "the bits may only be 0 and 1")?,
    };
    let message = message_of(&bits, &tree);
    let tree = Rc::new(tree);
    Ok(run_and_describe_case(
        answer,
        DecodeCase {
            tree,
            bits,
            message,
        },
        shows_every_line,
    ))
}

/// Returns a drawing of the book's sample tree, and the message that the learner's `decode` gives
/// for the sample bits.
fn show_sample_decoding(ask: &AnswerCaller) -> Result<String, NoResult> {
    let tree = Rc::new(inputs::to_tree_with_owned_symbols(&samples::sample_tree()));
    let bits = parse_bits(samples::SAMPLE_BITS).unwrap_or_default();
    let messages = ask.call_and_extract_values(
        &[Question::Decode(bits, tree.clone())],
        |value| match value {
            Value::Symbols(message) => Some(message.join(" ")),
            _ => None,
        },
    )?;
    let picture = text::indent(&draw(&tree));
    Ok(format!(
        "{picture}\n\n{} decodes to {}",
        samples::SAMPLE_BITS,
        messages.concat()
    ))
}
