//! Merges from the wrong end.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.pop()?, set.pop()?);
        set = adjoin_set(merged, set);
    }
    set.pop()
}
