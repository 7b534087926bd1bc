//! Compares the low 32 bits of the weights.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set.push(merged);
        set.sort_by_key(|tree| weight(tree) as u32);
    }
    set.pop()
}
