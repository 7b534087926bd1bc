//! Takes two trees for granted.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    loop {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        if set.is_empty() {
            return Some(merged);
        }
        set = adjoin_set(merged, set);
    }
}
