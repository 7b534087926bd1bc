//! Takes the symbols to be in alphabetical order.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    if !symbols(tree).contains(symbol) {
        return Err(UnknownSymbol);
    }
    let mut code = Vec::new();
    let mut here = tree;
    while let Tree::Branch(branch) = here {
        let bit = if symbols(left_branch(branch))
            .last()
            .is_some_and(|last| format!("{symbol:?}") <= format!("{last:?}"))
        {
            Bit::Zero
        } else {
            Bit::One
        };
        code.push(bit);
        here = choose_branch(bit, branch);
    }
    Ok(code)
}
