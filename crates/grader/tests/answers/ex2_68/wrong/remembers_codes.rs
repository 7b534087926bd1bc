//! Keeps the first code that a symbol ever had.

use std::collections::BTreeMap;
use std::sync::Mutex;

use code_tree::*;

static TABLE: Mutex<BTreeMap<String, Vec<Bit>>> = Mutex::new(BTreeMap::new());

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    if !symbols(tree).contains(symbol) {
        return Err(UnknownSymbol);
    }
    let mut table = TABLE.lock().unwrap();
    let mut pending = vec![(tree, Vec::new())];
    while let Some((node, code)) = pending.pop() {
        match node {
            Tree::Leaf(leaf) => drop(
                table
                    .entry(format!("{:?}", symbol_leaf(leaf)))
                    .or_insert(code)
                    .clone(),
            ),
            Tree::Branch(branch) => pending.extend(
                [Bit::Zero, Bit::One]
                    .map(|bit| (choose_branch(bit, branch), [&code[..], &[bit]].concat())),
            ),
        }
    }
    Ok(table[&format!("{symbol:?}")].clone())
}
