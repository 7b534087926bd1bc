//! Tries every pair in every round.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let pairs = (1..set.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let (a, b) = pairs.min_by_key(|&(a, b)| weight(&set[a]) + weight(&set[b]))?;
        let merged = make_code_tree(set.remove(b), set.remove(a));
        set.insert(0, merged);
    }
    set.pop()
}
