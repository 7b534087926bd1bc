//! Measures of how good a code is. They do not depend on how ties between equal weights were
//! broken, or on which side of a branch is the left one.

use crate::{Frequency, Tree, Weight, is_leaf, leaves, nodes, symbols, weight, weight_leaf};

/// Returns the number of bits in a message where each symbol occurs as often as its weight says.
///
/// The cost is the sum of weight times depth over all leaves, which Cormen et al. call B(T).
///
/// ```
/// assert_eq!(code_tree::cost(&code_tree::samples::sample_tree()), 14);
/// ```
pub fn cost<S>(tree: &Tree<S>) -> Weight {
    leaves(tree)
        .map(|(leaf, depth)| Weight::from(weight_leaf(leaf)) * depth as Weight)
        .sum()
}

/// Returns the number of bits in a message where each of the tree's symbols occurs as often as its
/// weight says, if the shortest fixed-length code is used. Compare it with [`cost`].
///
/// ```
/// assert_eq!(code_tree::fixed_cost(&code_tree::samples::sample_tree()), 16);
/// ```
pub fn fixed_cost<S>(tree: &Tree<S>) -> Weight {
    weight(tree) * Weight::from(symbols(tree).len().next_power_of_two().ilog2())
}

/// Returns the weight of every branch, lightest first. These weights add up to the [`cost`].
///
/// ```
/// assert_eq!(code_tree::merge_weights(&code_tree::samples::sample_tree()), [2, 4, 8]);
/// ```
pub fn merge_weights<S>(tree: &Tree<S>) -> Vec<Weight> {
    let mut weights: Vec<Weight> = nodes(tree)
        .filter(|(node, _)| !is_leaf(node))
        .map(|(node, _)| weight(node))
        .collect();
    weights.sort_unstable();
    weights
}

/// Returns a lower bound on the [`cost`], in bits, of encoding a message with these symbol
/// frequencies in any code. The bound is their Shannon entropy times their sum.
///
/// ```
/// assert_eq!(code_tree::entropy_bound(&[4, 2, 1, 1]), 14.0);
/// ```
pub fn entropy_bound(frequencies: &[Frequency]) -> f64 {
    let occurring = frequencies.iter().filter(|&&n| n > 0).map(|&n| n as f64);
    let total: f64 = occurring.clone().sum();
    occurring.fold(0.0, |bits, n| bits + n * (total / n).log2())
}
