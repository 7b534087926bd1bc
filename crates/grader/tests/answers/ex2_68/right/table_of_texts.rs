//! Never compares two symbols, only their texts.

use std::collections::BTreeMap;

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut table = BTreeMap::new();
    let mut pending = vec![(tree, Vec::new())];
    while let Some((node, code)) = pending.pop() {
        match node {
            Tree::Leaf(leaf) => drop(table.insert(format!("{:?}", symbol_leaf(leaf)), code)),
            Tree::Branch(branch) => pending.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&code[..], &[bit]].concat())),
            ),
        }
    }
    table.remove(&format!("{symbol:?}")).ok_or(UnknownSymbol)
}
