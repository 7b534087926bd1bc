//! Exercise 2.69: from frequencies to a tree.

use code_tree::*;

/// Merges a set of trees, ordered by rising weight, into one Huffman tree. An empty set has none.
pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() > 1 {
        let lightest = set.remove(0);
        let next_lightest = set.remove(0);
        set = adjoin_set(make_code_tree(lightest, next_lightest), set);
    }
    set.pop()
}

/// Given: the Huffman tree for some symbols and their frequencies.
pub fn generate_huffman_tree<S: Symbol>(pairs: &[(S, Frequency)]) -> Option<Tree<S>> {
    successive_merge(make_leaf_set(pairs))
}
