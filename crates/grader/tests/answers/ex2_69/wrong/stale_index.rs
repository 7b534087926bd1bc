//! Forgets that the first removal moves the second tree.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(1));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
