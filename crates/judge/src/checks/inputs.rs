//! Generates inputs: every small one, and larger random ones.

use std::cmp::Ordering;
use std::ops::Range;

use code_tree::*;
use fastrand::Rng;

use super::shrink;
use crate::answer::SymbolRules;
use crate::question::{Pairs, Word};

/// Each is at most 1.5 times the last, because a time limit rests on the smaller inputs' times.
pub const LARGE_SIZES: [usize; 14] = [8, 9, 11, 13, 17, 24, 33, 48, 66, 90, 130, 180, 258, 300];

/// The seed is fixed, so that an answer always gets the same report.
pub fn seeded_rng() -> Rng {
    Rng::with_seed(234)
}

/// A to Y, then A1 to Y1, and so on. Z is kept as a symbol that is not in the tree.
pub fn letter(index: usize) -> Word {
    let letter = char::from(b'A' + (index % 25) as u8);
    match index / 25 {
        0 => letter.to_string().into(),
        round => format!("{letter}{round}").into(),
    }
}

/// Pairs the `frequencies` with the symbols A, B, C and so on.
pub fn lettered(frequencies: &[Frequency]) -> Pairs {
    (0..).map(letter).zip(frequencies.iter().copied()).collect()
}

pub fn owned_pairs(pairs: &[(&str, Frequency)]) -> Pairs {
    pairs
        .iter()
        .map(|&(symbol, n)| (symbol.into(), n))
        .collect()
}

pub fn frequencies_of(pairs: &Pairs) -> Vec<Frequency> {
    pairs.iter().map(|(_, frequency)| *frequency).collect()
}

/// Different symbols such as `NA` and `NA-BOP`, shuffled. Many are prefixes of others.
pub fn random_words(n: usize, rng: &mut Rng) -> Vec<Word> {
    const SYLLABLES: [&str; 5] = ["NA", "BOP", "A", "DOO", "WAH"];
    let spell = |mut number: usize| {
        let mut syllables = Vec::new();
        while number > 0 {
            syllables.push(SYLLABLES[(number - 1) % 5]);
            number = (number - 1) / 5;
        }
        Word::from(syllables.join("-"))
    };
    let mut words: Vec<Word> = (1..=n).map(spell).collect();
    rng.shuffle(&mut words);
    words
}

/// Symbols that code may mistake for a tree's tag, a JavaScript property, punctuation or A.
pub fn unusual_symbols(rules: SymbolRules) -> Vec<Word> {
    let mut symbols = vec!["leaf", "code_tree", "constructor", "?", "*"];
    if rules.allows_all_punctuation {
        symbols.extend([",", ".", "'"]);
    }
    if rules.is_case_sensitive {
        symbols.push("a");
    }
    symbols.into_iter().map(Word::from).collect()
}

/// Every tree of two or three leaves, of which one is `symbol`.
pub fn trees_with(symbol: &Word) -> Vec<Tree<Word>> {
    let mut trees = Vec::new();
    for shape in (2..=3).flat_map(|n| shapes(0..n)) {
        for position in 0..symbols(&shape).len() {
            let name = |index: usize| match index.cmp(&position) {
                Ordering::Less => letter(index),
                Ordering::Equal => symbol.clone(),
                Ordering::Greater => letter(index - 1),
            };
            trees.extend(filter_map_leaves(&shape, |index, _| {
                Some(make_leaf(name(index), 1))
            }));
        }
    }
    trees
}

/// Every shape of tree over these letters (0 is A), in order and with weight 1.
pub fn shapes(letters: Range<usize>) -> Vec<Tree<Word>> {
    if letters.len() == 1 {
        return vec![make_leaf(letter(letters.start), 1)];
    }
    let mut trees = Vec::new();
    for middle in letters.start + 1..letters.end {
        let rights = shapes(middle..letters.end);
        for left in shapes(letters.start..middle) {
            trees.extend((rights.iter()).map(|right| make_code_tree(left.clone(), right.clone())));
        }
    }
    trees
}

/// Trees from small to large, whose weights and symbols give no hint of their shape.
pub fn random_trees(rng: &mut Rng) -> Vec<Tree<Word>> {
    type Split = fn(usize, &mut Rng) -> usize;
    const BUSHY: Split = |n, rng| rng.usize(1..n);
    const DEEP: [Split; 3] = [|_, _| 1, |n, _| n - 1, |n, rng| [1, n - 1][rng.usize(..2)]];

    fn build(words: &[Word], split: Split, rng: &mut Rng) -> Tree<Word> {
        if let [word] = words {
            return make_leaf(word.clone(), rng.u64(0..10));
        }
        let (left, right) = words.split_at(split(words.len(), rng));
        make_code_tree(build(left, split, rng), build(right, split, rng))
    }

    let small = (2..8).flat_map(|n| [(n, BUSHY); 3]);
    let large = (LARGE_SIZES.into_iter().zip(DEEP.into_iter().cycle()))
        .flat_map(|(n, deep)| [(n, BUSHY), (n, deep)]);
    (small.chain(large))
        .map(|(n, split)| build(&random_words(n, rng), split, rng))
        .collect()
}

