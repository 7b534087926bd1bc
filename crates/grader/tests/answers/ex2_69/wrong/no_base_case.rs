//! Goes on merging when one tree is left.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while !set.is_empty() {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
