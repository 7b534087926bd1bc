use code_tree::*;

pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        set.reverse();
    }
    set.pop()
}
