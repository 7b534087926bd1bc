//! Exercise 2.71: the tree for weights that double. The task is in README.md.

// Delete this line when you have written your answer.
#![allow(unused_imports, unused_variables, clippy::todo)]

use code_tree::*;
use ex2_69::generate_huffman_tree;

/// The length of the most frequent symbol's code, among `n` symbols (2 or more).
pub fn most_frequent_bits(n: u32) -> u32 {
    todo!()
}

/// The length of the least frequent symbol's code, among `n` symbols (2 or more).
pub fn least_frequent_bits(n: u32) -> u32 {
    todo!()
}

/// Given: the Huffman tree in which symbol k weighs 2^k, for each k below `n` (from 1 to 64).
pub fn doubling_tree(n: u32) -> Option<Tree<u32>> {
    let pair = |k| Some((k, Frequency::checked_pow(2, k)?));
    generate_huffman_tree(&(0..n).map(pair).collect::<Option<Vec<_>>>()?)
}
