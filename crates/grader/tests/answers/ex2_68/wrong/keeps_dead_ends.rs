//! Never takes a bit back.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut code = Vec::new();
    find(symbol, tree, &mut code)
        .then_some(code)
        .ok_or(UnknownSymbol)
}

fn find<S: PartialEq>(symbol: &S, tree: &Tree<S>, code: &mut Vec<Bit>) -> bool {
    match tree {
        Tree::Leaf(leaf) => symbol_leaf(leaf) == symbol,
        Tree::Branch(branch) => [Bit::Zero, Bit::One].into_iter().any(|bit| {
            code.push(bit);
            find(symbol, choose_branch(bit, branch), code)
        }),
    }
}
