//! Reads a tree as a REPL prints it, or as calls to `make-leaf` and `make-code-tree`.

use super::brackets::{self, Node};
use super::request::ParsedInput;
use crate::entry::{Entry, MOST_BITS, Mistake};
use crate::number::{DecimalMark, Number};
use crate::spelling::quoted;

const SYNTAX: &str = "A leaf is (leaf SYMBOL WEIGHT), and a branch (LEFT RIGHT (SYMBOL …) WEIGHT)";

/// Returns the leaves from left to right, each with its path as its codeword.
pub fn parse(text: &str) -> Result<ParsedInput, Mistake> {
    let text = brackets::blank_prompts(text);
    let mut data = brackets::parse(&text)?;
    data.retain(|node| node.as_word().is_none());
    // The book defines a sample message next to its tree, so ignore flat lists.
    if data.iter().any(is_nested) {
        data.retain(is_nested);
    }
    let mut entries = Vec::new();
    match &data[..] {
        [tree] if total_bits(tree, 0) > MOST_BITS => {
            return Err(Mistake::too_many(MOST_BITS, "bits in all the codewords"));
        }
        [tree] => collect_leaves(tree, "", &mut entries)?,
        [] => {
            return Err(Mistake::new(format!("there is no tree. {SYNTAX}")));
        }
        [_, second, ..] => {
            return Err(Mistake::at_line(
                second.line,
                "a second list starts here. Keep only the tree",
            ));
        }
    }
    if let [only] = &mut entries[..] {
        only.codeword.push('0');
    }
    Ok(ParsedInput {
        entries,
        mark: Some(DecimalMark::Point),
        ..ParsedInput::default()
    })
}

fn is_nested(node: &Node) -> bool {
    node.children().iter().any(|item| item.as_word().is_none())
}

/// Sums the codeword lengths without building them, so that a huge tree is refused early.
fn total_bits(node: &Node, depth: usize) -> usize {
    let sides = node
        .children()
        .iter()
        .filter(|item| item.as_word().is_none())
        .take(2);
    sides
        .map(|side| total_bits(side, depth + 1))
        .sum::<usize>()
        .max(depth)
}

/// Adds the leaves under `node`, whose path is `way`, and checks each branch.
fn collect_leaves(node: &Node, way: &str, leaves: &mut Vec<Entry>) -> Result<(), Mistake> {
    let misshapen = || {
        let parts: Vec<_> = node
            .children()
            .iter()
            .map(|item| item.as_word().unwrap_or("(…)"))
            .collect();
        let text = node
            .as_word()
            .map_or_else(|| format!("({})", parts.join(" ")), str::to_owned);
        Mistake::at_line(
            node.line,
            format!("{} is neither a leaf nor a branch. {SYNTAX}", quoted(&text)),
        )
    };
    let word = |node: &Node| node.as_word().map(str::to_owned).ok_or_else(misshapen);
    let tag = node
        .children()
        .first()
        .and_then(Node::as_word)
        .map(|tag| tag.to_lowercase().replace('_', "-"));
    match (tag.as_deref(), node.children()) {
        (Some("leaf"), [_, symbol, weight]) => {
            leaves.push(Entry {
                line: node.line,
                symbol: word(symbol)?,
                weight: word(weight)?,
                codeword: way.to_owned(),
            });
            Ok(())
        }
        (Some("code-tree"), [_, left, right, claims @ ..]) | (None, [left, right, claims @ ..]) => {
            let first = leaves.len();
            collect_leaves(left, &format!("{way}0"), leaves)?;
            collect_leaves(right, &format!("{way}1"), leaves)?;
            match claims {
                [] => Ok(()),
                [symbols, weight] => {
                    let listed = symbols
                        .children()
                        .iter()
                        .map(word)
                        .collect::<Result<_, _>>()?;
                    check_branch(listed, &word(weight)?, &leaves[first..])
                        .map_err(|problem| Mistake::at_line(node.line, problem))
                }
                _ => Err(misshapen()),
            }
        }
        _ => Err(misshapen()),
    }
}

/// Checks that a branch's symbols and weight agree with its leaves.
fn check_branch(mut listed: Vec<String>, weight: &str, leaves: &[Entry]) -> Result<(), String> {
    let list = |symbols: &[String]| quoted(&format!("({})", symbols.join(" ")));
    let mut symbols: Vec<_> = leaves.iter().map(|leaf| leaf.symbol.clone()).collect();
    let (as_listed, as_found) = (list(&listed), list(&symbols));
    listed.sort();
    symbols.sort();
    if listed != symbols {
        return Err(format!(
            "a branch lists {as_listed}, but its leaves are {as_found}. Make them agree"
        ));
    }
    let value = |text: &str| Number::parse(text, DecimalMark::Point).map(Number::to_f64);
    // A leaf whose weight is not a number is reported later, with a message about that leaf.
    match leaves
        .iter()
        .map(|leaf| value(&leaf.weight))
        .sum::<Option<f64>>()
    {
        // Floating-point sums are inexact in their last digits.
        Some(sum)
            if value(weight).is_none_or(|claimed| {
                (claimed - sum).abs() > sum * 1e-12 + 1e-9 * leaves.len() as f64
            }) =>
        {
            let sum = (sum * 1e9).round() / 1e9;
            Err(format!(
                "the branch of {as_listed} has the weight {}, but its leaves add up to {sum}. Make \
                 them agree",
                quoted(weight)
            ))
        }
        _ => Ok(()),
    }
}
