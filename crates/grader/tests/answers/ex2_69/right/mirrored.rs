//! Puts the lighter tree on the right.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let (lighter, heavier) = (set.remove(0), set.remove(0));
        let merged = make_code_tree(heavier, lighter);
        set = adjoin_set(merged, set);
    }
    set.pop()
}
