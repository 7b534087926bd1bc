//! Seeded properties of the worked solutions, and the books' figures that need several of them.

use code_tree::growth::{Counted, count_comparisons};
use code_tree::*;
use ex2_67::decode;
use ex2_68::{encode, encode_symbol};
use ex2_69::generate_huffman_tree;
use grader::Measurements;
use pretty_assertions::assert_eq;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use rstest::rstest;

fn huffman(frequencies: Vec<Frequency>) -> Tree<usize> {
    generate_huffman_tree(&frequencies.into_iter().enumerate().collect::<Vec<_>>()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), ..Default::default() })]

    #[test]
    fn decoding_undoes_encoding(frequencies in vec(0..50_u64, 2..40), picks in vec(any::<Index>(), 0..50)) {
        let message: Vec<usize> = picks.iter().map(|pick| pick.index(frequencies.len())).collect();
        let tree = huffman(frequencies);
        prop_assert_eq!(decode(&encode(&message, &tree).unwrap(), &tree), Ok(message));
    }

    #[test]
    fn the_cost_is_within_a_bit_a_symbol_of_the_entropy(frequencies in vec(1..1000_u64, 2..40)) {
        let (bound, tree) = (entropy_bound(&frequencies), huffman(frequencies));
        prop_assert!((bound - 1e-6..bound + weight(&tree) as f64).contains(&(cost(&tree) as f64)));
        prop_assert!(cost(&tree) <= fixed_cost(&tree));
    }

    #[test]
    fn the_order_of_the_pairs_changes_no_merge_weight(
        (one, other) in vec(0..6_u64, 1..30).prop_flat_map(|list| (Just(list.clone()), Just(list).prop_shuffle()))
    ) {
        prop_assert_eq!(merge_weights(&huffman(one)), merge_weights(&huffman(other)));
    }
}

#[test]
fn the_books_tie_order_gives_the_sample_tree_but_not_the_figures() {
    assert_eq!(
        generate_huffman_tree(&samples::SAMPLE_PAIRS),
        Some(samples::sample_tree())
    );

    let figure = samples::sicp_figure_tree();
    let pairs = leaves(&figure).map(|(leaf, _)| (*symbol_leaf(leaf), weight_leaf(leaf)));
    let built = generate_huffman_tree(&pairs.collect::<Vec<_>>()).unwrap();
    assert_ne!(built, figure);
    assert_eq!(cost(&built), cost(&figure));
}

#[test]
fn the_song_takes_87_bits_in_a_chain() {
    let chain = make_leaf_set(&samples::ROCK_PAIRS)
        .into_iter()
        .reduce(make_code_tree);
    assert_eq!(cost(&chain.unwrap()), 87);
}

#[test]
fn the_deepest_huffman_tree_without_zeros_builds_and_prints() {
    let fibonacci =
        std::iter::successors(Some((0_u64, 1_u64)), |&(a, b)| Some((b, a.checked_add(b)?)));
    let tree = huffman(fibonacci.map(|(_, frequency)| frequency).collect());
    assert_eq!(leaves(&tree).map(|(_, depth)| depth).max(), Some(92));
    assert_eq!(draw(&tree).lines().count(), 93);
}

#[test]
fn the_worked_solutions_refuse_what_the_book_leaves_open() {
    let leaf = make_leaf('a', 1);
    assert_eq!(
        decode(&[Bit::One], &samples::sample_tree()),
        Err(DecodeError::UnfinishedCode)
    );
    assert_eq!(decode(&[Bit::Zero], &leaf), Err(DecodeError::NoBranch));
    assert_eq!(
        ['a', 'z'].map(|symbol| encode_symbol(&symbol, &leaf)),
        [Ok(vec![]), Err(UnknownSymbol)]
    );
    assert_eq!(generate_huffman_tree::<char>(&[]), None);
}

#[path = "answers/ex2_68/right/root_once.rs"]
mod root_once;

type Encoder = fn(&Counted<u32>, &Tree<Counted<u32>>) -> Result<Vec<Bit>, UnknownSymbol>;

/// Most frequent, least frequent and worst symbol, for n = 5, 10, 20 and 40.
#[rstest]
#[case::left_then_right(
    encode_symbol,
    [[5, 4, 9], [10, 9, 30], [20, 19, 110], [40, 39, 420]],
    [[1, 14, 14], [1, 54, 54], [1, 209, 209], [1, 819, 819]],
)]
#[case::root_then_left_only(
    root_once::encode_symbol,
    [[9, 5, 11], [19, 10, 35], [39, 20, 120], [79, 40, 440]],
    [[2, 9, 9], [2, 19, 19], [2, 39, 39], [2, 79, 79]],
)]
fn comparisons(
    #[case] encoder: Encoder,
    #[case] on_book: [[u64; 3]; 4],
    #[case] on_mirror: [[u64; 3]; 4],
) {
    let mut counts = Vec::new();
    for n in Measurements::SIZES {
        let book = ex2_72::book_tree(n).unwrap();
        for tree in [book.clone(), mirror(&book)] {
            counts.extend((0..n).map(|k| count_comparisons(|| encoder(&Counted(k), &tree))));
        }
    }
    let rows = Measurements::of_counts(&Measurements::SIZES, counts.into_iter()).rows;
    assert_eq!(
        rows.iter().map(|(_, counts)| counts[0]).collect::<Vec<_>>(),
        on_book
    );
    assert_eq!(
        rows.iter().map(|(_, counts)| counts[1]).collect::<Vec<_>>(),
        on_mirror
    );
}
