//! Shows a code as text for a terminal: a drawing of its tree, a table of its symbols, and its
//! costs.

use std::cmp::Reverse;
use std::io::{self, Write};

use code_tree::{Tree, draw_lines, entropy_bound, is_leaf, symbols};
use unicode_width::UnicodeWidthStr;

use crate::alphabet::{Alphabet, GAP};
use crate::optimality::{self, Shortfall};

const ROWS_IN_A_SUMMARY: usize = 20;
const WIDTH: usize = 80;

/// Writes the full report on a code to `out`: a drawing of its tree, a table of all its symbols,
/// and its costs.
pub fn in_full(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    let tree = alphabet.build_tree_filling_missing_branches();
    let fits = |&largest_set: &usize| {
        tree_drawing_lines(alphabet, &tree, largest_set).all(|line| line.width() <= WIDTH)
    };
    let largest_set = [16, 8, 4, 2].into_iter().find(fits).unwrap_or(0);
    tree_drawing_lines(alphabet, &tree, largest_set)
        .try_for_each(|line| writeln!(out, "{line}"))?;
    drop(tree);
    writeln!(out)?;
    write_symbol_table(alphabet, usize::MAX, out)?;
    write_summary_of_bits_used(alphabet, out)
}

/// Writes a short report on a large code to `out`: a table of its 20 heaviest symbols, and its
/// costs.
pub fn summary(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    write_symbol_table(alphabet, ROWS_IN_A_SUMMARY, out)?;
    let more = alphabet.size().saturating_sub(ROWS_IN_A_SUMMARY);
    writeln!(
        out,
        "… and {more} more symbols. --all shows them, and the drawing."
    )?;
    write_summary_of_bits_used(alphabet, out)
}

/// Draws a small code's tree, with only its weight at each branch.
pub fn drawing(alphabet: &Alphabet) -> String {
    let tree = alphabet.build_tree_filling_missing_branches();
    let lines: Vec<_> = tree_drawing_lines(alphabet, &tree, 0).collect();
    lines.join("\n")
}

/// Describes one change that lowers the cost of the user's code, unless the code is optimal.
pub fn improvement(alphabet: &Alphabet) -> Option<String> {
    let shortfall = optimality::find_prefix_code_improvement(alphabet)?;
    Some(describe_change(alphabet, &shortfall))
}

/// Returns the lines of a drawing of `tree`, one at a time, because the whole drawing may be huge.
/// A branch is labelled with its symbols only if it has at most `largest_set` of them.
fn tree_drawing_lines(
    alphabet: &Alphabet,
    tree: &Tree<usize>,
    largest_set: usize,
) -> impl Iterator<Item = String> {
    let label = move |node: &Tree<usize>| {
        let has_names = is_leaf(node) || symbols(node).len() <= largest_set;
        let names = has_names.then(|| alphabet.format_symbol_set(node, usize::MAX));
        let weight = (alphabet.has_weights && symbols(node) != [GAP])
            .then(|| alphabet.unscaled_tree_weight(node).to_string());
        names
            .into_iter()
            .chain(weight)
            .collect::<Vec<_>>()
            .join(" ")
    };
    draw_lines(tree, label, str::width)
}

/// Writes a table of at most `most` symbols with their weights and codewords, heaviest first.
fn write_symbol_table(alphabet: &Alphabet, most: usize, out: &mut impl Write) -> io::Result<()> {
    let mut order: Vec<usize> = (0..alphabet.size()).collect();
    order.sort_by_key(|&index| Reverse(alphabet.code.frequencies()[index]));
    let row = |&index: &usize| {
        [
            alphabet.name(index),
            alphabet.unscaled_symbol_weight(index).to_string(),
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

/// Writes the code's cost, and compares it with a fixed-length code and with the entropy bound. For
/// a code that the user supplied with weights, it also says whether the code is optimal.
fn write_summary_of_bits_used(alphabet: &Alphabet, out: &mut impl Write) -> io::Result<()> {
    let Alphabet { code, scale, .. } = alphabet;
    let average = format!("{:.2} bits per symbol", alphabet.average_bits_per_symbol());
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
    writeln!(
        out,
        "\ncost           {}",
        alphabet.format_cost_in_bits(cost)
    )?;
    writeln!(out, "average        {average}")?;
    writeln!(
        out,
        "fixed length   {}",
        alphabet.format_cost_in_bits(fixed)
    )?;
    writeln!(
        out,
        "saving         {sign}{} ({sign}{share:.1}%)",
        alphabet.format_cost_in_bits(fixed.abs_diff(cost))
    )?;
    writeln!(
        out,
        "entropy bound  {:.2} bits",
        scale.float_to_original_units(entropy_bound(code.frequencies()))
    )?;
    if let Some(unused) = unused {
        writeln!(out, "\n{unused}")?;
    }
    match optimality::find_prefix_code_improvement(alphabet) {
        Some(shortfall) => writeln!(
            out,
            "\nThis code is not optimal: the best costs {}.\n{}",
            alphabet.format_cost_in_bits(shortfall.best_cost),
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
        alphabet.format_cost_in_bits(*saving),
        alphabet
            .scale
            .to_original_units(alphabet.code.cost() - saving)
    );
    for (index, new) in changes.iter().take(ROWS_IN_A_SUMMARY) {
        let (name, old) = (alphabet.name(*index), alphabet.code.codeword(*index));
        text += &format!("\n  {name}  {old} → {new}");
    }
    if let more @ 1.. = changes.len().saturating_sub(ROWS_IN_A_SUMMARY) {
        text += &format!("\n  … and {more} more");
    }
    text
}
