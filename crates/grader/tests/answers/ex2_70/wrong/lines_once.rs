//! Counts a repeated line once: 58 bits for the song.

use code_tree::*;

pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let tree = ex2_69::generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    let bits = |word: String| Ok(ex2_68::encode_symbol(&word.as_str(), &tree)?.len());
    std::collections::BTreeSet::from_iter(text.lines())
        .into_iter()
        .flat_map(str::split_whitespace)
        .map(str::to_uppercase)
        .map(bits)
        .sum()
}

pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    (usize::BITS - (alphabet.len() - 1).leading_zeros()) as usize * text.split_whitespace().count()
}
