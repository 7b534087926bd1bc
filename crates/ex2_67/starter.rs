//! Exercise 2.67: from bits to symbols. The task is in README.md.

// Delete this line when you have written your answer.
#![allow(unused_imports, unused_variables, clippy::todo)]

// A `Tree` is a `Tree::Leaf(leaf)` or a `Tree::Branch(branch)`. You are given `symbol_leaf(leaf)`
// and `choose_branch(bit, branch)`. For the rest: `cargo doc -p code-tree --open`.
use code_tree::*;

/// The message that `bits` encode in `tree`.
pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    todo!()
}
