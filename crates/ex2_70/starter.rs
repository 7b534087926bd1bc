//! Exercise 2.70: what a Huffman code saves on a song. The task is in README.md.

// Delete this line when you have written your answer.
#![allow(unused_imports, unused_variables, clippy::todo)]

use code_tree::*;
use ex2_68::encode;
use ex2_69::generate_huffman_tree;

/// How many bits the words of `text` take in the Huffman code of `alphabet`.
pub fn huffman_bits(alphabet: &[(&str, Frequency)], text: &str) -> Result<usize, UnknownSymbol> {
    todo!()
}

/// How many bits the words of `text` take in the shortest fixed-length code for `alphabet`.
pub fn fixed_length_bits(alphabet: &[(&str, Frequency)], text: &str) -> usize {
    todo!()
}
