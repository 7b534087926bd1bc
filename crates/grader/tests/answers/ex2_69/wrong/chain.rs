//! Never puts the merged tree back in order.

use code_tree::*;

pub fn successive_merge<S: Symbol>(set: Vec<Tree<S>>) -> Option<Tree<S>> {
    set.into_iter().reduce(make_code_tree)
}
