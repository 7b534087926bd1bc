//! What all Huffman trees for the books' weights have in common. Ties and sides are free, so no
//! test here looks at the shape.

use code_tree::samples::*;
use code_tree::*;
use ex2_69::generate_huffman_tree;
use pretty_assertions::assert_eq;
use rstest::rstest;

type Pairs = Vec<(&'static str, Frequency)>;

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.69");
}

fn sorted_pairs(tree: &Tree<&'static str>) -> Pairs {
    let mut pairs: Pairs = leaves(tree)
        .map(|(leaf, _)| (*symbol_leaf(leaf), weight_leaf(leaf)))
        .collect();
    pairs.sort();
    pairs
}

#[rstest]
#[case::sample("sample", SAMPLE_PAIRS.to_vec())]
#[case::sicp("sicp_figure", sorted_pairs(&sicp_figure_tree()))]
#[case::clrs("clrs_figure", sorted_pairs(&clrs_figure_tree()))]
#[case::song("song", ROCK_PAIRS.to_vec())]
#[case::all_equal("all_equal", vec![("A", 1), ("B", 1), ("C", 1), ("D", 1)])]
fn cost_and_merges(#[case] snapshot: &str, #[case] mut pairs: Pairs) {
    announce(&format!("{pairs:?}"));
    let tree = generate_huffman_tree(&pairs).expect("there are pairs");
    pairs.sort();
    assert_eq!(sorted_pairs(&tree), pairs);

    let summary = format!("cost {}, merges {:?}", cost(&tree), merge_weights(&tree));
    insta::assert_snapshot!(snapshot, summary);
}

#[test]
fn a_single_pair_gives_its_leaf() {
    let pairs = [("A", 1)];
    announce(&format!("{pairs:?}"));
    assert_eq!(generate_huffman_tree(&pairs), Some(make_leaf("A", 1)));
}
