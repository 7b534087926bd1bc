//! Questions and replies as text.
//!
//! A question is a flat list that Scheme can `read` and Rust can split, such as `(encode A)`. A
//! line `(tree …)` sets the tree for the questions after it. A reply is a kind followed by words,
//! such as `(bits 0 1 0)`. In both directions a tree is written in postfix order, with `+` for a
//! branch: `A 4 B 2 +`.
//!
//! After a line `(trace LIMIT PLACES)`, the child also reports up to `LIMIT` steps of the learner's
//! code, as the `events` module describes. `PLACES` is `own` for the learner's own functions only,
//! or `given` to include the learner's copies of the book's functions. A line `(quiet)` lets the
//! child skip the answer's printing during the next question.

use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::*;

use crate::question::{Pairs, Question, Reply, RunFailure, Value, Word};
use crate::text;
use supervisor::Stop;

/// In `Mode::Quiet`, larger inputs are not printed: that takes longer than working on them.
pub const MOST_PRINTED: usize = 8;

/// A text for 2.70 cannot contain these, which stand for white space or delimit the question.
pub const RESERVED: &str = "_/<>()";

/// What a child does besides replying.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// It keeps all that the answer prints.
    Plain,
    /// It may skip printing on large inputs. The input in a report is run again on its own.
    Quiet,
    /// It reports the answer's calls, and up to `most_steps` steps.
    Traced {
        most_steps: usize,
        /// Whether to report steps in the learner's copies of given functions.
        enters_given: bool,
    },
}

pub fn write_questions(questions: &[Question], mode: Mode) -> String {
    let mut text = String::new();
    let mut current_tree = None;
    for question in questions {
        if let Some(tree) = question.tree()
            && current_tree.replace(Rc::as_ptr(tree)) != Some(Rc::as_ptr(tree))
        {
            text += &format!("(tree {})\n", write_tree(tree));
        }
        match mode {
            Mode::Traced {
                most_steps,
                enters_given,
            } => {
                let places = if enters_given { "given" } else { "own" };
                text += &format!("(trace {most_steps} {places})\n");
            }
            Mode::Quiet if question.size() > MOST_PRINTED => text += "(quiet)\n",
            Mode::Quiet | Mode::Plain => {}
        }
        text += &format!("({})\n", write_question(question));
    }
    text
}

/// Splits a reply into its kind and the rest: `(bits 0 1)` gives `bits` and `0 1`.
pub fn split_reply(line: &str) -> (&str, &str) {
    let words = line
        .strip_prefix('(')
        .and_then(|words| words.strip_suffix(')'))
        .unwrap_or(line);
    words
        .trim_end()
        .split_once(' ')
        .unwrap_or((words.trim_end(), ""))
}

/// A line that is not understood becomes a `Value::Other`.
pub fn parse_reply(line: &str) -> Reply {
    let (kind, rest) = split_reply(line);
    let text = || text::without_controls(&in_report_notation(rest));
    let value = match kind {
        "bits" => parse_bits(rest).ok().map(Value::Bits),
        "symbols" => Some(Value::Symbols(
            text().split_whitespace().map(Word::from).collect(),
        )),
        "tree" => parse_tree(&text()).map(Value::Tree),
        "number" => rest.parse().ok().map(Value::Number),
        "growth" => Growth::ALL
            .into_iter()
            .find(|growth| format!("{growth:?}") == rest)
            .map(Value::Growth),
        "refusal" => Some(Value::Refusal(text())),
        "forest" => text()
            .split_once(' ')
            .and_then(|(count, list)| Some(Value::Forest(count.parse().ok()?, list.to_owned()))),
        "unwritten" => return Err(RunFailure::Unwritten(text())),
        "not-asked" => return Err(RunFailure::NotAsked),
        "panic" => {
            let (location, message) = rest.split_once('\t').unwrap_or(("", rest));
            let (location, message) = (location.to_owned(), text::without_controls(message));
            return Err(RunFailure::Panic { location, message });
        }
        "crash" => {
            let (location, message) = rest.split_once(' ').unwrap_or((rest, ""));
            let message = text::without_controls(&in_report_notation(message));
            let location = location.to_owned();
            return Err(RunFailure::Crash { location, message });
        }
        "stack" => return Err(RunFailure::Stopped(Stop::Stack)),
        "input" => return Err(RunFailure::Stopped(Stop::Input)),
        _ => None,
    };
    Ok(value.unwrap_or_else(|| Value::Other(text())))
}

