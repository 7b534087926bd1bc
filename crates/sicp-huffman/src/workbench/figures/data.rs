//! A code for other programs: JSON, Scheme and Graphviz.

use code_tree::{Tree, entropy_bound, nodes, symbol_leaf};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::workbench::alphabet::{Alphabet, as_byte};
use crate::workbench::message::Unit;
use crate::workbench::number::Decimal;
use crate::workbench::spelling;

#[derive(Serialize)]
struct Document<'a> {
    cost: Decimal,
    fixed_cost: Decimal,
    entropy_bound: f64,
    codes: Vec<Row<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Row<'a> {
    symbol: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    byte: Option<u8>,
    weight: Decimal,
    code: String,
}

/// With every digit, which floating point would not keep.
impl Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

pub fn json(alphabet: &Alphabet, steps: Option<Vec<String>>) -> serde_json::Result<String> {
    let Alphabet { code, scale, unit } = alphabet;
    let row = |index| Row {
        symbol: code.symbol(index),
        byte: as_byte(code.symbol(index)).filter(|_| *unit == Unit::Byte),
        weight: alphabet.frequency(index),
        code: code.codeword(index).to_string(),
    };
    serde_json::to_string_pretty(&Document {
        cost: scale.undo(code.cost()),
        fixed_cost: scale.undo(code.fixed_cost()),
        entropy_bound: scale.undo_roughly(entropy_bound(code.frequencies())),
        codes: (0..alphabet.len()).map(row).collect(),
        steps,
    })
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

pub fn dot(alphabet: &Alphabet) -> String {
    let mut lines = vec!["digraph huffman {".to_owned(), "  ordering=out;".to_owned()];
    // The number of the last node seen at each depth.
    let mut path: Vec<usize> = Vec::new();
    for (id, (node, depth)) in nodes(&alphabet.code.tree()).enumerate() {
        let weight = alphabet.weight(node);
        lines.push(match node {
            Tree::Branch(_) => format!("  n{id} [label=\"{weight}\"];"),
            Tree::Leaf(leaf) => {
                let name = spelling::dot(&alphabet.name(*symbol_leaf(leaf)));
                format!("  n{id} [shape=box, label=\"{name}\\n{weight}\"];")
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
