//! Exercise 2.68: from symbols to bits. The task is in README.md.

// Delete this line when you have written your answer.
#![allow(unused_imports, unused_variables, clippy::todo)]

// You are given `symbols(tree)`, `left_branch(branch)` and `right_branch(branch)`. A bit is
// `Bit::Zero` or `Bit::One`. For the rest: `cargo doc -p code-tree --open`.
use code_tree::*;

/// The bits that lead from the root of `tree` to the leaf of `symbol`.
pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    todo!()
}

/// Given: the codes of a message's symbols, one after another.
pub fn encode<S: Symbol>(message: &[S], tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut bits = Vec::new();
    for symbol in message {
        bits.extend(encode_symbol(symbol, tree)?);
    }
    Ok(bits)
}
