//! Looks at the first 40 places only.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        let lighter = set
            .iter()
            .take(40)
            .filter(|other| weight(other) <= weight(&merged));
        set.insert(lighter.count(), merged);
    }
    set.pop()
}
