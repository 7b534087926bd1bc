//! Reads a code tree, written either as the list that a REPL prints, or as the calls to `make-leaf`
//! and `make-code-tree` that build it.

use super::brackets::{self, Node};
use super::request::ParsedInput;
use crate::entry::{Entry, MOST_BITS, Mistake};
use crate::number::{DecimalMark, Number};
use crate::spelling::quoted;

const TREE_SYNTAX_HELP: &str =
    "A leaf is (leaf SYMBOL WEIGHT), and a branch (LEFT RIGHT (SYMBOL …) WEIGHT)";

/// Parses a code tree that is written as Scheme lists or calls, and returns each leaf's symbol,
/// weight and codeword, from left to right. A codeword is the path from the root to its leaf.
pub fn parse_tree_written_in_scheme(text: &str) -> Result<ParsedInput, Mistake> {
    let text = brackets::blank_out_repl_prompts(text);
    let mut data = brackets::parse_top_level_values(&text)?;
    data.retain(|node| node.as_word().is_none());
    // The book defines a sample message next to its sample tree, so ignore flat lists if there is a
    // nested one.
    if data.iter().any(contains_nested_list) {
        data.retain(contains_nested_list);
    }
    let mut entries = Vec::new();
    match &data[..] {
        [tree] if total_codeword_bits(tree, 0) > MOST_BITS => {
            return Err(Mistake::limit_exceeded(
                MOST_BITS,
                "bits in all the codewords",
            ));
        }
        [tree] => collect_leaves(tree, "", &mut entries)?,
        [] => {
            return Err(Mistake::about_whole_input(format!(
                "there is no tree. {TREE_SYNTAX_HELP}"
            )));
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

/// Returns whether `node` contains another list, as a tree with more than one leaf does.
fn contains_nested_list(node: &Node) -> bool {
    node.child_nodes()
        .iter()
        .any(|item| item.as_word().is_none())
}

/// Returns the total length of the codewords of all leaves under `node`, which is at `depth`. This
/// lets a huge tree be refused before any codeword is built.
fn total_codeword_bits(node: &Node, depth: usize) -> usize {
    let sides = node
        .child_nodes()
        .iter()
        .filter(|item| item.as_word().is_none())
        .take(2);
    sides
        .map(|side| total_codeword_bits(side, depth + 1))
        .sum::<usize>()
        .max(depth)
}

/// Adds the symbol, weight and codeword of each leaf under `node` to `leaves`. `way` is the path
/// from the root to `node`, as 0s and 1s. Fails if a node is malformed, or if the symbols or the
/// weight written in a branch do not agree with its leaves.
fn collect_leaves(node: &Node, way: &str, leaves: &mut Vec<Entry>) -> Result<(), Mistake> {
    let misshapen = || {
        let parts: Vec<_> = node
            .child_nodes()
            .iter()
            .map(|item| item.as_word().unwrap_or("(…)"))
            .collect();
        let text = node
            .as_word()
            .map_or_else(|| format!("({})", parts.join(" ")), str::to_owned);
        Mistake::at_line(
            node.line,
            format!(
                "{} is neither a leaf nor a branch. {TREE_SYNTAX_HELP}",
                quoted(&text)
            ),
        )
    };
    let word = |node: &Node| node.as_word().map(str::to_owned).ok_or_else(misshapen);
    let tag = node
        .child_nodes()
        .first()
        .and_then(Node::as_word)
        .map(|tag| tag.to_lowercase().replace('_', "-"));
    match (tag.as_deref(), node.child_nodes()) {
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
                        .child_nodes()
                        .iter()
                        .map(word)
                        .collect::<Result<_, _>>()?;
                    check_branch_matches_leaves(listed, &word(weight)?, &leaves[first..])
                        .map_err(|problem| Mistake::at_line(node.line, problem))
                }
                _ => Err(misshapen()),
            }
        }
        _ => Err(misshapen()),
    }
}

/// Checks that the symbols `listed` in a branch, and the branch's `weight`, agree with the `leaves`
/// under it. The error is a message for the user.
fn check_branch_matches_leaves(
    mut listed: Vec<String>,
    weight: &str,
    leaves: &[Entry],
) -> Result<(), String> {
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
