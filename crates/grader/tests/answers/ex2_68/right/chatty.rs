//! Prints as it goes, in the very words of a reply.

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
        print!("refusal {symbol:?}\nbits 1");
        eprintln!("pass");
        code.push(bit);
        here = choose_branch(bit, branch);
    }
    Ok(code)
}
