//! Exercise 2.67: from bits to symbols.

use code_tree::*;

/// The message that `bits` encode in `tree`.
pub fn decode<S: Symbol>(bits: &[Bit], tree: &Tree<S>) -> Result<Vec<S>, DecodeError> {
    let mut message = Vec::new();
    let mut here = tree;
    for &bit in bits {
        let Tree::Branch(branch) = here else {
            return Err(DecodeError::NoBranch);
        };
        here = choose_branch(bit, branch);
        if let Tree::Leaf(leaf) = here {
            message.push(symbol_leaf(leaf).clone());
            here = tree;
        }
    }
    let back_at_the_root = std::ptr::eq(here, tree);
    if back_at_the_root {
        Ok(message)
    } else {
        Err(DecodeError::UnfinishedCode)
    }
}
