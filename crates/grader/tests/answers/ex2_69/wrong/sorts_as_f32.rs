//! Sorts by weights that are rounded to an `f32`.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set.push(merged);
        set.sort_by(|a, b| (weight(a) as f32).total_cmp(&(weight(b) as f32)));
    }
    set.pop()
}