/// Shortens each `<<tree …>>`, and removes the addresses that Guile writes for procedures.
fn in_report_notation(text: &str) -> String {
    let text = rewrite(text, "<<tree ", ">>", |words| {
        Some(text::tree_value(&parse_tree(words)?, true))
    });
    rewrite(&text, "#<procedure ", ")>", |inside| {
        let name = inside.split(' ').next()?;
        let is_address = name.len() > 5 && name.bytes().all(|it| it.is_ascii_hexdigit());
        Some(if is_address {
            "#<procedure>".to_owned()
        } else {
            format!("#<procedure {name}>")
        })
    })
}

/// Replaces each part of `text` from `open` to `close` for which `new` has a replacement.
fn rewrite(text: &str, open: &str, close: &str, new: impl Fn(&str) -> Option<String>) -> String {
    let mut parts = text.split(open);
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |done, part| {
        let inside = part
            .split_once(close)
            .filter(|it| !it.0.replace("->", "").contains('>'));
        match inside.and_then(|(inside, after)| Some((new(inside)?, after))) {
            Some((new, after)) => done + &new + after,
            None => done + open + part,
        }
    })
}

/// The words of a question, without its brackets.
fn write_question(question: &Question) -> String {
    // The child splits a question at white space, so the text is escaped to form one word.
    let escape = |text: &str| {
        let lines = text.replace('\n', "/").replace('\r', "<");
        lines.replace(' ', "_").replace('\t', ">")
    };
    match question {
        Question::Decode(bits, _) => {
            let spaced = bits.iter().flat_map(|&bit| [' ', bit.into()]);
            format!("decode{}", spaced.collect::<String>())
        }
        Question::Encode(symbol, _) => format!("encode {symbol}"),
        Question::EncodeMessage(message, _) => {
            (message.iter()).fold("message".to_owned(), |line, word| line + " " + word)
        }
        Question::Generate(pairs) => format!("generate{}", write_pairs(pairs)),
        Question::LeafSet(pairs) => format!("leaf-set{}", write_pairs(pairs)),
        Question::Count(symbol, _) => format!("count {symbol}"),
        Question::Visits(symbol, _) => format!("visits {symbol}"),
        Question::OnOtherTrees(it) => format!("other-trees {}", write_question(it)),
        Question::Merge(pairs) => format!("merge{}", write_pairs(pairs)),
        Question::HuffmanBits(pairs, text) => {
            format!("huffman-bits{} ={}", write_pairs(pairs), escape(text))
        }
        Question::FixedLengthBits(pairs, text) => {
            format!("fixed-length-bits{} ={}", write_pairs(pairs), escape(text))
        }
        Question::MostFrequentBits(n) => format!("most-frequent-bits {n}"),
        Question::LeastFrequentBits(n) => format!("least-frequent-bits {n}"),
        Question::MostFrequentGrowth => "most-frequent-growth".to_owned(),
        Question::LeastFrequentGrowth => "least-frequent-growth".to_owned(),
    }
}

fn write_pairs(pairs: &Pairs) -> String {
    let mut text = String::new();
    for (symbol, frequency) in pairs {
        text.extend([" ", symbol, " ", &frequency.to_string()]);
    }
    text
}

fn write_tree(tree: &Tree<Word>) -> String {
    fold(
        tree,
        |leaf| format!("{} {}", symbol_leaf(leaf), weight_leaf(leaf)),
        |left, right| left + " " + &right + " +",
    )
}

pub fn parse_tree(text: &str) -> Option<Tree<Word>> {
    let [tree] = parse_trees(text)?.try_into().ok()?;
    Some(tree)
}

/// For example, `A 4 B 2 + C 1` is two trees.
pub fn parse_trees(text: &str) -> Option<Vec<Tree<Word>>> {
    let mut stack = Vec::new();
    let mut words = text.split_whitespace();
    while let Some(word) = words.next() {
        let tree = if word == "+" {
            let right = stack.pop()?;
            make_code_tree(stack.pop()?, right)
        } else {
            make_leaf(word.into(), words.next()?.parse().ok()?)
        };
        stack.push(tree);
    }
    Some(stack)
}

#[test]
fn a_result_cannot_send_control_characters_to_the_terminal() {
    for line in ["(symbols A\x1b)", "(tree A\x1b 1)", "(forest 1 A\x1b)"] {
        let result = format!("{:?}", parse_reply(line));
        assert!(result.contains("A\u{fffd}"), "{result}");
    }
}
