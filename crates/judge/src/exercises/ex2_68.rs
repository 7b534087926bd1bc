//! Exercise 2.68: `encode-symbol` returns the path to a symbol's leaf, or signals an error.

mod diagnosis;
mod messages;

use std::rc::Rc;
use std::slice;

use code_tree::*;

use super::{Asker, Exercise, NoResult, OwnInput, Procedure, Shown};
use crate::answer::{Answer, LanguageTraits, SymbolRules};
use crate::cause::Cause;
use crate::checks::boundaries::{self, TreeCase};
use crate::checks::trace::Expected;
use crate::checks::typed::{ParseResult, Parser, strip_labels};
use crate::checks::{
    Describe, Diagnose, EdgeCase, Evidence, Judge, Review, Shrink, WeightDisplay, grade_with_given,
    inputs, oracle, run_example, wrong_value,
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
        let cases = cases(answer.program.rules_for_allowed_symbols());
        grade_with_given(
            answer,
            &cases,
            &messages::cases(),
            &edge_cases(),
            Review {
                on_other_trees: cases
                    .iter()
                    .filter(|it| symbols(&it.tree).len() <= 4)
                    .take(40)
                    .cloned()
                    .collect(),
                counts_visits: true,
            },
        )
    },
    show,
    own_input: Some(OwnInput {
        example: "D in (A (B (D C)))",
        run: run_typed,
    }),
};

const PATH_CHECK: &str = "the code is the path";
const ABSENT_CHECK: &str = "an absent symbol is an error";

#[derive(Clone)]
struct SymbolCase {
    tree: SharedTree,
    symbol: Word,
    /// `None` if the symbol is not in the tree.
    code: Option<Vec<Bit>>,
    /// Whether a crash counts as the error for an absent symbol, as it does in Scheme.
    allows_a_crash: bool,
}

impl SymbolCase {
    fn for_symbol(tree: &SharedTree, symbol: Word) -> SymbolCase {
        let found = oracle::codes(tree)
            .into_iter()
            .find(|(other, _)| **other == symbol);
        SymbolCase::with_code(tree, symbol, found.map(|(_, code)| code))
    }

    fn where_bits_lead(&self, bits: &[Bit]) -> String {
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

    fn with_code(tree: &SharedTree, symbol: Word, code: Option<Vec<Bit>>) -> SymbolCase {
        SymbolCase {
            tree: tree.clone(),
            symbol,
            code,
            allows_a_crash: true,
        }
    }
}

fn cases(rules: SymbolRules) -> Vec<SymbolCase> {
    let rng = &mut inputs::seeded_rng();
    let small = (2..=7).flat_map(|n| inputs::shapes(0..n));
    let books =
        [samples::sample_tree(), samples::sicp_figure_tree()].map(|t| inputs::owned_tree(&t));
    let mut cases = Vec::new();
    for tree in small
        .chain(books)
        .chain(inputs::random_trees(rng))
        .map(Rc::new)
    {
        let codes = oracle::codes(&tree);
        let longest = codes.iter().map(|(_, code)| code.len()).max();
        let deepest = codes
            .iter()
            .position(|(_, code)| Some(code.len()) == longest);
        let count = codes.len();
        for (index, (symbol, code)) in codes.into_iter().enumerate() {
            // In a large tree, test the first, the last and the deepest leaf, and about six others.
            let is_extreme = index == 0 || index == count - 1 || Some(index) == deepest;
            if count <= 33 || is_extreme || rng.usize(..count) < 6 {
                cases.push(SymbolCase::with_code(&tree, symbol.clone(), Some(code)));
            }
        }
        cases.push(SymbolCase::with_code(&tree, "Z".into(), None));
        if count > 7 {
            // Absent symbols that resemble present ones: "OO" is part of the word "DOO".
            let first = &symbols(&tree)[0];
            for lookalike in [format!("{first}-Z"), "OO".to_owned()] {
                cases.push(SymbolCase::with_code(&tree, lookalike.into(), None));
            }
        }
    }

    for unusual in inputs::unusual_symbols(rules) {
        for tree in inputs::trees_with(&unusual).into_iter().map(Rc::new) {
            let present = symbols(&tree).iter().cloned();
            cases.extend(present.map(|symbol| SymbolCase::for_symbol(&tree, symbol)));
        }
        let without_it = (2..=3).flat_map(|n| inputs::shapes(0..n)).map(Rc::new);
        cases.extend(without_it.map(|tree| SymbolCase::for_symbol(&tree, unusual.clone())));
    }
    cases
}

fn edge_cases() -> Vec<EdgeCase<SymbolCase>> {
    let [leaf, two] = [1, 2].map(|n| Rc::new(inputs::shapes(0..n).remove(0)));
    let without_a_crash = |tree, symbol: &str| SymbolCase {
        allows_a_crash: false,
        ..SymbolCase::for_symbol(tree, symbol.into())
    };
    vec![
        ("an absent symbol", without_a_crash(&two, "Z")),
        ("a one-leaf tree", without_a_crash(&leaf, "A")),
        ("a one-leaf tree", without_a_crash(&leaf, "Z")),
    ]
}

impl Judge for SymbolCase {
    const CHECKS: &[&str] = &[PATH_CHECK, ABSENT_CHECK];

