//! Generates the symbols and weights on which answers to exercise 2.69 are tested.

use code_tree::{Frequency, Weight, samples};
use fastrand::Rng;

use crate::answer::SymbolRules;
use crate::checks::inputs;
use crate::question::Pairs;

/// Returns the lists of symbols and weights on which `successive-merge` is tested. They run from
/// small to large, followed by small lists with unusual symbols.
pub fn generate_test_alphabets(rules: SymbolRules) -> Vec<Pairs> {
    let mut alphabets: Vec<Pairs> = short_lists_of_small_weights()
        .iter()
        .map(|list| inputs::pair_letters_with_frequencies(list))
        .collect();
    alphabets
        .extend([&samples::SAMPLE_PAIRS[..], &samples::ROCK_PAIRS].map(inputs::to_owned_pairs));

    alphabets.extend(
        NUMBER_BIT_WIDTHS
            .into_iter()
            .flat_map(weights_near_power_of_two)
            .map(|list| inputs::pair_letters_with_frequencies(&list)),
    );

    let rng = &mut inputs::seeded_rng();
    let mut families = WEIGHT_GENERATORS.iter().cycle();
    for n in (2..=33).chain(inputs::LARGE_ALPHABET_SIZES.into_iter().filter(|&n| n > 33)) {
        // Every size up to 33 is tested. To save time, most sizes use only two or three of the
        // weight generators, which take turns.
        let count = match n {
            ..=9 | 13 | 17 | 33 => WEIGHT_GENERATORS.len(),
            ..33 => 2,
            _ => 3,
        };
        for family in families.by_ref().take(count) {
            let mut frequencies: Vec<Frequency> = (0..n).map(|k| family(k, rng)).collect();
            rng.shuffle(&mut frequencies);
            alphabets.push(
                inputs::shuffled_multi_letter_symbols(n, rng)
                    .into_iter()
                    .zip(frequencies)
                    .collect(),
            );
        }
    }

    for symbol in inputs::symbols_that_programs_may_mishandle(rules) {
        for weight in [1, 2, 5] {
            alphabets.push(inputs::to_owned_pairs(&[(&symbol, weight), ("A", 2)]));
            alphabets.push(inputs::to_owned_pairs(&[
                ("A", 1),
                ("B", 2),
                (&symbol, weight),
                ("C", 2),
            ]));
        }
    }
    alphabets
}

/// The sizes in bits at which common number types overflow or stop being exact. For example, a
/// 64-bit float holds every integer only up to 2^53.
pub const NUMBER_BIT_WIDTHS: [u32; 8] = [8, 16, 24, 31, 32, 53, 63, 64];

/// Returns lists of symbol weights that expose overflow or rounding in a learner's
/// `successive-merge`. They are merged correctly only by code that can tell apart numbers near
/// 2^`width` that differ by as little as 1.
fn weights_near_power_of_two(width: u32) -> Vec<Vec<Frequency>> {
    let half: Frequency = 1 << (width - 1);
    let whole = |more| (half - 1 + half).saturating_add(1).saturating_add(more);
    let mut lists = vec![vec![1, 2, whole(0)], vec![2, 3, 4, whole(1)]];
    for [a, b] in [[0, 0], [0, 1], [1, 2], [2, 3]] {
        for more in 0..=5 {
            lists.push(vec![half + a, half + b, whole(more), whole(more)]);
        }
        lists.push(vec![whole(a), whole(b), whole(b + 1)]);
    }
    lists
}

