//! Goes through the leaves, and passes over unknown words.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let tree = ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    let uses = |symbol: &&str| {
        text.split_whitespace()
            .filter(|word| word.eq_ignore_ascii_case(symbol))
            .count()
    };
    Ok(leaves(&tree)
        .map(|(leaf, depth)| depth * uses(symbol_leaf(leaf)))
        .sum())
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (usize::BITS - (alphabet.len() - 1).leading_zeros()) as usize * text.split_whitespace().count()
}
