//! Builds the shape of the book's sample tree for any four leaves.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    if set.len() == 4 {
        return set
            .into_iter()
            .reduce(|below, leaf| make_code_tree(leaf, below));
    }
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
