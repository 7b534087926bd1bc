//! Lets a failed search of a left branch end the whole search.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    search(symbol, tree)?.ok_or(UnknownSymbol)
}

fn search<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Option<Vec<Bit>>, UnknownSymbol> {
    let Tree::Branch(branch) = tree else {
        return Ok(symbols(tree).contains(symbol).then(Vec::new));
    };
    for bit in [Bit::Zero, Bit::One] {
        if let Some(rest) = search(symbol, choose_branch(bit, branch))? {
            return Ok(Some([vec![bit], rest].concat()));
        }
    }
    Err(UnknownSymbol)
}
