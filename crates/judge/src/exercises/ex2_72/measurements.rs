//! The comparisons that an `encode_symbol` makes on exercise 2.71's trees.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::{Counted, Growth, doubling_chain};
use code_tree::*;

use crate::exercises::show::Programs;
use crate::exercises::{Ask, Exercise, NoResult, ex2_68};
use crate::question::{Question, Value, Word};
use crate::{Settings, Shown};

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
    /// What to say in place of any figures from an encoder that is wrong.
    pub const NEEDS_A_PASS: &str = "There are no figures to show until your answer to 2.68 passes.";
    /// The line to put above the table.
    pub const CAPTION: &str = "Comparisons that encoding one symbol takes. A hash counts as one, and the\n\
        worst symbol is whichever takes most:";

    /// `sizes`, and the larger ones that it takes to tell the orders apart.
    pub fn and_larger(sizes: &[u32]) -> Vec<u32> {
        let larger = Growth::SIZES.into_iter().filter(|n| !sizes.contains(n));
        sizes.iter().copied().chain(larger).collect()
    }

    /// Measures in this process. `count` gives the work of encoding symbol k in a tree.
    pub fn of_encoder(sizes: &[u32], count: fn(u32, &Tree<Counted<u32>>) -> u64) -> Measurements {
        let counts = trees(sizes).flat_map(|(n, tree)| sampled(n).map(move |k| count(k, &tree)));
        Self::summed_up(sizes, counts, |n| sampled(n).count())
    }

    /// Sums up raw counts. For each n in turn, `counts` has those of the n symbols on the book's
    /// tree from rarest to commonest, then the same on the mirrored tree.
    pub fn of_counts(sizes: &[u32], counts: impl Iterator<Item = u64>) -> Measurements {
        Self::summed_up(sizes, counts, |n| n as usize)
    }

    fn summed_up(
        sizes: &[u32],
        mut counts: impl Iterator<Item = u64>,
        how_many: fn(u32) -> usize,
    ) -> Measurements {
        let mut summary = |n: u32| {
            let counts: Vec<u64> = counts.by_ref().take(how_many(n)).collect();
            [counts.last(), counts.first(), counts.iter().max()]
                .map(|count| count.map_or(0, |n| *n))
        };
        let rows = sizes.iter().map(|&n| (n, [summary(n), summary(n)]));
        Measurements {
            rows: rows.collect(),
        }
    }

    /// Measures an answer to [`Self::SUBJECT`], for alphabets of these sizes (2 or more).
    pub fn of_answer(
        sizes: &[u32],
        programs: Programs,
        settings: &Settings,
    ) -> crate::Result<Shown<Self>> {
        NoResult::into_shown(Self::take(&Ask::new(programs, settings), sizes))
    }

    pub(super) fn take(ask: &Ask, sizes: &[u32]) -> Result<Measurements, NoResult> {
        // The names sort as the numbers do, for answers that keep them in order.
        let name = |k: u32| Word::from(format!("S{k:03}"));
        let mut questions = Vec::new();
        for (n, tree) in trees(sizes) {
            // Weights play no part, and these add up exactly in any language.
            let of_leaf = |leaf: &Leaf<Counted<u32>>| {
                make_leaf(name(symbol_leaf(leaf).0), weight_leaf(leaf).min(1 << 40))
            };
            let tree = Rc::new(fold(&tree, of_leaf, make_code_tree));
            questions.extend(sampled(n).map(|k| Question::Count(name(k), tree.clone())));
        }
        let counts = ask
            .all(&questions, Value::number)?
            .into_iter()
            .map(|count| count as u64);
        Ok(Self::summed_up(sizes, counts, |n| sampled(n).count()))
    }

    /// The order of growth of the work behind each count. `None` where none was seen, where it fits
    /// no order, or where the sizes of [`Self::and_larger`] were not measured.
    pub fn fitted(&self) -> [[Option<Growth>; 3]; 2] {
        // However few symbols are compared, a long code takes a step for each of its bits.
        const LEAST_WORK: [Growth; 3] = [Growth::Constant, Growth::Linear, Growth::Linear];
        let fit = |tree, symbol| {
            let counts = Growth::SIZES.map(|n| self.count(n, tree, symbol));
            Some(Growth::fit(counts)?.max(LEAST_WORK[symbol]))
        };
        [0, 1].map(|tree| [0, 1, 2].map(|symbol| fit(tree, symbol)))
    }

    /// Like [`Self::fitted`], with a guess from n = 10, 20 and 40 where that has no order.
    pub fn orders(&self) -> [[Growth; 3]; 2] {
        let fitted = self.fitted();
        let guess = |tree, symbol| Growth::of([10, 20, 40].map(|n| self.count(n, tree, symbol)));
        [0, 1].map(|tree| {
            [0, 1, 2].map(|symbol| fitted[tree][symbol].unwrap_or_else(|| guess(tree, symbol)))
        })
    }

    /// Why the counts do not tell how the work grows, if they do not.
    pub fn caveat(&self) -> Option<&'static str> {
        let is_unseen = (self.rows.iter()).all(|(_, counts)| *counts == [[0; 3]; 2]);
        let fits = self
            .fitted()
            .iter()
            .all(|[most, least, _]| most.is_some() && least.is_some());
        match (is_unseen, fits) {
            (true, _) => Some(
                "Your code neither compares nor hashes symbols in a way that can be counted, so \
                 its work cannot be seen.",
            ),
            (false, false) => Some("Up to n = 320, some of these counts fit none of the orders."),
            (false, true) => None,
        }
    }

    /// The counts at [`Self::SIZES`], with or without their orders.
    pub fn table(&self, with_orders: bool) -> String {
        let rows = || self.rows.iter().filter(|(n, _)| Self::SIZES.contains(n));
        let line = |label: String, cells: Vec<String>, order: &str| {
            let cells: String = cells.iter().map(|cell| format!("{cell:>8}")).collect();
            let order = if with_orders { order } else { "" };
            format!("{label:30}{cells}   {order}").trim_end().to_owned()
        };
        let sizes = rows().map(|(n, _)| format!("n = {n}")).collect();
        let mut lines = vec![line(String::new(), sizes, "order")];
        for (tree, orders) in self.order_names().iter().enumerate() {
            for (symbol, order) in orders.iter().enumerate() {
                let tree_name = if symbol == 0 { Self::TREES[tree] } else { "" };
                let counts = rows().map(|(_, counts)| counts[tree][symbol].to_string());
                lines.push(line(
                    format!("{tree_name:15}{}", Self::SYMBOLS[symbol]),
                    counts.collect(),
                    order,
                ));
            }
        }
        lines.join("\n")
    }

    /// Each order as text, with `unknown` where the counts do not tell.
    pub fn order_names(&self) -> [[String; 3]; 2] {
        let is_complete =
            (Growth::SIZES.iter()).all(|size| self.rows.iter().any(|(n, _)| n == size));
        let orders = if is_complete {
            self.fitted()
        } else {
            self.orders().map(|orders| orders.map(Some))
        };
        orders.map(|orders| {
            orders.map(|order| order.map_or("unknown".to_owned(), |order| order.to_string()))
        })
    }

    fn count(&self, size: u32, tree: usize, symbol: usize) -> u64 {
        let row = self.rows.iter().find(|(n, _)| *n == size);
        row.map_or(0, |(_, counts)| counts[tree][symbol])
    }
}

/// For each size, the book's tree and its mirror.
fn trees(sizes: &[u32]) -> impl Iterator<Item = (u32, Tree<Counted<u32>>)> {
    let chains = sizes.iter().filter_map(|&n| Some((n, doubling_chain(n)?)));
    chains.flat_map(|(n, chain)| [(n, chain.clone()), (n, mirror(&chain))])
}

/// The symbols that are measured, from rarest to commonest. Of a large alphabet, both ends and the
/// middle, which is where a search is long and often repeated.
fn sampled(n: u32) -> impl Iterator<Item = u32> {
    (0..n).filter(move |k| n <= 64 || [0, n / 2, n - 1].contains(k))
}

impl fmt::Display for Measurements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.table(true))
    }
}
