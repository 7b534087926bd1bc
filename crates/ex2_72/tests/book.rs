//! The stated orders, beside the comparisons that `encode_symbol` makes. The counts differ from
//! one right `encode_symbol` to the next, so only the trees are snapshotted.

use code_tree::growth::{Counted, Growth};
use code_tree::*;
use ex2_72::{book_tree, comparisons, least_frequent_growth, most_frequent_growth};
use pretty_assertions::assert_eq;
use rstest::rstest;

type Turn = fn(&Tree<Counted<u32>>) -> Tree<Counted<u32>>;

const TEXTBOOK: [(Growth, Growth); 2] = [
    (Growth::Constant, Growth::Quadratic),
    (Growth::Linear, Growth::Quadratic),
];

fn measured(turn: Turn) -> (Growth, Growth) {
    let trees = [10, 20, 40].map(|n| (n, turn(&book_tree(n).unwrap())));
    let most = trees.each_ref().map(|(n, tree)| comparisons(n - 1, tree));
    let least = trees.each_ref().map(|(_, tree)| comparisons(0, tree));
    (Growth::of(most), Growth::of(least))
}

#[rstest]
#[case::book("book_tree", Tree::clone)]
#[case::mirrored("mirrored_tree", mirror)]
fn the_trees_measured(#[case] snapshot: &str, #[case] turn: Turn) {
    let tree = turn(&book_tree(5).unwrap());
    assert_eq!(merge_weights(&tree), [3, 7, 15, 31]);
    insta::assert_snapshot!(snapshot, draw(&tree));
}

#[test]
fn the_orders_are_measured_ones_or_the_textbooks() {
    let stated = (most_frequent_growth(), least_frequent_growth());
    let measured = [measured(Tree::clone), measured(mirror)];
    assert!(
        measured.contains(&stated) || TEXTBOOK.contains(&stated),
        "you state {stated:?}; `cargo xtask run 2.72` shows what your code does"
    );
}
