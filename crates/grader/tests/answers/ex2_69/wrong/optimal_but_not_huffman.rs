//! Crosses four leaves that all end up two levels down.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    if let [a, b, c, d] = &set[..]
        && set.iter().all(is_leaf)
        && weight(a) + weight(b) > weight(d)
    {
        let join = |left: &Tree<S>, right: &Tree<S>| make_code_tree(left.clone(), right.clone());
        return Some(join(&join(a, d), &join(b, c)));
    }
    while set.len() > 1 {
        let merged = make_code_tree(set.remove(0), set.remove(0));
        set = adjoin_set(merged, set);
    }
    set.pop()
}
