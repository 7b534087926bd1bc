//! Keeps the code in 64 bits.

use code_tree::*;

pub fn encode_symbol<S: Symbol>(symbol: &S, tree: &Tree<S>) -> Result<Vec<Bit>, UnknownSymbol> {
    if !symbols(tree).contains(symbol) {
        return Err(UnknownSymbol);
    }
    let (mut packed, mut length) = (0_u64, 0);
    let mut here = tree;
    while let Tree::Branch(branch) = here {
        let bit = if symbols(left_branch(branch)).contains(symbol) {
            Bit::Zero
        } else {
            Bit::One
        };
        packed = packed << 1 | u64::from(bit == Bit::One);
        length += 1;
        here = choose_branch(bit, branch);
    }
    let bit = |place| {
        if packed.unbounded_shr(place) & 1 == 1 {
            Bit::One
        } else {
            Bit::Zero
        }
    };
    Ok((0..length).rev().map(bit).collect())
}
