//! Exercise 2.72: how the work of encoding grows with the alphabet.

use code_tree::growth::{Counted, Growth, count_comparisons};
use code_tree::*;
use ex2_68::encode_symbol;

/// How the steps to encode the most frequent of n symbols grow.
pub fn most_frequent_growth() -> Growth {
    // It is the right branch of the root, so the n - 1 symbols on the left are searched first.
    Growth::Linear
}

/// How the steps to encode the least frequent of n symbols grow.
pub fn least_frequent_growth() -> Growth {
    // It lies n - 1 levels down, but is first in each list: one comparison per level.
    // In the mirrored tree it is last, and the same code takes Θ(n²).
    Growth::Linear
}

/// Given: exercise 2.71's tree as the book's procedures build it, with the lighter side on the
/// left. Symbol k weighs 2^k, for each k below `n` (from 1 to 64).
pub fn book_tree(n: u32) -> Option<Tree<Counted<u32>>> {
    let leaf = |k| Some(make_leaf(Counted(k), Frequency::checked_pow(2, k)?));
    let leaves: Vec<_> = (0..n).map(leaf).collect::<Option<_>>()?;
    leaves.into_iter().reduce(make_code_tree)
}

/// Given: how many times `encode_symbol` compares two symbols to encode symbol `k`.
pub fn comparisons(k: u32, tree: &Tree<Counted<u32>>) -> u64 {
    count_comparisons(|| encode_symbol(&Counted(k), tree))
}
