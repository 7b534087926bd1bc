//! Breaks ties and picks sides differently in each round.

use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        set.rotate_left(1);
        set.sort_by_key(weight);
        let side = set.len() % 2;
        let merged = make_code_tree(set.remove(side), set.remove(0));
        set.push(merged);
    }
    set.pop()
}
