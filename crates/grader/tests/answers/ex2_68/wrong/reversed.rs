//! Collects the bits on the way back up.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    if !symbols(tree).contains(symbol) {
        return Err(UnknownSymbol);
    }
    let mut code = Vec::new();
    let mut here = tree;
    while let Tree::Branch(branch) = here {
        let bit = if symbols(left_branch(branch)).contains(symbol) {
            Bit::Zero
        } else {
            Bit::One
        };
        code.insert(0, bit);
        here = choose_branch(bit, branch);
    }
    Ok(code)
}
