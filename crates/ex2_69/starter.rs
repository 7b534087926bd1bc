//! Exercise 2.69: from frequencies to a tree. The task is in README.md.

// Delete this line when you have written your answer.
#![allow(unused_imports, unused_variables, clippy::todo)]

// You are given `make_code_tree(left, right)`, `adjoin_set(tree, set)` and `weight(&tree)`.
// For the rest: `cargo doc -p code-tree --open`.
use code_tree::*;

/// Merges a set of trees, ordered by rising weight, into one Huffman tree. An empty set has none.
pub fn successive_merge<S: Symbol>(set: Vec<Tree<S>>) -> Option<Tree<S>> {
    todo!()
}

/// Given: the Huffman tree for some symbols and their frequencies.
pub fn generate_huffman_tree<S: Symbol>(pairs: &[(S, Frequency)]) -> Option<Tree<S>> {
    successive_merge(make_leaf_set(pairs))
}
