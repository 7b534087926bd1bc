//! Merges the leaves in the order of the alphabet.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let capitals = text.to_uppercase();
    let tree = ex2_69::successive_merge(Vec::from_iter(
        alphabet.iter().map(|pair| make_leaf(pair.0, pair.1)),
    ))
    .ok_or(UnknownSymbol)?;
    Ok(ex2_68::encode(&Vec::from_iter(capitals.split_whitespace()), &tree)?.len())
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    alphabet.len().next_power_of_two().ilog2() as usize * text.split_whitespace().count()
}
