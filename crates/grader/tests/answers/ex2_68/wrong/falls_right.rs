//! Takes "not on the left" for "on the right".

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    match tree {
        Tree::Leaf(_) => Ok(Vec::new()),
        Tree::Branch(branch) => {
            let (left, right) = (left_branch(branch), right_branch(branch));
            if symbols(left).contains(symbol) {
                Ok([vec![Bit::Zero], encode_symbol(symbol, left)?].concat())
            } else {
                Ok([vec![Bit::One], encode_symbol(symbol, right)?].concat())
            }
        }
    }
}
