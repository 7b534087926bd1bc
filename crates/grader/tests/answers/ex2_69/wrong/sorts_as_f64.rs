//! Sorts by weights that are rounded to an `f64`.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set.push(merged);
        set.sort_by(|a, b| (weight(a) as f64).total_cmp(&(weight(b) as f64)));
    }
    set.pop()
}
