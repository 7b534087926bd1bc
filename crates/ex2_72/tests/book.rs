//! The stated orders, beside the comparisons that `encode_symbol` makes. The counts differ from
//! one right `encode_symbol` to the next, so only the trees are snapshotted.

use code_tree::growth::{Counted, Growth, doubling_chain};
use code_tree::*;
use ex2_72::{book_tree, comparisons, least_frequent_growth, most_frequent_growth};
use pretty_assertions::assert_eq;
use rstest::rstest;

type Turn = fn(&Tree<Counted<u32>>) -> Tree<Counted<u32>>;

const USUAL_PAIRS: [(Growth, Growth); 2] = [
    (Growth::Constant, Growth::Quadratic),
    (Growth::Linear, Growth::Quadratic),
];

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.72");
}

fn measured(turn: Turn) -> Option<(Growth, Growth)> {
    let trees = Growth::SIZES.map(|n| (n, turn(&doubling_chain(n).unwrap())));
    let most = trees.each_ref().map(|(n, tree)| comparisons(n - 1, tree));
    let least = trees.each_ref().map(|(_, tree)| comparisons(0, tree));
    // However few symbols are compared, a code takes a step for each of its bits.
    Some((Growth::fit(most)?, Growth::fit(least)?.max(Growth::Linear)))
}

#[rstest]
#[case::book("book_tree", Tree::clone)]
#[case::mirrored("mirrored_tree", mirror)]
fn the_trees_measured(#[case] snapshot: &str, #[case] turn: Turn) {
    announce("n = 5");
    let tree = turn(&book_tree(5).unwrap());
    assert_eq!(merge_weights(&tree), [3, 7, 15, 31]);
    insta::assert_snapshot!(snapshot, draw(&tree));
}

#[test]
fn the_orders_are_measured_ones_or_usual_ones() {
    announce(&format!("your encode_symbol, for n in {:?}", Growth::SIZES));
    let stated = (most_frequent_growth(), least_frequent_growth());
    let measured = [measured(Tree::clone), measured(mirror)];
    assert!(
        measured.contains(&Some(stated)) || USUAL_PAIRS.contains(&stated),
        "you state {stated:?}, which is neither what your code does nor a usual worst-case answer"
    );
}
