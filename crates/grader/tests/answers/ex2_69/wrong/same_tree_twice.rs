//! Merges the lightest tree with itself.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set[0].clone(), set[0].clone());
        set.drain(..2);
        set = adjoin_set(merged, set);
    }
    set.pop()
}
