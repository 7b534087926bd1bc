//! Writes a code in formats that other programs read: JSON, Scheme lists and Graphviz's DOT.

use std::fmt;
use std::io::{self, Write};

use code_tree::*;
use serde::Serialize;
use serde_json::value::RawValue;

use crate::alphabet::{Alphabet, GAP, symbol_as_byte};
use crate::message::Unit;
use crate::number::Decimal;
use crate::{optimality, spelling};

/// The greatest width, in characters, of the set of symbols that labels a branch in a DOT graph.
const WIDEST_SET: usize = 32;

/// The object that the `tree` command prints as JSON: a code's codewords, its cost in bits, and
/// whether it is optimal. The fields that depend on weights are null if the user supplied none.
#[derive(Serialize)]
struct JsonOutput<'a> {
    cost: Option<Decimal>,
    fixed_cost: Option<Decimal>,
    entropy_bound: Option<f64>,
    average_bits: f64,
    optimal: Option<bool>,
    best_cost: Option<Decimal>,
    improvement: Option<Improvement<'a>>,
    #[serde(serialize_with = "serialize_rows")]
    codes: &'a Alphabet,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Improvement<'a> {
    advice: String,
    cost: Decimal,
    changes: Vec<Row<'a>>,
}

/// One symbol with its weight and its codeword, as an object in the JSON output.
#[derive(Serialize)]
struct Row<'a> {
    #[serde(serialize_with = "serialize_escaped_symbol")]
    symbol: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    byte: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Decimal>,
    code: String,
}

fn json_object_for_symbol(alphabet: &Alphabet, index: usize, code: String) -> Row<'_> {
    let symbol = alphabet.code.symbol(index);
    Row {
        symbol,
        byte: symbol_as_byte(symbol).filter(|_| alphabet.unit == Unit::Byte),
        weight: alphabet
            .has_weights
            .then(|| alphabet.unscaled_symbol_weight(index)),
        code,
    }
}

/// Serializes `symbol` as a JSON string in which every invisible character is escaped.
fn serialize_escaped_symbol<S: serde::Serializer>(
    symbol: &str,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let text = spelling::to_json_string(symbol).and_then(RawValue::from_string);
    text.map_err(serde::ser::Error::custom)?
        .serialize(serializer)
}

/// Serializes `alphabet` as an array with one object for each symbol, which has its weight and its
/// codeword. The objects are built one at a time, to save memory.
fn serialize_rows<S: serde::Serializer>(
    alphabet: &Alphabet,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let of =
        |index| json_object_for_symbol(alphabet, index, alphabet.code.codeword(index).to_string());
    serializer.collect_seq((0..alphabet.size()).map(of))
}

/// Writes a decimal as a JSON number with all its digits. Converting it to a float could lose some.
impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

/// Writes the code as JSON to `out`, with its costs and, if given, the `steps` that built its tree.
/// The options `--weights` and `--code` can read this output back.
pub fn json(
    alphabet: &Alphabet,
    steps: Option<Vec<String>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let Alphabet {
        code,
        scale,
        has_weights,
        ..
    } = alphabet;
    let if_weighted = |cost| has_weights.then(|| scale.to_original_units(cost));
    let shortfall = optimality::find_prefix_code_improvement(alphabet);
    let document = JsonOutput {
        cost: if_weighted(code.cost()),
        fixed_cost: if_weighted(code.fixed_cost()),
        entropy_bound: has_weights
            .then(|| scale.float_to_original_units(entropy_bound(code.frequencies()))),
        average_bits: alphabet.average_bits_per_symbol(),
        optimal: has_weights.then_some(shortfall.is_none()),
        best_cost: if_weighted(
            shortfall
                .as_ref()
                .map_or(code.cost(), |short| short.best_cost),
        ),
        improvement: shortfall.map(|shortfall| Improvement {
            advice: shortfall.advice,
            cost: scale.to_original_units(code.cost() - shortfall.saving),
            changes: (shortfall.changes.into_iter())
                .map(|(index, code)| json_object_for_symbol(alphabet, index, code))
                .collect(),
        }),
        codes: alphabet,
        steps,
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

/// Returns the code's tree in the book's list notation, such as `((leaf A 1) (leaf B 1) (A B) 2)`.
/// The option `--tree` can read this output back.
pub fn sexp(alphabet: &Alphabet) -> String {
    Sexp(alphabet).to_string()
}

/// Displays the tree of a code in the book's list notation. Unlike [`sexp`], it writes the text
/// piece by piece, so a huge output need not fit in memory.
pub struct Sexp<'a>(pub &'a Alphabet);

impl fmt::Display for Sexp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_subtree(&self.0.code.tree(), f)
    }
}

impl Sexp<'_> {
    fn write_subtree(&self, tree: &Tree<usize>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Tree::Branch(branch) = tree {
            for (start, side) in [("(", left_branch(branch)), (" ", right_branch(branch))] {
                f.write_str(start)?;
                self.write_subtree(side, f)?;
            }
        }
        let (mut start, end) = if is_leaf(tree) {
            ("(leaf ", "")
        } else {
            (" (", ")")
        };
        for &index in symbols(tree) {
            write!(f, "{start}{}", spelling::scheme(self.0.code.symbol(index)))?;
            start = " ";
        }
        write!(f, "{end} {})", self.0.unscaled_tree_weight(tree))
    }
}

/// Returns the code's tree as a graph in Graphviz's DOT language. The label of each leaf has its
/// symbol, its weight and its codeword.
pub fn dot(alphabet: &Alphabet) -> String {
    let mut lines = vec!["digraph huffman {".to_owned(), "  ordering=out;".to_owned()];
    // `path` holds the id of the last node seen at each depth, which gives each node its parent.
    let mut path: Vec<usize> = Vec::new();
    for (id, (node, depth)) in nodes(&alphabet.build_tree_filling_missing_branches()).enumerate() {
        let names = spelling::dot(&alphabet.format_symbol_set_to_width(node, WIDEST_SET));
        let weight = alphabet
            .has_weights
            .then(|| alphabet.unscaled_tree_weight(node).to_string());
        let label = [names]
            .into_iter()
            .chain(weight)
            .collect::<Vec<_>>()
            .join("\\n");
        lines.push(match node {
            Tree::Branch(_) => format!("  n{id} [label=\"{label}\"];"),
            Tree::Leaf(leaf) if *symbol_leaf(leaf) == GAP => {
                format!("  n{id} [shape=none, label=\"unused\"];")
            }
            Tree::Leaf(leaf) => {
                let codeword = alphabet.code.codeword(*symbol_leaf(leaf));
                format!("  n{id} [shape=box, label=\"{label}\\ncode {codeword}\"];")
            }
        });
        path.truncate(depth);
        if let Some(parent) = path.last() {
            lines.push(format!(
                "  n{parent} -> n{id} [label=\"{}\"];",
                u8::from(id != parent + 1)
            ));
        }
        path.push(id);
    }
    lines.join("\n") + "\n}"
}
