//! The inputs for 2.69.

use code_tree::{Frequency, Weight, samples};
use fastrand::Rng;

use crate::answer::SymbolRules;
use crate::checks::inputs;
use crate::question::Pairs;

/// From small to large, followed by small ones with unusual symbols.
pub fn alphabets(rules: SymbolRules) -> Vec<Pairs> {
    let mut alphabets: Vec<Pairs> = small_lists()
        .iter()
        .map(|list| inputs::lettered(list))
        .collect();
    alphabets.extend([&samples::SAMPLE_PAIRS[..], &samples::ROCK_PAIRS].map(inputs::owned_pairs));

    alphabets.extend(
        BIT_WIDTHS
            .into_iter()
            .flat_map(near_overflow)
            .map(|list| inputs::lettered(&list)),
    );

    let rng = &mut inputs::seeded_rng();
    let mut families = FAMILIES.iter().cycle();
    for n in (2..=33).chain(inputs::LARGE_SIZES.into_iter().filter(|&n| n > 33)) {
        // To save time, most sizes use only two or three families, which take turns.
        let count = match n {
            ..=9 | 13 | 17 | 33 => FAMILIES.len(),
            ..33 => 2,
            _ => 3,
        };
        for family in families.by_ref().take(count) {
            let mut frequencies: Vec<Frequency> = (0..n).map(|k| family(k, rng)).collect();
            rng.shuffle(&mut frequencies);
            alphabets.push(
                inputs::random_words(n, rng)
                    .into_iter()
                    .zip(frequencies)
                    .collect(),
            );
        }
    }

    for symbol in inputs::unusual_symbols(rules) {
        for weight in [1, 2, 5] {
            alphabets.push(inputs::owned_pairs(&[(&symbol, weight), ("A", 2)]));
            alphabets.push(inputs::owned_pairs(&[
                ("A", 1),
                ("B", 2),
                (&symbol, weight),
                ("C", 2),
            ]));
        }
    }
    alphabets
}

/// The widths at which common number types overflow or stop being exact.
pub const BIT_WIDTHS: [u32; 8] = [8, 16, 24, 31, 32, 53, 63, 64];

/// Weights that are merged rightly only if numbers near 2^`width` are exact.
fn near_overflow(width: u32) -> Vec<Vec<Frequency>> {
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

/// Each gives the k-th weight of a list: random, equal, doubling, Fibonacci and so on.
const FAMILIES: [fn(usize, &mut Rng) -> Frequency; 10] = [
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

/// The shortest come first. Up to four weights come in every order, and more in rising order.
fn small_lists() -> Vec<Vec<Frequency>> {
    let mut lists = Vec::new();
    for n in 1..=7 {
        let mut of_this_length = if n <= 4 {
            all_lists(n, 1, 4, false)
        } else {
            all_lists(n, 1, 5, true)
        };
        of_this_length
            .sort_by_cached_key(|list| (list.iter().sum::<Frequency>(), !list.is_sorted()));
        lists.extend(of_this_length);
        lists.extend(
            all_lists(n, 0, 2, true)
                .into_iter()
                .filter(|list| list[0] == 0),
        );
    }
    lists
}

/// Every list of `n` weights from `least` to `most`, or only the `rising` ones.
fn all_lists(n: usize, least: Frequency, most: Frequency, rising: bool) -> Vec<Vec<Frequency>> {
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

/// Variants with smaller weights. The lightest come first, so that shrinking takes few steps.
pub fn lighter(list: Vec<Frequency>) -> impl Iterator<Item = Vec<Frequency>> {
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
