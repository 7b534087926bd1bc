//! The two trees that the book asks for, and the formulas beside real trees.

use code_tree::*;
use ex2_71::{doubling_tree, least_frequent_bits, most_frequent_bits};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.71");
}

/// Sides are free, so every tree is turned the same way before it is looked at.
fn lighter_side_first(n: u32) -> Tree<u32> {
    announce(&format!("n = {n}"));
    let join = |a: Tree<u32>, b: Tree<u32>| {
        if weight(&a) < weight(&b) {
            make_code_tree(a, b)
        } else {
            make_code_tree(b, a)
        }
    };
    let tree = doubling_tree(n).expect("there are symbols");
    fold(&tree, |leaf| Tree::Leaf(leaf.clone()), join)
}

#[rstest]
fn the_sketches(#[values(5, 10)] n: u32) {
    let tree = lighter_side_first(n);
    let sums_of_the_lightest: Vec<Weight> = (2..=n).map(|count| (1 << count) - 1).collect();
    assert_eq!(merge_weights(&tree), sums_of_the_lightest);
    insta::assert_snapshot!(format!("tree_of_{n}"), draw(&tree));
}

#[rstest]
fn the_formulas_fit_the_tree(#[values(2, 5, 10, 64)] n: u32) {
    let tree = lighter_side_first(n);
    let depths: Vec<u32> = leaves(&tree).map(|(_, depth)| depth as u32).collect();
    let stated = [least_frequent_bits(n), most_frequent_bits(n)];
    assert!(
        stated == [depths[0], depths[depths.len() - 1]],
        "you state {stated:?} bits for the least and the most frequent symbol, which does not fit\n{}",
        draw(&tree)
    );
}
