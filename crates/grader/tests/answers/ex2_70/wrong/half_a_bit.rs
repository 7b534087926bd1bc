//! Rounds only after multiplying.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let capitals = text.to_uppercase();
    let tree = ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    Ok(ex2_68::encode(&Vec::from_iter(capitals.split_whitespace()), &tree)?.len())
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    ((alphabet.len() as f64).log2() * text.split_whitespace().count() as f64).ceil() as usize
}
