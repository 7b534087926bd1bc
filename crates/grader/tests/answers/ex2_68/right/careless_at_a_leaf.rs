//! Searches right before left, and gives any symbol the empty code in a one-leaf tree.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let Tree::Branch(branch) = tree else {
        return Ok(Vec::new());
    };
    for bit in [Bit::One, Bit::Zero] {
        let side = choose_branch(bit, branch);
        if symbols(side).contains(symbol) {
            return Ok([vec![bit], encode_symbol(symbol, side)?].concat());
        }
    }
    Err(UnknownSymbol)
}
