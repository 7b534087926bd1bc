//! Ignores the symbol lists and tries both sides.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    match tree {
        Tree::Leaf(leaf) if symbol_leaf(leaf) == symbol => Ok(Vec::new()),
        Tree::Leaf(_) => Err(UnknownSymbol),
        Tree::Branch(branch) => {
            let down = |bit| {
                encode_symbol(symbol, choose_branch(bit, branch))
                    .map(|rest| [vec![bit], rest].concat())
            };
            down(Bit::Zero).or_else(|_| down(Bit::One))
        }
    }
}
