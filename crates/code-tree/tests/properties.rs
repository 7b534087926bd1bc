//! What holds for every tree and every set, tried on seeded random ones.

use code_tree::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn any_tree() -> impl Strategy<Value = Tree<u8>> {
    let leaf = any::<(u8, Frequency)>().prop_map(|(symbol, n)| make_leaf(symbol, n));
    leaf.prop_recursive(8, 64, 2, |side| {
        (side.clone(), side).prop_map(|(left, right)| make_code_tree(left, right))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), ..Default::default() })]

    #[test]
    fn selectors_undo_the_constructor(left in any_tree(), right in any_tree()) {
        let Tree::Branch(branch) = make_code_tree(left.clone(), right.clone()) else {
            panic!("two trees make a branch");
        };
        prop_assert_eq!(choose_branch(Bit::Zero, &branch), &left);
        prop_assert_eq!(choose_branch(Bit::One, &branch), &right);
    }

    #[test]
    fn a_tree_sums_up_its_leaves(tree in any_tree()) {
        let found: Vec<u8> = leaves(&tree).map(|(leaf, _)| *symbol_leaf(leaf)).collect();
        let total: Weight = leaves(&tree).map(|(leaf, _)| Weight::from(weight_leaf(leaf))).sum();
        prop_assert_eq!(symbols(&tree), found);
        prop_assert_eq!(weight(&tree), total);
    }

    #[test]
    fn a_tree_is_full_and_costs_its_merges(tree in any_tree()) {
        prop_assert_eq!(merge_weights(&tree).len(), symbols(&tree).len() - 1);
        prop_assert_eq!(merge_weights(&tree).iter().sum::<Weight>(), cost(&tree));
    }

    #[test]
    fn a_mirror_reverses_the_leaves(tree in any_tree()) {
        let mut reversed: Vec<_> = leaves(&tree).collect();
        reversed.reverse();
        prop_assert!(leaves(&mirror(&tree)).eq(reversed));
    }

    #[test]
    fn a_leaf_set_rises_and_reverses_ties(frequencies in vec(0..5_u64, 0..20)) {
        let mut pairs: Vec<(usize, Frequency)> = frequencies.into_iter().enumerate().collect();
        let set = make_leaf_set(&pairs);
        pairs.sort_by_key(|&(index, frequency)| (frequency, std::cmp::Reverse(index)));
        prop_assert!(set.into_iter().eq(pairs.into_iter().map(|(index, n)| make_leaf(index, n))));
    }

    #[test]
    fn bits_survive_being_text(text in "[01]{0,40}") {
        prop_assert_eq!(bit_string(&parse_bits(&text).unwrap()), text);
    }
}
