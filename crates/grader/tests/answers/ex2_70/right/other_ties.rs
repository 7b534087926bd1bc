//! Turns the alphabet round, which breaks ties the other way.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let tree = ex2_69::generate_huffman_tree(&Vec::from_iter(alphabet.iter().rev().copied()))
        .ok_or(UnknownSymbol)?;
    let bits = |word: String| Ok(ex2_68::encode_symbol(&word.as_str(), &tree)?.len());
    text.split_whitespace()
        .map(str::to_uppercase)
        .map(bits)
        .sum()
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (alphabet.len() as f64).log2().ceil() as usize * text.split_whitespace().count()
}
