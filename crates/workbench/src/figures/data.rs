//! Writes a code in formats that other programs read: JSON, Scheme lists and Graphviz's DOT.

use std::fmt;
use std::io::{self, Write};

use code_tree::*;
use serde::Serialize;
use serde_json::value::RawValue;

use crate::alphabet::{Alphabet, GAP, as_byte};
use crate::message::Unit;
use crate::number::Decimal;
use crate::{optimality, spelling};

/// The widest label of a branch in a DOT graph, in characters.
const WIDEST_SET: usize = 32;

/// What `tree` prints as JSON. Without weights, the fields that need them are null.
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

#[derive(Serialize)]
struct Row<'a> {
    #[serde(serialize_with = "serialize_symbol")]
    symbol: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    byte: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Decimal>,
    code: String,
}

fn row(alphabet: &Alphabet, index: usize, code: String) -> Row<'_> {
    let symbol = alphabet.code.symbol(index);
    Row {
        symbol,
        byte: as_byte(symbol).filter(|_| alphabet.unit == Unit::Byte),
        weight: alphabet.has_weights.then(|| alphabet.symbol_weight(index)),
        code,
    }
}

fn serialize_symbol<S: serde::Serializer>(symbol: &str, serializer: S) -> Result<S::Ok, S::Error> {
    let text = spelling::json(symbol).and_then(RawValue::from_string);
    text.map_err(serde::ser::Error::custom)?
        .serialize(serializer)
}

/// Builds the rows one at a time, to save memory.
fn serialize_rows<S: serde::Serializer>(
    alphabet: &Alphabet,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let of = |index| row(alphabet, index, alphabet.code.codeword(index).to_string());
    serializer.collect_seq((0..alphabet.size()).map(of))
}

/// Keeps all the digits, which a float could lose.
impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

/// Writes the code, its costs and any `steps` as JSON, which `--weights` and `--code` can read.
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
    let if_weighted = |cost| has_weights.then(|| scale.unscale(cost));
    let shortfall = optimality::shortfall(alphabet);
    let document = JsonOutput {
        cost: if_weighted(code.cost()),
        fixed_cost: if_weighted(code.fixed_cost()),
        entropy_bound: has_weights.then(|| scale.unscale_f64(entropy_bound(code.frequencies()))),
        average_bits: alphabet.average_bits(),
        optimal: has_weights.then_some(shortfall.is_none()),
        best_cost: if_weighted(
            shortfall
                .as_ref()
                .map_or(code.cost(), |short| short.best_cost),
        ),
        improvement: shortfall.map(|shortfall| Improvement {
            advice: shortfall.advice,
            cost: scale.unscale(code.cost() - shortfall.saving),
            changes: (shortfall.changes.into_iter())
                .map(|(index, code)| row(alphabet, index, code))
                .collect(),
        }),
        codes: alphabet,
        steps,
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

/// The tree as `--tree` reads it, such as `((leaf A 1) (leaf B 1) (A B) 2)`.
pub fn sexp(alphabet: &Alphabet) -> String {
    Sexp(alphabet).to_string()
}

/// Displays what [`sexp`] returns, piece by piece, so that it need not fit in memory.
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
        write!(f, "{end} {})", self.0.tree_weight(tree))
    }
}

/// The tree in Graphviz's DOT language, with each leaf's symbol, weight and codeword.
pub fn dot(alphabet: &Alphabet) -> String {
    let mut lines = vec!["digraph huffman {".to_owned(), "  ordering=out;".to_owned()];
    // `path` holds the id of the last node seen at each depth, which gives each node its parent.
    let mut path: Vec<usize> = Vec::new();
    for (id, (node, depth)) in nodes(&alphabet.tree_with_gaps()).enumerate() {
        let names = spelling::dot(&alphabet.label_within(node, WIDEST_SET));
        let weight = alphabet
            .has_weights
            .then(|| alphabet.tree_weight(node).to_string());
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
