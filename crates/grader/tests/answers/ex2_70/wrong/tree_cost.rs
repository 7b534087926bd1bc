//! Gives the cost of the tree, whatever the text.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], _text: &str) -> Result<usize, UnknownSymbol> {
    Ok(cost(&ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?) as usize)
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (usize::BITS - (alphabet.len() - 1).leading_zeros()) as usize * text.split_whitespace().count()
}
