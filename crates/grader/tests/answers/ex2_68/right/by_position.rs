//! Finds the place of the symbol once, then steers by counting.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    let mut place = symbols(tree)
        .iter()
        .position(|other| other == symbol)
        .ok_or(UnknownSymbol)?;
    let (mut code, mut here) = (Vec::new(), tree);
    while let Tree::Branch(branch) = here {
        let on_the_left = symbols(left_branch(branch)).len();
        let bit = if place < on_the_left {
            Bit::Zero
        } else {
            place -= on_the_left;
            Bit::One
        };
        code.push(bit);
        here = choose_branch(bit, branch);
    }
    Ok(code)
}