pub fn owned_tree(tree: &Tree<&str>) -> Tree<Word> {
    let of_leaf = |leaf: &Leaf<&str>| make_leaf(Word::from(*symbol_leaf(leaf)), weight_leaf(leaf));
    fold(tree, of_leaf, make_code_tree)
}

/// The weights of 2.71: 1, 2, 4 and so on.
pub fn doubling(n: u32) -> Pairs {
    lettered(&(0..n).map(|k| 1 << k).collect::<Vec<_>>())
}

/// Simpler trees that keep the `used` symbols, each with their new names.
pub fn simpler_trees(
    tree: &Tree<Word>,
    used: &[Word],
) -> impl Iterator<Item = (Tree<Word>, Vec<Word>)> {
    let all = symbols(tree);
    let pruned = shrink::cuts(all.len())
        .filter(|cut| all.len() - cut.len() >= 2)
        .filter(|cut| !all[cut.clone()].iter().any(|symbol| used.contains(symbol)))
        .filter_map(|cut| {
            filter_map_leaves(tree, |index, leaf| {
                (!cut.contains(&index)).then(|| Tree::Leaf(leaf.clone()))
            })
        })
        .map(|tree| (tree, used.to_vec()));

    let unweighted = filter_map_leaves(tree, |_, leaf| {
        Some(make_leaf(symbol_leaf(leaf).clone(), 1))
    })
    .map(|tree| (tree, used.to_vec()));

    pruned.chain(
        [reletter(tree, used)]
            .into_iter()
            .chain(unweighted)
            .filter(move |(other, _)| other != tree),
    )
}

/// `tree` with only its first `count` leaves, and that of `also`.
pub fn first_leaves(tree: &Tree<Word>, count: usize, also: Option<&Word>) -> Option<Tree<Word>> {
    filter_map_leaves(tree, |index, leaf| {
        (index < count || Some(symbol_leaf(leaf)) == also).then(|| Tree::Leaf(leaf.clone()))
    })
}

/// Renames the leaves, and `used`, to A, B, C and so on. An absent symbol becomes Z.
pub fn reletter(tree: &Tree<Word>, used: &[Word]) -> (Tree<Word>, Vec<Word>) {
    let rename = |symbol: &Word| {
        let position = symbols(tree).iter().position(|other| other == symbol);
        position.map_or("Z".into(), letter)
    };
    let of_leaf = |leaf: &Leaf<Word>| make_leaf(rename(symbol_leaf(leaf)), weight_leaf(leaf));
    let renamed = fold(tree, of_leaf, make_code_tree);
    (renamed, used.iter().map(rename).collect())
}

/// Keeps the leaves in order.
pub fn balance(tree: &Tree<Word>) -> Tree<Word> {
    fn build(leaves: &[Tree<Word>]) -> Tree<Word> {
        match leaves.split_at(leaves.len() / 2) {
            ([], [leaf]) => leaf.clone(),
            (left, right) => make_code_tree(build(left), build(right)),
        }
    }
    build(
        &leaves(tree)
            .map(|(leaf, _)| Tree::Leaf(leaf.clone()))
            .collect::<Vec<_>>(),
    )
}

/// Replaces or removes each leaf, given its index. `None` if no leaf remains.
pub fn filter_map_leaves(
    tree: &Tree<Word>,
    replace: impl Fn(usize, &Leaf<Word>) -> Option<Tree<Word>>,
) -> Option<Tree<Word>> {
    let mut indexes = 0..;
    fold(
        tree,
        |leaf| replace(indexes.next()?, leaf),
        |left, right| left.into_iter().chain(right).reduce(make_code_tree),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shapes_are_counted_by_the_catalan_numbers() {
        let counts: Vec<usize> = (1..=7).map(|n| shapes(0..n).len()).collect();
        assert_eq!(counts, [1, 1, 2, 5, 14, 42, 132]);
    }

    #[test]
    fn no_size_is_more_than_half_again_the_one_before() {
        assert!(
            LARGE_SIZES
                .windows(2)
                .all(|pair| 2 * pair[1] <= 3 * pair[0])
        );
    }
}
