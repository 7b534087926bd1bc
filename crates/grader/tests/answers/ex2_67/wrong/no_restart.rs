//! Stays at the branch above a leaf.

use code_tree::*;

pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    let (mut message, mut here) = (Vec::new(), tree);
    for &bit in bits {
        let Tree::Branch(branch) = here else {
            return Err(DecodeError::NoBranch);
        };
        match choose_branch(bit, branch) {
            Tree::Leaf(leaf) => message.push(symbol_leaf(leaf).clone()),
            side => here = side,
        }
    }
    Ok(message)
}
