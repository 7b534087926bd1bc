//! Exercise 2.68: from symbols to bits.

use code_tree::*;

/// The bits that lead from the root of `tree` to the leaf of `symbol`.
pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let holds = |tree| symbols(tree).contains(symbol);
    let mut code = Vec::new();
    let mut here = tree;
    while let Tree::Branch(branch) = here {
        let bit = [Bit::Zero, Bit::One]
            .into_iter()
            .find(|&bit| holds(choose_branch(bit, branch)))
            .ok_or(UnknownSymbol)?;
        code.push(bit);
        here = choose_branch(bit, branch);
    }
    // A tree of one leaf has no branch at which the symbol was looked for.
    if is_leaf(tree) && !holds(tree) {
        return Err(UnknownSymbol);
    }
    Ok(code)
}

/// Given: the codes of a message's symbols, one after another.
pub fn encode<S: Symbol>(message: &[S], tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut bits = Vec::new();
    for symbol in message {
        bits.extend(encode_symbol(symbol, tree)?);
    }
    Ok(bits)
}
