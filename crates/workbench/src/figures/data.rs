//! A code for other programs: JSON, Scheme and Graphviz.

use std::io::{self, Write};

use code_tree::{Tree, entropy_bound, nodes, symbol_leaf, symbols};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::alphabet::{Alphabet, GAP, as_byte};
use crate::message::Unit;
use crate::number::Decimal;
use crate::{optimality, spelling};

/// What needs weights is null without them.
#[derive(Serialize)]
struct Document<'a> {
    cost: Option<Decimal>,
    fixed_cost: Option<Decimal>,
    entropy_bound: Option<f64>,
    average_bits: f64,
    optimal: Option<bool>,
    best_cost: Option<Decimal>,
    improvement: Option<Improvement<'a>>,
    #[serde(serialize_with = "one_by_one")]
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
        weight: alphabet.has_weights.then(|| alphabet.frequency(index)),
        code,
    }
}

fn one_by_one<S: serde::Serializer>(alphabet: &Alphabet, serializer: S) -> Result<S::Ok, S::Error> {
    let of = |index| row(alphabet, index, alphabet.code.codeword(index).to_string());
    serializer.collect_seq((0..alphabet.size()).map(of))
}

/// With every digit, which floating point would not keep.
impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

/// The code, its totals and any `steps`, which `--weights` and `--code` read back.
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
    let if_weighted = |cost| has_weights.then(|| scale.undo(cost));
    let shortfall = optimality::shortfall(alphabet);
    let document = Document {
        cost: if_weighted(code.cost()),
        fixed_cost: if_weighted(code.fixed_cost()),
        entropy_bound: has_weights.then(|| scale.undo_roughly(entropy_bound(code.frequencies()))),
        average_bits: alphabet.average_bits(),
        optimal: has_weights.then_some(shortfall.is_none()),
        best_cost: if_weighted(
            shortfall
                .as_ref()
                .map_or(code.cost(), |short| short.best_cost),
        ),
        improvement: shortfall.map(|shortfall| Improvement {
            advice: shortfall.advice,
            cost: scale.undo(code.cost() - shortfall.saving),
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

/// The book's list notation, which `--tree` reads back.
pub fn sexp(alphabet: &Alphabet) -> String {
    let of_leaf = |index| {
        let symbol = spelling::scheme(alphabet.code.symbol(index));
        let weight = u128::from(alphabet.code.frequencies()[index]);
        (
            format!("(leaf {symbol} {})", alphabet.frequency(index)),
            symbol,
            weight,
        )
    };
    let (tree, ..) = alphabet.code.fold(of_leaf, |left, right| {
        let (symbols, weight) = (left.1 + " " + &right.1, left.2 + right.2);
        (
            format!(
                "({} {} ({symbols}) {})",
                left.0,
                right.0,
                alphabet.scale.undo(weight)
            ),
            symbols,
            weight,
        )
    });
    tree
}

/// A graph for Graphviz, with each codeword beside its leaf.
pub fn dot(alphabet: &Alphabet) -> String {
    let mut lines = vec!["digraph huffman {".to_owned(), "  ordering=out;".to_owned()];
    // The number of the last node seen at each depth.
    let mut path: Vec<usize> = Vec::new();
    for (id, (node, depth)) in nodes(&alphabet.tree()).enumerate() {
        let names = (symbols(node).len() <= 8).then(|| spelling::dot(&alphabet.set_of(node, 8)));
        let weight = alphabet
            .has_weights
            .then(|| alphabet.weight(node).to_string());
        let label = Vec::from_iter(names.into_iter().chain(weight)).join("\\n");
        lines.push(match node {
            Tree::Branch(_) => format!("  n{id} [label=\"{label}\"];"),
            Tree::Leaf(leaf) if *symbol_leaf(leaf) == GAP => {
                format!("  n{id} [shape=none, label=\"unused\"];")
            }
            Tree::Leaf(leaf) => {
                let codeword = alphabet.code.codeword(*symbol_leaf(leaf));
                format!("  n{id} [shape=box, label=\"{label}\", xlabel=\"{codeword}\"];")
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
