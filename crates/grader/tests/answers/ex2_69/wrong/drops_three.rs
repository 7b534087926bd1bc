//! Takes three trees out of the set in each round.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set[0].clone(), set[1].clone());
        set.drain(..set.len().min(3));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
