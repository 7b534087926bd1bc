//! Takes the words as they are written.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let tree = ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    let bits = |word: String| Ok(ex2_68::encode_symbol(&word.as_str(), &tree)?.len());
    text.split_whitespace().map(String::from).map(bits).sum()
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (usize::BITS - (alphabet.len() - 1).leading_zeros()) as usize * text.split_whitespace().count()
}
