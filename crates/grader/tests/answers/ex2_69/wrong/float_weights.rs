//! Compares weights as floating-point numbers.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set.insert(
            set.partition_point(|other| (weight(other) as f64) < weight(&merged) as f64),
            merged,
        );
    }
    set.pop()
}
