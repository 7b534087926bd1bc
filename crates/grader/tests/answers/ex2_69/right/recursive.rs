//! Recurses on a slice, and panics when there is nothing to merge.

use code_tree::*;

pub fn successive_merge<S: Symbol>(set: Vec<Tree<S>>) -> Option<Tree<S>> {
    match &set[..] {
        [] => panic!("no trees"),
        [only] => Some(only.clone()),
        [a, b, rest @ ..] => successive_merge(adjoin_set(
            make_code_tree(a.clone(), b.clone()),
            rest.to_vec(),
        )),
    }
}
