//! The two trees that the book asks for, and the formulas beside real trees.

use code_tree::*;
use ex2_71::{doubling_tree, least_frequent_bits, most_frequent_bits};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Sides are free, so every tree is turned the same way before it is looked at.
fn lighter_side_first(n: u32) -> Tree<u32> {
    let join = |a: Tree<u32>, b: Tree<u32>| match weight(&a) < weight(&b) {
        true => make_code_tree(a, b),
        false => make_code_tree(b, a),
    };
    let tree = doubling_tree(n).expect("there are symbols");
    fold(&tree, |leaf| Tree::Leaf(leaf.clone()), join)
}

#[rstest]
fn the_sketches(#[values(5, 10)] n: u32) {
    insta::assert_snapshot!(format!("tree_of_{n}"), draw(&lighter_side_first(n)));
}

#[rstest]
fn the_formulas_fit_the_tree(#[values(2, 5, 10, 64)] n: u32) {
    let tree = lighter_side_first(n);
    let depths: Vec<u32> = leaves(&tree).map(|(_, depth)| depth as u32).collect();
    assert_eq!(Some(&least_frequent_bits(n)), depths.first());
    assert_eq!(Some(&most_frequent_bits(n)), depths.last());
}
