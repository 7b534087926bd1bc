//! The books' figures, exact texts, and the extremes of depth and weight.

use std::hash::{BuildHasher, RandomState};

use code_tree::growth::{Counted, Growth, count_comparisons};
use code_tree::samples::*;
use code_tree::*;
use pretty_assertions::assert_eq;
use rstest::rstest;

#[rstest]
#[case::sample(sample_tree(), 14, 16, &[2, 4, 8])]
#[case::sicp(sicp_figure_tree(), 41, 51, &[2, 2, 2, 4, 5, 9, 17])]
#[case::clrs(clrs_figure_tree(), 224, 300, &[14, 25, 30, 55, 100])]
#[case::one_leaf(make_leaf("A", 3), 0, 0, &[])]
fn costs(
    #[case] tree: Tree<&str>,
    #[case] variable: Weight,
    #[case] fixed: Weight,
    #[case] merges: &[Weight],
) {
    assert_eq!((cost(&tree), fixed_cost(&tree)), (variable, fixed));
    assert_eq!(merge_weights(&tree), merges);
}

#[rstest]
#[case::song(&ROCK_PAIRS.map(|(_, frequency)| frequency), "82.83")]
#[case::zeros_add_nothing(&[0, 3, 3], "6.00")]
#[case::nothing(&[], "0.00")]
fn entropy(#[case] frequencies: &[Frequency], #[case] bits: &str) {
    assert_eq!(format!("{:.2}", entropy_bound(frequencies)), bits);
}

#[test]
fn a_drawing_keeps_its_lines_under_forks_of_any_width() {
    let drawing = "\
100─┬─a 45
    └─55─┬─25─┬─c 12
         │    └─b 13
         └─30─┬─14─┬─f 5
              │    └─e 9
              └─d 16";
    assert_eq!(draw(&clrs_figure_tree()), drawing);
}

#[test]
fn list_notation() {
    assert_eq!(
        sample_tree().to_string(),
        "((leaf A 4) ((leaf B 2) ((leaf D 1) (leaf C 1) (D C) 2) (B D C) 4) (A B D C) 8)"
    );
    assert_eq!(format!("{:?}", make_leaf("A", 4)), r#"(leaf "A" 4)"#);
}

#[test]
fn errors_say_what_is_wrong() {
    let bad_bit = parse_bits("0 x").unwrap_err();
    let messages = [
        bad_bit.to_string(),
        UnknownSymbol.to_string(),
        DecodeError::UnfinishedCode.to_string(),
        DecodeError::NoBranch.to_string(),
    ];
    let expected = [
        "character 3 is 'x', but a bit is 0 or 1",
        "the symbol is not in the tree",
        "the bits end in the middle of a code",
        "a tree of one leaf has no branch to choose",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn bits_print_as_digits() {
    assert_eq!(format!("{}{}", Bit::Zero, Bit::One), "01");
}

#[test]
fn trees_differ_by_symbol_weight_or_shape() {
    let [a, b, c] = ["A", "B", "C"].map(|symbol| make_leaf(symbol, 1));
    assert_ne!(a, b);
    assert_ne!(a, make_leaf("A", 2));
    assert_ne!(
        make_code_tree(make_code_tree(a.clone(), b.clone()), c.clone()),
        make_code_tree(a, make_code_tree(b, c))
    );
}

#[test]
fn the_greatest_frequencies_do_not_wrap() {
    let tree = make_code_tree(make_leaf('a', u64::MAX), make_leaf('b', u64::MAX));
    assert_eq!(weight(&tree), (1 << 65) - 2);
    assert_eq!(cost(&tree), (1 << 65) - 2);
}

/// Zero weights put no bound on depth, so nothing may use a stack frame for each level.
#[test]
fn a_very_deep_tree_builds_prints_and_drops_on_a_small_stack() {
    let on_small_stack = std::thread::Builder::new().stack_size(64 * 1024);
    let work = || {
        let tree = (0..2000).fold(make_leaf(0, 0), |chain, _| {
            make_code_tree(make_leaf(0, 0), chain)
        });
        assert_eq!(draw(&tree).lines().count(), 2001);
        assert_eq!(tree.to_string().matches("leaf").count(), 2001);
        assert!(mirror(&mirror(&tree)) == tree);
    };
    on_small_stack.spawn(work).unwrap().join().unwrap();
}

#[rstest]
#[case(|_| 7.0, "Θ(1)")]
#[case(|n: f64| 3.0 * n.log2(), "Θ(log n)")]
#[case(|n| 2.0 * n + 500.0, "Θ(n)")]
#[case(|n: f64| n * n.log2(), "Θ(n log n)")]
#[case(|n| n * n / 4.0 + 3.0 * n, "Θ(n²)")]
#[case(|n| n * n * n / 6.0, "Θ(n³)")]
fn orders_of_growth(#[case] count: fn(f64) -> f64, #[case] order: &str) {
    let counts = [10.0, 20.0, 40.0].map(|n| count(n).round() as u64);
    assert_eq!(Growth::of(counts).to_string(), order);
}

#[test]
fn a_counted_symbol_acts_like_the_one_inside() {
    let (a, b) = (Counted("a"), Counted("b"));
    assert_eq!(count_comparisons(|| assert!(a != b)), 1);
    assert_eq!(count_comparisons(|| assert!(a < b)), 1);
    assert_eq!(format!("{a} {b:?}"), r#"a "b""#);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(a), hasher.hash_one("a"));
}
