//! A code for a terminal: the drawing, the table and the totals.

use std::cmp::Reverse;

use code_tree::{Tree, draw_with, entropy_bound, symbol_leaf};
use unicode_width::UnicodeWidthStr;

use crate::workbench::alphabet::Alphabet;

const ROWS_IN_A_SUMMARY: usize = 20;

pub fn in_full(alphabet: &Alphabet) -> String {
    let drawing = draw_with(&alphabet.code.tree(), |node| match node {
        Tree::Leaf(leaf) => format!(
            "{} {}",
            alphabet.name(*symbol_leaf(leaf)),
            alphabet.weight(node)
        ),
        Tree::Branch(_) => alphabet.weight(node).to_string(),
    });
    format!(
        "{drawing}\n\n{}\n\n{}",
        table(alphabet, usize::MAX),
        totals(alphabet)
    )
}

pub fn summary(alphabet: &Alphabet) -> String {
    format!(
        "{}\n… and {} more symbols. --all shows them, and the drawing.\n\n{}",
        table(alphabet, ROWS_IN_A_SUMMARY),
        alphabet.len().saturating_sub(ROWS_IN_A_SUMMARY),
        totals(alphabet)
    )
}

/// The heaviest symbols first.
fn table(alphabet: &Alphabet, most: usize) -> String {
    let mut order: Vec<usize> = (0..alphabet.len()).collect();
    order.sort_by_key(|&index| Reverse(alphabet.code.frequencies()[index]));
    let row = |&index: &usize| {
        [
            alphabet.name(index),
            alphabet.frequency(index).to_string(),
            alphabet.code.codeword(index).to_string(),
        ]
    };
    let mut rows = vec![["symbol", "weight", "code"].map(String::from)];
    rows.extend(order.iter().take(most).map(row));

    // One very long word should not push every row to the right.
    let [names, weights] = [0, 1].map(|column| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
            .min(40)
    });
    let line = |[name, weight, code]: &[String; 3]| {
        format!(
            "{name}{:gap$}  {weight:>weights$}  {code}",
            "",
            gap = names.saturating_sub(name.width())
        )
    };
    Vec::from_iter(rows.iter().map(line)).join("\n")
}

fn totals(alphabet: &Alphabet) -> String {
    let Alphabet { code, scale, .. } = alphabet;
    let (cost, fixed) = (code.cost(), code.fixed_cost());
    let saved = scale.undo(fixed.abs_diff(cost));
    let share = 100.0 * fixed.abs_diff(cost) as f64 / fixed.max(1) as f64;
    let sign = if cost > fixed { "-" } else { "" };
    format!(
        "cost           {} bits\nfixed length   {} bits\nsaving         {sign}{saved} bits ({sign}{share:.1}%)\nentropy bound  {:.2} bits",
        scale.undo(cost),
        scale.undo(fixed),
        scale.undo_roughly(entropy_bound(code.frequencies())),
    )
}
