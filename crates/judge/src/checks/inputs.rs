//! Generates the inputs on which answers are tested: every possible small input, and larger random
//! inputs from a fixed seed.

use std::cmp::Ordering;
use std::ops::Range;

use code_tree::*;
use fastrand::Rng;

use super::shrink;
use crate::answer::SymbolRules;
use crate::question::{Pairs, Word};

/// The alphabet sizes of the large random inputs. Each size is at most 1.5 times the previous size,
/// because the time limit for an input is based on the time that smaller inputs took.
pub const LARGE_ALPHABET_SIZES: [usize; 14] =
    [8, 9, 11, 13, 17, 24, 33, 48, 66, 90, 130, 180, 258, 300];

/// Returns a random number generator with a fixed seed, so that an answer always gets the same
/// report.
pub fn seeded_rng() -> Rng {
    Rng::with_seed(234)
}

/// Returns the symbol at `index` in the sequence A to Y, A1 to Y1, A2 to Y2 and so on. Z is left
/// out, so that it can serve as a symbol that is not in the tree.
pub fn nth_letter_symbol(index: usize) -> Word {
    let letter = char::from(b'A' + (index % 25) as u8);
    match index / 25 {
        0 => letter.to_string().into(),
        round => format!("{letter}{round}").into(),
    }
}

/// Pairs the `frequencies` with the symbols A, B, C and so on.
pub fn pair_letters_with_frequencies(frequencies: &[Frequency]) -> Pairs {
    (0..)
        .map(nth_letter_symbol)
        .zip(frequencies.iter().copied())
        .collect()
}

/// Copies pairs whose symbols are string slices into `Pairs`, whose symbols are owned.
pub fn to_owned_pairs(pairs: &[(&str, Frequency)]) -> Pairs {
    pairs
        .iter()
        .map(|&(symbol, n)| (symbol.into(), n))
        .collect()
}

pub fn frequencies_of(pairs: &Pairs) -> Vec<Frequency> {
    pairs.iter().map(|(_, frequency)| *frequency).collect()
}

/// Returns `n` different symbols such as `NA` and `NA-BOP`, in random order. Many of them are
/// prefixes of others.
pub fn shuffled_multi_letter_symbols(n: usize, rng: &mut Rng) -> Vec<Word> {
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

/// Returns symbols that code may mistake for something else: the tags of the book's trees, a
/// property that every JavaScript object has, punctuation, and the lower case of the symbol A.
pub fn symbols_that_programs_may_mishandle(rules: SymbolRules) -> Vec<Word> {
    let mut symbols = vec!["leaf", "code_tree", "constructor", "?", "*"];
    if rules.allows_all_punctuation {
        symbols.extend([",", ".", "'"]);
    }
    if rules.is_case_sensitive {
        symbols.push("a");
    }
    symbols.into_iter().map(Word::from).collect()
}

/// Returns every tree of two or three leaves in which one leaf is `symbol`, and the others are
/// A and B.
pub fn small_trees_with_symbol(symbol: &Word) -> Vec<Tree<Word>> {
    let mut trees = Vec::new();
    for shape in (2..=3).flat_map(|n| all_tree_shapes(0..n)) {
        for position in 0..symbols(&shape).len() {
            let name = |index: usize| match index.cmp(&position) {
                Ordering::Less => nth_letter_symbol(index),
                Ordering::Equal => symbol.clone(),
                Ordering::Greater => nth_letter_symbol(index - 1),
            };
            trees.extend(filter_map_leaves(&shape, |index, _| {
                Some(make_leaf(name(index), 1))
            }));
        }
    }
    trees
}

/// Returns a tree of every possible shape whose leaves, from left to right, are the letters with
/// these indexes (0 is A). Every leaf has weight 1.
pub fn all_tree_shapes(letters: Range<usize>) -> Vec<Tree<Word>> {
    if letters.len() == 1 {
        return vec![make_leaf(nth_letter_symbol(letters.start), 1)];
    }
    let mut trees = Vec::new();
    for middle in letters.start + 1..letters.end {
        let rights = all_tree_shapes(middle..letters.end);
        for left in all_tree_shapes(letters.start..middle) {
            trees.extend((rights.iter()).map(|right| make_code_tree(left.clone(), right.clone())));
        }
    }
    trees
}

/// Returns random trees whose weights and symbols give no hint of their shape. There are three
/// trees of each size from 2 to 7, and then a randomly branching tree and a deep tree for each of
/// [`LARGE_ALPHABET_SIZES`].
pub fn random_trees(rng: &mut Rng) -> Vec<Tree<Word>> {
    type Split = fn(usize, &mut Rng) -> usize;
    const BUSHY: Split = |n, rng| rng.usize(1..n);
    const DEEP: [Split; 3] = [|_, _| 1, |n, _| n - 1, |n, rng| [1, n - 1][rng.usize(..2)]];

    fn build_random_tree(words: &[Word], split: Split, rng: &mut Rng) -> Tree<Word> {
        if let [word] = words {
            return make_leaf(word.clone(), rng.u64(0..10));
        }
        let (left, right) = words.split_at(split(words.len(), rng));
        make_code_tree(
            build_random_tree(left, split, rng),
            build_random_tree(right, split, rng),
        )
    }

    let small = (2..8).flat_map(|n| [(n, BUSHY); 3]);
    let large = (LARGE_ALPHABET_SIZES
        .into_iter()
        .zip(DEEP.into_iter().cycle()))
    .flat_map(|(n, deep)| [(n, BUSHY), (n, deep)]);
    (small.chain(large))
        .map(|(n, split)| build_random_tree(&shuffled_multi_letter_symbols(n, rng), split, rng))
        .collect()
}

/// Copies a tree whose symbols are string slices, such as one of the book's sample trees, into a
/// tree that owns its symbols and so can be part of a test input.
pub fn to_tree_with_owned_symbols(tree: &Tree<&str>) -> Tree<Word> {
    let of_leaf = |leaf: &Leaf<&str>| make_leaf(Word::from(*symbol_leaf(leaf)), weight_leaf(leaf));
    fold(tree, of_leaf, make_code_tree)
}

/// Returns `n` symbols A, B, C and so on, paired with the frequencies of exercise 2.71, which are
/// 1, 2, 4 and so on.
pub fn letters_with_doubling_frequencies(n: u32) -> Pairs {
    pair_letters_with_frequencies(&(0..n).map(|k| 1 << k).collect::<Vec<_>>())
}

/// Returns simpler versions of `tree`: with fewer leaves, with letters as symbols, or with all
/// weights 1. Each version comes with the names that the `used` symbols have in it. Leaves are
/// removed only if they are not `used`, and at least two leaves remain.
pub fn simplified_versions_of_tree(
    tree: &Tree<Word>,
    used: &[Word],
) -> impl Iterator<Item = (Tree<Word>, Vec<Word>)> {
    let all = symbols(tree);
    let pruned = shrink::ranges_to_remove_when_shrinking(all.len())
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
        [rename_leaves_to_letters(tree, used)]
            .into_iter()
            .chain(unweighted)
            .filter(move |(other, _)| other != tree),
    )
}

