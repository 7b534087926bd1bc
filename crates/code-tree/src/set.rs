//! Sets of trees, kept as lists in order of rising weight.

use crate::{Frequency, Tree, make_leaf, weight};

/// Inserts `tree` into `set`, a list of trees in order of rising weight, and returns the list. The
/// new tree goes after every tree that weighs the same or less.
///
/// ```
/// use code_tree::*;
///
/// let set = make_leaf_set(&[("A", 1), ("C", 3)]);
/// let set = adjoin_set(make_leaf("B", 1), set);
/// assert_eq!(set, [make_leaf("A", 1), make_leaf("B", 1), make_leaf("C", 3)]);
/// ```
#[must_use = "the new set is returned"]
pub fn adjoin_set<S>(tree: Tree<S>, mut set: Vec<Tree<S>>) -> Vec<Tree<S>> {
    let heavier = set.iter().position(|other| weight(other) > weight(&tree));
    set.insert(heavier.unwrap_or(set.len()), tree);
    set
}

/// Makes a leaf for each pair of a symbol and its frequency, and returns the leaves, lightest
/// first. As in the book, leaves of equal weight come out in the reverse of their order in `pairs`.
///
/// ```
/// use code_tree::*;
///
/// let set = make_leaf_set(&[("A", 4), ("C", 1), ("D", 1)]);
/// assert_eq!(set, [make_leaf("D", 1), make_leaf("C", 1), make_leaf("A", 4)]);
/// ```
pub fn make_leaf_set<S: Clone>(pairs: &[(S, Frequency)]) -> Vec<Tree<S>> {
    pairs.iter().rfold(Vec::new(), |set, (symbol, frequency)| {
        adjoin_set(make_leaf(symbol.clone(), *frequency), set)
    })
}
