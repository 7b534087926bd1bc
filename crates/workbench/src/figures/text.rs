//! Shows a code's tree, symbols and costs as text for a terminal.

use std::cmp::Reverse;
use std::io::{self, Write};

use code_tree::{Tree, draw_lines, entropy_bound, is_leaf, symbols};
use unicode_width::UnicodeWidthStr;

use crate::alphabet::{Alphabet, GAP};
use crate::optimality::{self, Shortfall};

const SUMMARY_ROWS: usize = 20;
const WIDTH: usize = 80;

/// Writes a code's tree, all its symbols, and its costs.
pub fn in_full(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    let tree = alphabet.tree_with_gaps();
    let fits = |&largest_set: &usize| {
        tree_lines(alphabet, &tree, largest_set).all(|line| line.width() <= WIDTH)
    };
    let largest_set = [16, 8, 4, 2].into_iter().find(fits).unwrap_or(0);
    tree_lines(alphabet, &tree, largest_set).try_for_each(|line| writeln!(out, "{line}"))?;
    drop(tree);
    writeln!(out)?;
    write_table(alphabet, usize::MAX, out)?;
    write_costs(alphabet, out)
}

/// Writes a large code's 20 heaviest symbols, and its costs.
pub fn summary(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    write_table(alphabet, SUMMARY_ROWS, out)?;
    let more = alphabet.size().saturating_sub(SUMMARY_ROWS);
    writeln!(
        out,
        "… and {more} more symbols. --all shows them, and the drawing."
    )?;
    write_costs(alphabet, out)
}

/// Draws a small code's tree, with only its weight at each branch.
pub fn drawing(alphabet: &Alphabet) -> String {
    let tree = alphabet.tree_with_gaps();
    let lines: Vec<_> = tree_lines(alphabet, &tree, 0).collect();
    lines.join("\n")
}

/// Describes one change that lowers the cost of the user's code, unless the code is optimal.
pub fn improvement(alphabet: &Alphabet) -> Option<String> {
    let shortfall = optimality::shortfall(alphabet)?;
    Some(describe_change(alphabet, &shortfall))
}

/// Draws line by line, as a tree may be huge. Branches list up to `largest_set` symbols.
fn tree_lines(
    alphabet: &Alphabet,
    tree: &Tree<usize>,
    largest_set: usize,
) -> impl Iterator<Item = String> {
    let label = move |node: &Tree<usize>| {
        let has_names = is_leaf(node) || symbols(node).len() <= largest_set;
        let names = has_names.then(|| alphabet.label(node, usize::MAX));
        let weight = (alphabet.has_weights && symbols(node) != [GAP])
            .then(|| alphabet.tree_weight(node).to_string());
        names
            .into_iter()
            .chain(weight)
            .collect::<Vec<_>>()
            .join(" ")
    };
    draw_lines(tree, label, str::width)
}

/// Writes the `most` heaviest symbols with their weights and codewords.
fn write_table(alphabet: &Alphabet, most: usize, out: &mut impl Write) -> io::Result<()> {
    let mut order: Vec<usize> = (0..alphabet.size()).collect();
    order.sort_by_key(|&index| Reverse(alphabet.code.frequencies()[index]));
    let row = |&index: &usize| {
        [
            alphabet.name(index),
            alphabet.symbol_weight(index).to_string(),
            alphabet.code.codeword(index).to_string(),
        ]
    };
    let rows = || {
        [["symbol", "weight", "code"].map(String::from)]
            .into_iter()
            .chain(order.iter().take(most).map(row))
    };

    // Column widths are capped, so that one very long word does not push every row to the right.
    let widen = |widths: [usize; 2], row: [String; 3]| {
        [0, 1].map(|column| widths[column].max(row[column].width()).min(40))
    };
    let [names, weights] = rows().fold([0, 0], widen);
    rows().try_for_each(|[name, weight, code]| {
        write!(
            out,
            "{name}{:gap$}  ",
            "",
            gap = names.saturating_sub(name.width())
        )?;
        if alphabet.has_weights {
            writeln!(out, "{weight:>weights$}  {code}")
        } else {
            writeln!(out, "{code}")
        }
    })
}

/// Compares the cost with a fixed length and the entropy bound, and says if it is optimal.
fn write_costs(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    let Alphabet { code, scale, .. } = alphabet;
    let average = format!("{:.2} bits per symbol", alphabet.average_bits());
    let unused = alphabet.unused_branch().map(|path| {
        format!("This is not a Huffman code for any weights, because its branch {path} is unused.")
    });
    if !alphabet.has_weights {
        let next = unused.as_ref().map_or(
            " Add --weights, --pairs or --text to learn whether it is optimal.".to_owned(),
            |unused| format!("\n\n{unused}"),
        );
        return writeln!(
            out,
            "\nNo codeword is a prefix of another. It takes {average} if all are\nequally \
             common.{next}"
        );
    }
    let (cost, fixed) = (code.cost(), code.fixed_cost());
    let share = 100.0 * fixed.abs_diff(cost) as f64 / fixed.max(1) as f64;
    let sign = if cost > fixed { "-" } else { "" };
    writeln!(out, "\ncost           {}", alphabet.format_cost(cost))?;
    writeln!(out, "average        {average}")?;
    writeln!(out, "fixed length   {}", alphabet.format_cost(fixed))?;
    writeln!(
        out,
        "saving         {sign}{} ({sign}{share:.1}%)",
        alphabet.format_cost(fixed.abs_diff(cost))
    )?;
    writeln!(
        out,
        "entropy bound  {:.2} bits",
        scale.unscale_f64(entropy_bound(code.frequencies()))
    )?;
    if let Some(unused) = unused {
        writeln!(out, "\n{unused}")?;
    }
    match optimality::shortfall(alphabet) {
        Some(shortfall) => writeln!(
            out,
            "\nThis code is not optimal: the best costs {}.\n{}",
            alphabet.format_cost(shortfall.best_cost),
            describe_change(alphabet, &shortfall)
        ),
        None if alphabet.is_given => writeln!(out, "\nThis code is optimal."),
        None => Ok(()),
    }
}

/// Says what to change, what that saves, and which codewords are new.
fn describe_change(alphabet: &Alphabet, shortfall: &Shortfall) -> String {
    let Shortfall {
        advice,
        saving,
        changes,
        ..
    } = shortfall;
    let mut text = format!(
        "{advice}.\nThat saves {}, and lowers the cost to {}:",
        alphabet.format_cost(*saving),
        alphabet.scale.unscale(alphabet.code.cost() - saving)
    );
    for (index, new) in changes.iter().take(SUMMARY_ROWS) {
        let (name, old) = (alphabet.name(*index), alphabet.code.codeword(*index));
        text += &format!("\n  {name}  {old} → {new}");
    }
    if let more @ 1.. = changes.len().saturating_sub(SUMMARY_ROWS) {
        text += &format!("\n  … and {more} more");
    }
    text
}
