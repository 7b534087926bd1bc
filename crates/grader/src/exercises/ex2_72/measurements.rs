//! The comparisons that an `encode_symbol` makes on exercise 2.71's trees.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::*;

use crate::checks::inputs;
use crate::exercises::{Ask, Exercise, Halt, ex2_68};
use crate::question::Question;

/// Comparison counts for several sizes of alphabet. `Display` makes a table of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurements {
    /// For each n: the counts on each of [`Self::TREES`] for each of [`Self::SYMBOLS`].
    pub rows: Vec<(u32, [[u64; 3]; 2])>,
}

impl Measurements {
    /// The exercise whose answer is measured.
    pub const SUBJECT: &Exercise = &ex2_68::EXERCISE;
    /// The sizes that exercise 2.72 is measured at.
    pub const SIZES: [u32; 4] = [5, 10, 20, 40];
    /// The trees that are measured.
    pub const TREES: [&str; 2] = ["book's tree", "mirrored tree"];
    /// The symbols that are measured.
    pub const SYMBOLS: [&str; 3] = ["most frequent", "least frequent", "worst symbol"];

    /// Sums up raw counts. For each n in turn, `counts` has those of the n symbols on the book's
    /// tree from rarest to commonest, then the same on the mirrored tree.
    pub fn of_counts(sizes: &[u32], mut counts: impl Iterator<Item = u64>) -> Measurements {
        let mut summary = |n: u32| {
            let counts: Vec<u64> = counts.by_ref().take(n as usize).collect();
            [counts.last(), counts.first(), counts.iter().max()]
                .map(|count| count.map_or(0, |n| *n))
        };
        let rows = sizes.iter().map(|&n| (n, [summary(n), summary(n)]));
        Measurements {
            rows: rows.collect(),
        }
    }

    pub(crate) fn take(ask: &Ask, sizes: &[u32]) -> Result<Measurements, Halt> {
        let mut questions = Vec::new();
        for pairs in sizes.iter().map(|&n| inputs::doubling_pairs(n)) {
            let chain = make_leaf_set(&pairs).into_iter().reduce(make_code_tree);
            for tree in chain
                .into_iter()
                .flat_map(|chain| [chain.clone(), mirror(&chain)])
                .map(Rc::new)
            {
                questions.extend(
                    pairs
                        .iter()
                        .map(|(symbol, _)| Question::Count(symbol.clone(), tree.clone())),
                );
            }
        }
        let counts = ask.numbers(&questions)?;
        Ok(Self::of_counts(
            sizes,
            counts.into_iter().map(|count| count as u64),
        ))
    }

    /// The order of growth of each count, going by n = 10, 20 and 40.
    pub fn orders(&self) -> [[Growth; 3]; 2] {
        let at = |size| {
            self.rows
                .iter()
                .find(|(n, _)| *n == size)
                .map(|(_, counts)| *counts)
        };
        let counts = [10, 20, 40].map(|size| at(size).unwrap_or_default());
        [0, 1].map(|tree| [0, 1, 2].map(|symbol| Growth::of(counts.map(|row| row[tree][symbol]))))
    }
}

impl fmt::Display for Measurements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || self.rows.iter().filter(|(n, _)| Self::SIZES.contains(n));
        write!(f, "{:30}", "")?;
        rows().try_for_each(|(n, _)| write!(f, "{:>8}", format!("n = {n}")))?;
        write!(f, "   order")?;
        for (tree, orders) in self.orders().iter().enumerate() {
            for (symbol, order) in orders.iter().enumerate() {
                let tree_name = if symbol == 0 { Self::TREES[tree] } else { "" };
                write!(f, "\n{tree_name:15}{:15}", Self::SYMBOLS[symbol])?;
                rows().try_for_each(|(_, counts)| write!(f, "{:>8}", counts[tree][symbol]))?;
                write!(f, "   {order}")?;
            }
        }
        Ok(())
    }
}
