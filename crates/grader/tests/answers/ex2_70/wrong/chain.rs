//! Builds a chain of its own: 87 bits for the song.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let tree = make_leaf_set(alphabet)
        .into_iter()
        .reduce(make_code_tree)
        .ok_or(UnknownSymbol)?;
    let bits = |word: String| Ok(ex2_68::encode_symbol(&word.as_str(), &tree)?.len());
    text.split_whitespace()
        .map(str::to_uppercase)
        .map(bits)
        .sum()
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (usize::BITS - (alphabet.len() - 1).leading_zeros()) as usize * text.split_whitespace().count()
}
