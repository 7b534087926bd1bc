//! Codes from values that a program already holds, and trees that are typed on one line.

use anyhow::{Result, anyhow};
use code_tree::Frequency;
use codec::Code;

use crate::alphabet::Alphabet;
use crate::codewords::build;
use crate::entry::Entry;
use crate::message::Unit;
use crate::number::Scale;
use crate::reading::shape;

/// Builds the Huffman code for `pairs`.
pub fn huffman(pairs: &[(String, Frequency)]) -> Result<Alphabet> {
    Ok(alphabet(Code::huffman(pairs.iter().cloned())?, false))
}

/// Gives each of `pairs` its codeword. Fails, and says why, if that is not a prefix code.
pub fn code(pairs: &[(String, Frequency)], codewords: &[String]) -> Result<Alphabet> {
    let entry = |((symbol, _), codeword): (&(String, _), &String)| Entry {
        symbol: symbol.clone(),
        codeword: codeword.clone(),
        ..Entry::default()
    };
    let entries: Vec<_> = pairs.iter().zip(codewords).map(entry).collect();
    let code = build(&entries, pairs.iter().map(|pair| pair.1).collect());
    Ok(alphabet(
        code.map_err(|mistake| anyhow!(mistake.problem))?,
        true,
    ))
}

/// Reads a tree such as `((A:1 B) C)`, and returns each leaf's name, weight (or "") and codeword.
pub fn leaves(text: &str) -> Result<Vec<[String; 3]>> {
    let leaves = shape::leaves(text).map_err(|mistake| anyhow!(mistake.problem))?;
    let parts = |leaf: Entry| [leaf.symbol, leaf.weight, leaf.codeword];
    Ok(leaves.into_iter().map(parts).collect())
}

fn alphabet(code: Code<String>, is_given: bool) -> Alphabet {
    Alphabet {
        code,
        scale: Scale::default(),
        unit: Unit::Word,
        has_weights: true,
        is_given,
    }
}
