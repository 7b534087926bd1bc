//! Exercise 2.70: what a Huffman code saves on a song.

use code_tree::*;
use ex2_68::encode;
use ex2_69::generate_huffman_tree;

/// How many bits the words of `text` take in the Huffman code of `alphabet`.
pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    let capitals = text.to_uppercase();
    let message: Vec<&str> = capitals.split_whitespace().collect();
    let tree = generate_huffman_tree(alphabet).ok_or(UnknownSymbol)?;
    Ok(encode(&message, &tree)?.len())
}

/// How many bits the words of `text` take in the shortest fixed-length code for `alphabet`.
pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    let bits_per_word = alphabet.len().next_power_of_two().ilog2() as usize;
    bits_per_word * text.split_whitespace().count()
}
