//! Leaves out symbols that never occur.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    if set.len() > 1 {
        set.retain(|tree| weight(tree) > 0);
    }
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