/// Returns `tree` with only its first `count` leaves, and that of `also`.
pub fn first_leaves(tree: &Tree<Word>, count: usize, also: Option<&Word>) -> Option<Tree<Word>> {
    filter_map_leaves(tree, |index, leaf| {
        (index < count || Some(symbol_leaf(leaf)) == also).then(|| Tree::Leaf(leaf.clone()))
    })
}

/// Renames the leaves of `tree` to A, B, C and so on. Returns the new tree and the new names of the
/// `used` symbols. A used symbol that is not in the tree becomes Z.
pub fn rename_leaves_to_letters(tree: &Tree<Word>, used: &[Word]) -> (Tree<Word>, Vec<Word>) {
    let rename = |symbol: &Word| {
        let position = symbols(tree).iter().position(|other| other == symbol);
        position.map_or("Z".into(), nth_letter_symbol)
    };
    let of_leaf = |leaf: &Leaf<Word>| make_leaf(rename(symbol_leaf(leaf)), weight_leaf(leaf));
    let renamed = fold(tree, of_leaf, make_code_tree);
    (renamed, used.iter().map(rename).collect())
}

/// Returns a balanced tree that has the leaves of `tree` in the same order, so that its longest
/// code is as short as possible.
pub fn to_balanced_tree(tree: &Tree<Word>) -> Tree<Word> {
    fn build_balanced_tree(leaves: &[Tree<Word>]) -> Tree<Word> {
        match leaves.split_at(leaves.len() / 2) {
            ([], [leaf]) => leaf.clone(),
            (left, right) => make_code_tree(build_balanced_tree(left), build_balanced_tree(right)),
        }
    }
    build_balanced_tree(
        &leaves(tree)
            .map(|(leaf, _)| Tree::Leaf(leaf.clone()))
            .collect::<Vec<_>>(),
    )
}

/// Returns a copy of `tree` in which each leaf is replaced by the result of `replace`, or removed
/// if that result is `None`. `replace` gets the leaf's index from the left, and the leaf. Returns
/// `None` if no leaf remains.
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
        let counts: Vec<usize> = (1..=7).map(|n| all_tree_shapes(0..n).len()).collect();
        assert_eq!(counts, [1, 1, 2, 5, 14, 42, 132]);
    }

    #[test]
    fn no_size_is_more_than_half_again_the_one_before() {
        assert!(
            LARGE_ALPHABET_SIZES
                .windows(2)
                .all(|pair| 2 * pair[1] <= 3 * pair[0])
        );
    }
}
