//! 2.67: bits decode to the message that they were made from.

use std::rc::Rc;

use code_tree::*;

use super::{Ask, Exercise, Halt};
use crate::checks::{Case, Evidence, Fault, Misconception, examine, inputs, oracle, shrink, text};
use crate::question::{Question, SharedTree, Value, Word};
use crate::scheme::Entry;

pub static EXERCISE: Exercise = Exercise {
    id: "2.67",
    title: "decode",
    needs: &[],
    rust_glue: r#""decode" => message(ex2_67::decode(&question.bits(), question.tree())),"#,
    scheme: Some(Entry {
        answer: "decode",
        caller: "decode",
        arity: 2,
    }),
    grade: |answer| examine(&EXERCISE, answer, &cases(), &edges()),
    show,
};

const MESSAGE: &str = "the message";
const BAD_BITS: &str = "bits that are no message";

#[derive(Clone)]
struct Decoding {
    tree: SharedTree,
    bits: Vec<Bit>,
    /// `None` if the bits are no message.
    message: Option<Vec<Word>>,
}

impl Decoding {
    fn of(tree: &SharedTree, message: Vec<Word>) -> Decoding {
        let codes = oracle::codes(tree);
        let code = |symbol| codes.iter().find(|(other, _)| *other == symbol);
        Decoding {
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

fn cases() -> Vec<Decoding> {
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
                .map(|message| Decoding::of(&tree, message)),
        );
    }

    let rng = &mut inputs::seeded();
    let sample = inputs::of_words(&samples::sample_tree());
    for tree in [sample]
        .into_iter()
        .chain(inputs::random_trees(rng))
        .map(Rc::new)
    {
        // A long message on a deep tree would be all bits and no news.
        let all = symbols(&tree);
        let depth = leaves(&tree).map(|(_, depth)| depth).max().unwrap_or(1);
        let length = (4 * all.len()).min(4000 / depth);
        let mut message: Vec<Word> = (0..length)
            .map(|_| all[rng.usize(..all.len())].clone())
            .collect();
        let deepest = leaves(&tree).filter(|(_, other)| *other == depth);
        message.extend(deepest.take(2).map(|(leaf, _)| symbol_leaf(leaf).clone()));
        cases.push(Decoding::of(&tree, message));
    }
    cases
}

fn edges() -> Vec<Decoding> {
    let [leaf, three] = [1, 3].map(|n| Rc::new(inputs::shapes(0..n).remove(0)));
    let no_message = |tree: &SharedTree, bit| Decoding {
        tree: tree.clone(),
        bits: vec![bit],
        message: None,
    };
    vec![
        no_message(&three, Bit::One),
        Decoding::of(&leaf, vec![]),
        no_message(&leaf, Bit::Zero),
    ]
}

impl Case for Decoding {
    const CHECKS: &[&str] = &[MESSAGE];

    fn question(&self) -> Question {
        Question::Decode(self.bits.clone(), self.tree.clone())
    }

    fn input(&self) -> String {
        let bits = if self.bits.is_empty() {
            "no bits".to_owned()
        } else {
            bit_string(&self.bits)
        };
        format!("{bits} in {}", text::shape(&self.tree))
    }

    fn judge(&self, value: &Value) -> Result<(), Fault> {
        let (check, wanted) = match (&self.message, value) {
            (Some(wanted), Value::Symbols(got)) if got == wanted => return Ok(()),
            (None, Value::Refusal(_)) => return Ok(()),
            (Some(wanted), _) => (
                MESSAGE,
                format!(
                    "the message is {}",
                    text::value(&Value::Symbols(wanted.clone()))
                ),
            ),
            (None, _) if is_leaf(&self.tree) => (
                BAD_BITS,
                "there is no branch to choose: an error is better".to_owned(),
            ),
            (None, _) => (
                BAD_BITS,
                "the last code is unfinished: an error is better".to_owned(),
            ),
        };
        let (input, got) = (self.subject(), text::value(value));
        let picture = text::pictures(&[("0 is up, 1 is down", &self.tree)]);
        Err(Fault::new(
            check,
            format!("For {input}, your answer gave {got}, but {wanted}.{picture}"),
        ))
    }

    fn simpler(&self) -> impl Iterator<Item = Self> {
        let message = self.message.as_deref().unwrap_or_default();
        let shorter = shrink::shorter(message).map(|message| Decoding::of(&self.tree, message));
        let on_simpler_trees = inputs::simpler_trees(&self.tree, message)
            .map(|(tree, message)| Decoding::of(&Rc::new(tree), message));
        shorter.chain(on_simpler_trees)
    }

    fn diagnose(evidence: &Evidence<Self>) -> Option<Misconception> {
        let gives = |garble: fn(&[Word]) -> Vec<Word>| {
            evidence.always(|case, reply| match case.message.as_deref() {
                None | Some([]) => true,
                Some(message) => *reply == Ok(Value::Symbols(garble(message))),
            })
        };
        let on_two_leaves_swapped = evidence.always(|case, reply| {
            let other = |symbol: &Word| Word::from(if &**symbol == "A" { "B" } else { "A" });
            let swapped = case.message.iter().flatten().map(other).collect();
            symbols(&case.tree).len() > 2 || *reply == Ok(Value::Symbols(swapped))
        });
        if gives(|message| message[..1].to_vec()) {
            Some(STOPS_AT_FIRST_LEAF)
        } else if gives(|message| message[..message.len() - 1].to_vec()) {
            Some(DROPS_LAST_SYMBOL)
        } else if gives(|message| message.iter().rev().cloned().collect()) {
            Some(REVERSED)
        } else if on_two_leaves_swapped {
            Some(SWAPPED)
        } else {
            None
        }
    }
}

const STOPS_AT_FIRST_LEAF: Misconception = Misconception(
    "stops-at-first-leaf",
    "You always give the first symbol alone. A leaf ends one code, not the message: the bits \
     after it start again from the root.",
);
const DROPS_LAST_SYMBOL: Misconception = Misconception(
    "drops-last-symbol",
    "The last symbol is always missing. The bit that reaches a leaf may be the last bit there is, \
     so the leaf cannot wait for another to be noticed.",
);
const REVERSED: Misconception = Misconception(
    "reversed",
    "The symbols are right, but they always come out last to first.",
);
pub(super) const SWAPPED: Misconception = Misconception(
    "swapped-bits",
    "You have the two bits the wrong way round: 0 is the left branch and 1 is the right.",
);

fn show(ask: &Ask) -> Result<String, Halt> {
    let tree = Rc::new(inputs::of_words(&samples::sample_tree()));
    let bits = parse_bits(samples::SAMPLE_BITS).unwrap_or_default();
    let messages = ask.all(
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
