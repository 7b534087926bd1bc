//! The right codes, costs and trees, computed without the worked solutions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use code_tree::*;

use crate::question::{Pairs, Word};

/// Each symbol with its code, from left to right.
pub fn codes(tree: &Tree<Word>) -> Vec<(&Word, Vec<Bit>)> {
    let mut code = Vec::new();
    let mut codes = Vec::new();
    for (leaf, depth) in leaves(tree) {
        // Each code is the one before plus 1, cut or padded with zeros to the leaf's depth.
        if let Some(last_zero) = code.iter().rposition(|&bit| bit == Bit::Zero) {
            code.truncate(last_zero);
            code.push(Bit::One);
        }
        code.resize(depth, Bit::Zero);
        codes.push((symbol_leaf(leaf), code.clone()));
    }
    codes
}

/// The two weights in each of Huffman's merges, which are the same however ties are broken.
pub fn merges(frequencies: &[Frequency]) -> Vec<[Weight; 2]> {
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

pub fn best_cost(frequencies: &[Frequency]) -> Weight {
    merges(frequencies).as_flattened().iter().sum()
}

pub fn best_tree(pairs: &Pairs) -> Option<Tree<Word>> {
    let leaf = |(symbol, frequency): &(Word, _)| make_leaf(symbol.clone(), *frequency);
    let mut forest: Vec<Tree<Word>> = pairs.iter().rev().map(leaf).collect();
    while forest.len() > 1 {
        forest.sort_by_key(weight);
        let merged = forest.drain(..2).reduce(make_code_tree);
        forest.extend(merged);
    }
    forest.pop()
}

/// Whether always merging the two lightest trees could build `tree`.
pub fn is_huffman_tree(tree: &Tree<Word>) -> bool {
    let mut made: Vec<_> = nodes(tree)
        .filter_map(|(node, _)| subtrees(node))
        .map(sorted_weights)
        .collect();
    made.sort_unstable();
    made == merges(
        &leaves(tree)
            .map(|(leaf, _)| weight_leaf(leaf))
            .collect::<Vec<_>>(),
    )
}

pub fn subtrees(node: &Tree<Word>) -> Option<[&Tree<Word>; 2]> {
    match node {
        Tree::Branch(branch) => Some([left_branch(branch), right_branch(branch)]),
        Tree::Leaf(_) => None,
    }
}

pub fn sorted_weights(sides: [&Tree<Word>; 2]) -> [Weight; 2] {
    let [left, right] = sides.map(weight);
    [left.min(right), left.max(right)]
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::checks::inputs::{lettered, owned_tree};

    /// Every tree that merges can build. `allowed` gets the other trees and the heavier weight.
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
                let pairs = lettered(&frequencies);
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
                assert_eq!(Some(best_cost(&frequencies)), least);
                assert_eq!(best_tree(&pairs).as_ref().map(cost), least);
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
        let tree = owned_tree(&samples::sicp_figure_tree());
        let codes: Vec<String> = codes(&tree)
            .iter()
            .map(|(_, code)| bit_string(code))
            .collect();
        assert_eq!(codes.join(" "), "0 100 1010 1011 1100 1101 1110 1111");
    }
}
