//! Only recognises the symbol in a left leaf.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    match tree {
        Tree::Leaf(leaf) => {
            if symbol_leaf(leaf) == symbol {
                Ok(Vec::new())
            } else {
                Err(UnknownSymbol)
            }
        }
        Tree::Branch(branch) => {
            let (left, right) = (left_branch(branch), right_branch(branch));
            if symbols(left) == std::slice::from_ref(symbol) {
                Ok(vec![Bit::Zero])
            } else {
                Ok([vec![Bit::One], encode_symbol(symbol, right)?].concat())
            }
        }
    }
}
