//! Looks the symbol up in a table of all codes.

use std::collections::HashMap;
use std::hash::Hash;

use code_tree::*;

pub fn encode_symbol<S: Symbol + Hash>(
    symbol: &S,
    tree: &Tree<S>,
) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut table = HashMap::new();
    let mut pending = vec![(tree, Vec::new())];
    while let Some((node, code)) = pending.pop() {
        match node {
            Tree::Leaf(leaf) => drop(table.insert(symbol_leaf(leaf), code)),
            Tree::Branch(branch) => pending.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&code[..], &[bit]].concat())),
            ),
        }
    }
    table.remove(symbol).ok_or(UnknownSymbol)
}

/// Given, but for the bound.
pub fn encode<S: Symbol + Hash>(message: &[S], tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let codes: Result<Vec<_>, _> = message
        .iter()
        .map(|symbol| encode_symbol(symbol, tree))
        .collect();
    Ok(codes?.concat())
}
