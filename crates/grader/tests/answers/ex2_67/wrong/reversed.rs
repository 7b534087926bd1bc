//! Puts each symbol in front.

use code_tree::*;

pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    let mut message = Vec::new();
    let mut here = tree;
    for &bit in bits {
        if let Tree::Branch(branch) = here {
            here = choose_branch(bit, branch);
        }
        if let Tree::Leaf(leaf) = here {
            message.insert(0, symbol_leaf(leaf).clone());
            here = tree;
        }
    }
    Ok(message)
}
