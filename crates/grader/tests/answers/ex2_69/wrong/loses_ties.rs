//! Treats a merged tree as a duplicate of one that weighs the same.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        if set.iter().all(|other| weight(other) != weight(&merged)) {
            set = adjoin_set(merged, set);
        }
    }
    set.pop()
}