/// The generators of test weights, such as random, equal, doubling and Fibonacci weights. Each
/// generator takes an index k, and returns the k-th weight of a list.
const WEIGHT_GENERATORS: [fn(usize, &mut Rng) -> Frequency; 10] = [
    |_, rng| rng.u64(1..=3),
    |_, rng| rng.u64(0..=2),
    |_, rng| rng.u64(1..=1000),
    |_, _| 7,
    |k, _| 1 << (k % 64),
    |k, _| (0..k % 92).fold((1, 1), |(a, b), _| (b, a + b)).0,
    |_, rng| rng.u64(1..=20),
    |_, rng| rng.u64(..) >> rng.u32(..64),
    // These weights are too close together for floating point, and too large to add in 64 bits.
    |_, rng| Frequency::MAX - rng.u64(..50),
    |_, _| 0,
];

/// Returns all the small lists of weights to test, with the shortest lists first. Lists of 1 to 4
/// weights use the weights 1 to 4 in every order, and lists of 5 to 7 use 1 to 5 in rising order.
/// Each length also has the rising lists of the weights 0 to 2 that start with 0.
fn short_lists_of_small_weights() -> Vec<Vec<Frequency>> {
    let mut lists = Vec::new();
    for n in 1..=7 {
        let mut of_this_length = if n <= 4 {
            all_weight_lists_in_range(n, 1, 4, false)
        } else {
            all_weight_lists_in_range(n, 1, 5, true)
        };
        of_this_length
            .sort_by_cached_key(|list| (list.iter().sum::<Frequency>(), !list.is_sorted()));
        lists.extend(of_this_length);
        lists.extend(
            all_weight_lists_in_range(n, 0, 2, true)
                .into_iter()
                .filter(|list| list[0] == 0),
        );
    }
    lists
}

/// Returns every list of `n` weights from `least` to `most`. If `rising` is true, it returns only
/// the lists whose weights never decrease.
fn all_weight_lists_in_range(
    n: usize,
    least: Frequency,
    most: Frequency,
    rising: bool,
) -> Vec<Vec<Frequency>> {
    (0..n).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: &Vec<Frequency>| {
            let from = list.last().filter(|_| rising).map_or(least, |&last| last);
            (from..=most)
                .map(|next| [list, &[next][..]].concat())
                .collect::<Vec<_>>()
        };
        lists.iter().flat_map(longer).collect()
    })
}

/// Returns variants of `list` in which one weight or all weights are smaller, to simplify a failing
/// input. The lightest variants come first, so that simplifying takes few steps. A weight of 0
/// stays 0.
pub fn variants_with_smaller_weights(list: Vec<Frequency>) -> impl Iterator<Item = Vec<Frequency>> {
    let mut distinct = list.clone();
    distinct.sort_unstable();
    distinct.dedup();
    let least = distinct.first().copied().unwrap_or(0);
    let rank = |n| distinct.partition_point(|&other| other < n) as Frequency + 1;
    let all_at_once: [&dyn Fn(Frequency) -> Frequency; 6] = [
        &|_| 1,
        &rank,
        &|n| (n - least).max(1),
        &|n| (n / 256).max(1),
        &|n| (n / 2).max(1),
        &|n| n.div_ceil(2),
    ];
    let all_at_once = all_at_once.map(|lighten| list.iter().map(|&n| lighten(n).min(n)).collect());

    let original = list.clone();
    let one_at_a_time = (0..list.len()).flat_map(move |index| {
        let n = list[index];
        let power_of_two = n.checked_ilog2().map_or(0, |power| 1 << power);
        [
            n.min(1),
            power_of_two,
            // A type that is too small often fails only just past a power of two.
            n.min(power_of_two + 1),
            n.min(power_of_two + 2),
            n.div_ceil(2),
            n - n.min(20) / 2,
            n - Frequency::from(n > 1),
        ]
        .map(|lighter| [&list[..index], &[lighter], &list[index + 1..]].concat())
    });
    let mut lists: Vec<Vec<Frequency>> = all_at_once.into_iter().chain(one_at_a_time).collect();
    lists.retain(|other| *other != original);
    lists.sort_by_cached_key(|list| list.iter().copied().map(Weight::from).sum::<Weight>());
    lists.dedup();
    lists.into_iter()
}
