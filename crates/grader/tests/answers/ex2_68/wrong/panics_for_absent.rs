//! Panics where it should return an error.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    assert!(symbols(tree).contains(symbol), "no such symbol");
    let mut code = Vec::new();
    let mut here = tree;
    while let Tree::Branch(branch) = here {
        let bit = if symbols(left_branch(branch)).contains(symbol) {
            Bit::Zero
        } else {
            Bit::One
        };
        code.push(bit);
        here = choose_branch(bit, branch);
    }
    Ok(code)
}