    fn question(&self) -> Question {
        Question::Encode(self.symbol.clone(), self.tree.clone())
    }

    fn check_value(&self, value: &Value) -> Option<&'static str> {
        match (&self.code, value) {
            (Some(wanted), Value::Bits(got)) if got == wanted => None,
            (Some(_), _) => Some(PATH_CHECK),
            (None, Value::Refusal(_)) => None,
            (None, _) => Some(ABSENT_CHECK),
        }
    }

    fn allows_failure(&self, failure: &RunFailure) -> bool {
        self.code.is_none() && self.allows_a_crash && failure.is_crash()
    }
}

impl Describe for SymbolCase {
    fn input(&self) -> String {
        format!("{} in {}", self.symbol, text::shape(&self.tree))
    }

    fn describe_failure(&self, value: &Value, _: &str, traits: LanguageTraits) -> String {
        let wanted = match self.code.as_deref() {
            Some([]) => "the right code is empty".to_owned(),
            Some(wanted) => format!("the right code is {}", traits.format_code(wanted)),
            None => "a symbol that is not in the tree is an error".to_owned(),
        };
        wrong_value(self, value, &wanted, traits)
    }

    fn subject(&self, _: Notation) -> String {
        text::abridge(&format!(
            "the symbol {} in {}",
            self.symbol,
            text::format_tree_for_sentence(&self.tree)
        ))
    }

    fn illustrate(&self, reply: &Reply) -> Vec<String> {
        let mut paragraphs = vec![text::code_tree(&self.tree)];
        if let Ok(Value::Bits(bits)) = reply
            && !bits.is_empty()
        {
            paragraphs.push(self.where_bits_lead(bits));
        }
        paragraphs
    }
}

impl Shrink for SymbolCase {
    fn simpler_cases(&self) -> impl Iterator<Item = Self> {
        inputs::simpler_trees(&self.tree, self.message())
            .map(|(tree, used)| SymbolCase::new(tree, used))
    }

    fn cut_to(&self, size: usize) -> Option<Self> {
        let is_larger = size < symbols(&self.tree).len();
        let tree =
            is_larger.then(|| inputs::first_leaves(&self.tree, size, Some(&self.symbol)))??;
        Some(SymbolCase::new(tree, vec![self.symbol.clone()]))
    }
}

impl Diagnose for SymbolCase {
    const WEIGHTS_IN_CALLS: Option<WeightDisplay> = Some(WeightDisplay::Hidden);

    fn sought_symbol(&self) -> Option<&Word> {
        Some(&self.symbol)
    }

    fn expected_of_call(&self, arguments: &[&ObservedValue]) -> Option<Expected> {
        let tree = arguments
            .iter()
            .find_map(|it| it.as_tree())
            .filter(|_| arguments.len() == 2)?;
        let codes = oracle::codes(tree);
        match codes.iter().find(|(symbol, _)| **symbol == self.symbol) {
            Some((_, code)) => Some(Expected::List(code.iter().map(Bit::to_string).collect())),
            // A search may return anything from a branch that lacks the symbol, and try the other.
            None => self.code.is_none().then_some(Expected::Error),
        }
    }

    fn known_mistake(evidence: &Evidence<Self>) -> Option<Cause> {
        diagnosis::known_mistake(evidence)
    }

    fn boundary(evidence: &Evidence<Self>) -> Option<Cause> {
        boundaries::of_tree(evidence)
    }

    fn visible_cause(evidence: &Evidence<Self>, _: &[Call]) -> Option<Cause> {
        Some(diagnosis::of_result(
            evidence.case,
            evidence.reply.as_ref().ok()?,
        ))
    }
}

impl TreeCase for SymbolCase {
    fn tree(&self) -> &Tree<Word> {
        &self.tree
    }

    fn message(&self) -> &[Word] {
        slice::from_ref(&self.symbol)
    }

    fn new(tree: Tree<Word>, mut used: Vec<Word>) -> Self {
        SymbolCase::for_symbol(&Rc::new(tree), used.remove(0))
    }
}

/// `B in (A B)` calls `encode-symbol`, and `encode of (B A) in (A B)` calls `encode`.
fn run_typed(
    answer: &Answer,
    input: &str,
    shows_every_line: bool,
) -> ParseResult<crate::Result<Shown>> {
    let reader = Parser(answer.program);
    let (before, tree) = reader.split_tree(input)?;
    let tree = Rc::new(tree);
    Ok(match before.strip_prefix("encode of ") {
        Some(message) => {
            let symbols = reader.parse_message(strip_labels(message, &["the", "message"]))?;
            run_example(
                answer,
                messages::MessageCase { tree, symbols },
                shows_every_line,
            )
        }
        None => {
            let symbol = reader.parse_symbol(strip_labels(before, &["the", "symbol"]))?;
            run_example(
                answer,
                SymbolCase::for_symbol(&tree, symbol),
                shows_every_line,
            )
        }
    })
}

fn show(ask: &Asker) -> Result<String, NoResult> {
    let tree = Rc::new(inputs::owned_tree(&samples::sample_tree()));
    let message = ["A", "D", "A", "B", "B", "C", "A"].map(Word::from);
    let codes: Vec<String> = ask
        .codes(&message, &tree)?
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
