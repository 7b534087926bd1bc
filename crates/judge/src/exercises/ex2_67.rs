//! Exercise 2.67: `decode` turns bits back into their message.

mod diagnosis;
mod paper;

use std::rc::Rc;

use code_tree::*;

pub(super) use diagnosis::SWAPPED;

use super::{Asker, Exercise, NoResult, OwnInput, Paper, Procedure, Shown};
use crate::answer::{Answer, LanguageTraits, SymbolRules};
use crate::cause::Cause;
use crate::checks::boundaries::TreeCase;
use crate::checks::trace::Expected;
use crate::checks::typed::{ParseResult, Parser, strip_labels};
use crate::checks::{
    Describe, Diagnose, EdgeCase, Evidence, Judge, Shrink, WeightDisplay, grade_cases, inputs,
    oracle, run_example, shrink, wrong_value,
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
        grade: |text, _| paper::grade(text).map_err(crate::Error::Unreadable),
    }),
    procedure: Some(Procedure {
        name: "decode",
        caller: "decode",
        arity: 2,
    }),
    grade: |answer| {
        grade_cases(
            answer,
            &cases(answer.program.rules_for_allowed_symbols()),
            &edge_cases(),
        )
    },
    show,
    own_input: Some(OwnInput {
        example: "0110010101110 in (A (B (D C)))",
        run: run_typed,
    }),
};

const MESSAGE_CHECK: &str = "the message";
const BAD_BITS_CHECK: &str = "bits that are no message";

#[derive(Clone)]
struct DecodeCase {
    tree: SharedTree,
    bits: Vec<Bit>,
    /// `None` if the bits are not whole codes.
    message: Option<Vec<Word>>,
}

impl DecodeCase {
    fn from_message(tree: &SharedTree, message: Vec<Word>) -> DecodeCase {
        let codes = oracle::codes(tree);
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

fn cases(rules: SymbolRules) -> Vec<DecodeCase> {
    let mut cases = Vec::new();
    for tree in (2..=6).flat_map(|n| inputs::shapes(0..n)).map(Rc::new) {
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
    let sample = inputs::owned_tree(&samples::sample_tree());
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

    for symbol in inputs::unusual_symbols(rules) {
        for tree in inputs::trees_with(&symbol) {
            let message = [symbols(&tree); 2].concat();
            cases.push(DecodeCase::new(tree, message));
        }
    }
    cases
}

fn edge_cases() -> Vec<EdgeCase<DecodeCase>> {
    let [leaf, three] = [1, 3].map(|n| Rc::new(inputs::shapes(0..n).remove(0)));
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

impl Judge for DecodeCase {
    const CHECKS: &[&str] = &[MESSAGE_CHECK];

    fn question(&self) -> Question {
        Question::Decode(self.bits.clone(), self.tree.clone())
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        match (&self.message, value) {
            (Some(wanted), Value::Symbols(got)) if got == wanted => None,
            (Some(_), _) => Some(MESSAGE_CHECK),
            (None, Value::Refusal(_)) => None,
            (None, _) => Some(BAD_BITS_CHECK),
        }
    }
}

impl Describe for DecodeCase {
    fn input(&self) -> String {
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
        wrong_value(self, value, &wanted, traits)
    }

    fn subject(&self, _: Notation) -> String {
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

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        let mut paragraphs = vec![text::code_tree(&self.tree)];
        if let (Some(wanted), Ok(Value::Symbols(got))) = (&self.message, reply) {
            paragraphs.push(first_difference(&self.tree, wanted, got));
        }
        paragraphs
    }
}

impl Shrink for DecodeCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        let message = self.message();
        let shorter =
            shrink::shorter(message).map(|message| DecodeCase::from_message(&self.tree, message));
        let on_simpler_trees = inputs::simpler_trees(&self.tree, message)
            .map(|(tree, message)| DecodeCase::new(tree, message));
        shorter.chain(on_simpler_trees)
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        let message = self.message();
        let is_larger = size < symbols(&self.tree).len().max(message.len());
        let tree = is_larger.then(|| inputs::first_leaves(&self.tree, size, None))??;
        let kept = message.iter().filter(|it| symbols(&tree).contains(it));
        let message = kept.take(size).cloned().collect();
        Some(DecodeCase::new(tree, message))
    }
}

impl Diagnose for DecodeCase {
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Hidden);

    fn matches_book(&self, reply: &Reply) -> bool {
        // The book's `decode` crashes on bits for a one-leaf tree, and ignores an unfinished code.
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

    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::known_mistake(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::boundary(evidence)
    }

    fn visible_cause(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        Some(diagnosis::of_result(
            evidence.case.message(),
            evidence.reply.as_ref().ok()?,
        ))
    }
}

impl TreeCase for DecodeCase {
    fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    fn message(&self) -> &[Word] {
        self.message.as_deref().unwrap_or_default()
    }

    fn new(tree: Tree<Word>, message: Vec<Word>) -> Self {
        DecodeCase::from_message(&Rc::new(tree), message)
    }
}

fn first_difference(tree: &Tree<Word>, wanted: &[Word], got: &[Word]) -> String {
    let same = got.iter().zip(wanted).take_while(|(a, b)| a == b).count();
    let (number, mut codes) = (same + 1, oracle::codes(tree).into_iter());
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

/// `None` unless `bits` are whole codes.
fn message_of(bits: &[Bit], tree: &Tree<Word>) -> Option<Vec<Word>> {
    let (codes, mut rest, mut message) = (oracle::codes(tree), bits, Vec::new());
    while let Some((symbol, code)) = codes
        .iter()
        .find(|(_, it)| !it.is_empty() && rest.starts_with(it))
    {
        message.push(Word::clone(symbol));
        rest = &rest[code.len()..];
    }
    rest.is_empty().then_some(message)
}

fn run_typed(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let (bits, tree) = Parser(answer.program).split_tree(input)?;
    let bits = match strip_labels(bits, &["the", "bits", "bit"]) {
        "no bits" => Vec::new(),
        bits => parse_bits(bits).map_err(|_| "the bits may only be 0 and 1")?,
    };
    let message = message_of(&bits, &tree);
    let tree = Rc::new(tree);
    Ok(run_example(
        answer,
        DecodeCase {
            tree,
            bits,
            message,
        },
        shows_every_line,
    ))
}

fn show(ask: &Asker) -> Result<String, NoResult> {
    let tree = Rc::new(inputs::owned_tree(&samples::sample_tree()));
    let bits = parse_bits(samples::SAMPLE_BITS).unwrap_or_default();
    let messages = ask.values(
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
