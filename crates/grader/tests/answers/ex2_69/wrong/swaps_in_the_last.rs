//! Takes trees out in a way that spoils the order.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = join(set.remove(0), set.swap_remove(0));
        set = adjoin_set(merged, set);
    }
    set.pop()
}

/// It knows less about a symbol than its caller does.
fn join<S: Clone>(left: Tree<S>, right: Tree<S>) -> Tree<S> {
    make_code_tree(left, right)
}
