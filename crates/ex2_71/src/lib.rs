//! Exercise 2.71: the tree for weights that double.

use code_tree::*;
use ex2_69::generate_huffman_tree;

/// The length of the most frequent symbol's code, among `n` symbols (2 or more).
pub fn most_frequent_bits(_n: u32) -> u32 {
    // It weighs more than all the others together, so it is merged last, whatever n is.
    1
}

/// The length of the least frequent symbol's code, among `n` symbols (2 or more).
pub fn least_frequent_bits(n: u32) -> u32 {
    // It takes part in every merge, and each merge puts one more branch above it.
    n - 1
}

/// Given: the Huffman tree in which symbol k weighs 2^k, for each k below `n` (from 1 to 64).
pub fn doubling_tree(n: u32) -> Option<Tree<u32>> {
    let pair = |k| Some((k, Frequency::checked_pow(2, k)?));
    generate_huffman_tree(&(0..n).map(pair).collect::<Option<Vec<_>>>()?)
}
