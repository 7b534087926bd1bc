//! Computes the correct codes, costs and trees against which answers are checked. It does not use
//! the exercises' worked solutions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use code_tree::*;

use crate::question::{Pairs, Word};

/// Returns each symbol of `tree` with its code, from left to right. The codes are computed from the
/// depths of the leaves alone: each code is the previous code plus 1, cut or padded with zeros to
/// the leaf's depth.
pub fn codeword_of_each_symbol(tree: &Tree<Word>) -> Vec<(&Word, Vec<Bit>)> {
    let mut code = Vec::new();
    let mut codes = Vec::new();
    for (leaf, depth) in leaves(tree) {
        if let Some(last_zero) = code.iter().rposition(|&bit| bit == Bit::Zero) {
            code.truncate(last_zero);
            code.push(Bit::One);
        }
        code.resize(depth, Bit::Zero);
        codes.push((symbol_leaf(leaf), code.clone()));
    }
    codes
}

/// Returns the two weights that Huffman's algorithm joins in each merge, in order. The result is
/// the same however ties are broken.
pub fn weights_in_each_huffman_merge(frequencies: &[Frequency]) -> Vec<[Weight; 2]> {
    let mut heap: BinaryHeap<_> = frequencies
        .iter()
        .map(|&n| Reverse(Weight::from(n)))
        .collect();
    let mut merges = Vec::new();
    while let (Some(Reverse(a)), Some(Reverse(b))) = (heap.pop(), heap.pop()) {
        merges.push([a, b]);
        heap.push(Reverse(a + b));
    }
    merges
}

/// Returns the lowest cost that a code tree for these frequencies can have. The cost is the sum of
/// each frequency times the length of its code.
pub fn optimal_total_encoded_bits(frequencies: &[Frequency]) -> Weight {
    weights_in_each_huffman_merge(frequencies)
        .as_flattened()
        .iter()
        .sum()
}

/// Builds a Huffman tree for `pairs`, which a report can show beside a wrong tree. Returns `None`
/// if there are no pairs.
pub fn build_optimal_tree(pairs: &Pairs) -> Option<Tree<Word>> {
    let leaf = |(symbol, frequency): &(Word, _)| make_leaf(symbol.clone(), *frequency);
    let mut forest: Vec<Tree<Word>> = pairs.iter().rev().map(leaf).collect();
    while forest.len() > 1 {
        forest.sort_by_key(weight);
        let merged = forest.drain(..2).reduce(make_code_tree);
        forest.extend(merged);
    }
    forest.pop()
}

/// Returns whether `tree` could have been built by always merging the two lightest trees.
pub fn is_huffman_tree(tree: &Tree<Word>) -> bool {
    let mut made: Vec<_> = nodes(tree)
        .filter_map(|(node, _)| subtrees(node))
        .map(sorted_weights)
        .collect();
    made.sort_unstable();
    made == weights_in_each_huffman_merge(
        &leaves(tree)
            .map(|(leaf, _)| weight_leaf(leaf))
            .collect::<Vec<_>>(),
    )
}

/// Returns the left and right subtrees of `node`, or `None` if it is a leaf.
pub fn subtrees(node: &Tree<Word>) -> Option<[&Tree<Word>; 2]> {
    match node {
        Tree::Branch(branch) => Some([left_branch(branch), right_branch(branch)]),
        Tree::Leaf(_) => None,
    }
}

/// Returns the weights of two trees, with the smaller weight first.
pub fn sorted_weights(sides: [&Tree<Word>; 2]) -> [Weight; 2] {
    let [left, right] = sides.map(weight);
    [left.min(right), left.max(right)]
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::checks::inputs::{pair_letters_with_frequencies, to_tree_with_owned_symbols};

    /// Returns every tree that can be built from `forest` by merging two trees at a time. `allowed`
    /// approves each merge, given the remaining trees and the heavier of the two weights.
    fn all_trees(
        forest: &[Tree<Word>],
        allowed: fn(&[Tree<Word>], Weight) -> bool,
    ) -> Vec<Tree<Word>> {
        if forest.len() == 1 {
            return forest.to_vec();
        }
        let mut trees = Vec::new();
        for second in 1..forest.len() {
            for first in 0..second {
                let mut rest = forest.to_vec();
                let (b, a) = (rest.remove(second), rest.remove(first));
                if allowed(&rest, weight(&a).max(weight(&b))) {
                    rest.push(make_code_tree(a, b));
                    rest.sort_by_key(|tree| symbols(tree)[0].clone());
                    trees.extend(all_trees(&rest, allowed));
                }
            }
        }
        trees
    }

    #[test]
    fn the_oracle_agrees_with_brute_force() {
        for n in 1..=5 {
            for number in 0..4_u64.pow(n) {
                let frequencies: Vec<u64> = (0..n).map(|k| number / 4_u64.pow(k) % 4).collect();
                if !frequencies.is_sorted() {
                    continue;
                }
                let pairs = pair_letters_with_frequencies(&frequencies);
                let forest: Vec<_> = pairs
                    .iter()
                    .map(|(s, n)| make_leaf(s.clone(), *n))
                    .collect();
                let every = all_trees(&forest, |_, _| true);
                let huffman: HashSet<String> = all_trees(&forest, |rest, heavier| {
                    rest.iter().all(|t| weight(t) >= heavier)
                })
                .iter()
                .map(Tree::to_string)
                .collect();

                let least = every.iter().map(cost).min();
                assert_eq!(Some(optimal_total_encoded_bits(&frequencies)), least);
                assert_eq!(build_optimal_tree(&pairs).as_ref().map(cost), least);
                for tree in every {
                    let expected = huffman.contains(&tree.to_string());
                    assert_eq!(is_huffman_tree(&tree), expected, "{tree}");
                    assert_eq!(is_huffman_tree(&mirror(&tree)), expected, "{tree}");
                }
            }
        }
    }

    #[test]
    fn codes_are_those_of_the_figure() {
        let tree = to_tree_with_owned_symbols(&samples::sicp_figure_tree());
        let codes: Vec<String> = codeword_of_each_symbol(&tree)
            .iter()
            .map(|(_, code)| bit_string(code))
            .collect();
        assert_eq!(codes.join(" "), "0 100 1010 1011 1100 1101 1110 1111");
    }
}
