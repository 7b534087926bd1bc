//! Counts an encoder's comparisons on the trees of 2.71, and finds their order of growth.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::{Counted, Growth, doubling_chain};
use code_tree::*;

use crate::exercises::show::Programs;
use crate::exercises::{Asker, Exercise, NoResult, ex2_68};
use crate::question::{Question, Value, Word};
use crate::{Settings, Shown};

/// The comparisons that encoding one symbol takes, by size of alphabet. It displays as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurements {
    /// Each size with its counts, indexed by [`Self::TREES`] and then by [`Self::SYMBOLS`].
    pub rows: Vec<(u32, [[u64; 3]; 2])>,
}

impl Measurements {
    /// The exercise whose answer is measured.
    pub const SUBJECT: &Exercise = &ex2_68::EXERCISE;
    /// The sizes that the table shows.
    pub const SIZES: [u32; 4] = [5, 10, 20, 40];
    /// The tree of 2.71, and the same with left and right swapped.
    pub const TREES: [&str; 2] = ["book's tree", "mirrored tree"];
    /// The symbols whose counts are kept. The worst is the one that takes most comparisons.
    pub const SYMBOLS: [&str; 3] = ["most frequent", "least frequent", "worst symbol"];
    /// What to show in place of the table until 2.68 passes.
    pub const NEEDS_A_PASS: &str = "There are no figures to show until your answer to 2.68 passes.";
    /// The table's caption.
    pub const CAPTION: &str =
        "Comparisons to encode one symbol (the worst symbol is whichever takes most):";

    /// Returns `sizes`, followed by the others that [`Self::fitted`] needs.
    pub fn and_larger(sizes: &[u32]) -> Vec<u32> {
        let larger = Growth::SIZES.into_iter().filter(|n| !sizes.contains(n));
        sizes.iter().copied().chain(larger).collect()
    }

    /// Measures a Rust function. `count(k, tree)` returns the comparisons for symbol `k`.
    pub fn of_encoder(sizes: &[u32], count: fn(u32, &Tree<Counted<u32>>) -> u64) -> Measurements {
        let counts = measured_trees(sizes)
            .flat_map(|(n, tree)| measured_symbols(n).map(move |k| count(k, &tree)));
        Self::summarize(sizes, counts, |n| measured_symbols(n).count())
    }

    /// For each size n, `counts` has n counts for each tree, from the least frequent symbol up.
    pub fn of_counts(sizes: &[u32], counts: impl Iterator<Item = u64>) -> Measurements {
        Self::summarize(sizes, counts, |n| n as usize)
    }

    /// Like `of_counts`, with `how_many(n)` counts for each tree.
    fn summarize(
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

    /// Measures the learner's `encode-symbol`. Each size must be 2 or more.
    pub fn of_answer(
        sizes: &[u32],
        programs: Programs,
        settings: &Settings,
    ) -> crate::Result<Shown<Self>> {
        NoResult::split(Self::of_asker(&Asker::new(programs, settings), sizes))
    }

    pub(super) fn of_asker(ask: &Asker, sizes: &[u32]) -> Result<Measurements, NoResult> {
        // Pad the numbers with zeros, so that an answer that sorts symbols keeps their order.
        let name = |k: u32| Word::from(format!("S{k:03}"));
        let mut questions = Vec::new();
        for (n, tree) in measured_trees(sizes) {
            // Encoding ignores weights, so cap them to keep their sums exact in every language.
            let of_leaf = |leaf: &Leaf<Counted<u32>>| {
                make_leaf(name(symbol_leaf(leaf).0), weight_leaf(leaf).min(1 << 40))
            };
            let tree = Rc::new(fold(&tree, of_leaf, make_code_tree));
            questions.extend(measured_symbols(n).map(|k| Question::Count(name(k), tree.clone())));
        }
        let counts = ask.values_in_time(&questions, Value::as_number)?;
        let how_many = |n| measured_symbols(n).count();
        // Keep the sizes whose counts are complete, on both trees.
        let mut needed = 0;
        let is_counted = |n: &u32| {
            needed += 2 * how_many(*n);
            needed <= counts.len()
        };
        let sizes: Vec<u32> = sizes.iter().copied().take_while(is_counted).collect();
        let counts = counts.into_iter().map(|count| count as u64);
        Ok(Self::summarize(&sizes, counts, how_many))
    }

    /// The orders of the work, which is the comparisons and a step for each bit, by tree and
    /// symbol. `None` if a count is 0, no order fits, or a size from [`Self::and_larger`] is
    /// missing.
    pub fn fitted(&self) -> [[Option<Growth>; 3]; 2] {
        // A code of about n bits takes n steps to build, however few symbols are compared.
        const LEAST_WORK: [Growth; 3] = [Growth::Constant, Growth::Linear, Growth::Linear];
        self.count_orders()
            .map(|orders| [0, 1, 2].map(|symbol| Some(orders[symbol]?.max(LEAST_WORK[symbol]))))
    }

    /// The orders of the comparison counts alone.
    pub(super) fn count_orders(&self) -> [[Option<Growth>; 3]; 2] {
        let fit = |tree, symbol| Growth::fit(Growth::SIZES.map(|n| self.count(n, tree, symbol)));
        [0, 1].map(|tree| [0, 1, 2].map(|symbol| fit(tree, symbol)))
    }

    /// Like [`Self::fitted`], but guesses a missing order from the sizes 10, 20 and 40.
    pub fn orders(&self) -> [[Growth; 3]; 2] {
        let fitted = self.fitted();
        let guess = |tree, symbol| Growth::of([10, 20, 40].map(|n| self.count(n, tree, symbol)));
        [0, 1].map(|tree| {
            [0, 1, 2].map(|symbol| fitted[tree][symbol].unwrap_or_else(|| guess(tree, symbol)))
        })
    }

    /// Says why the most or the least frequent symbol has no order of growth, if one has none.
    pub fn caveat(&self) -> Option<&'static str> {
        let is_unseen = (self.rows.iter()).all(|(_, counts)| *counts == [[0; 3]; 2]);
        let fits = self
            .fitted()
            .iter()
            .all(|[most, least, _]| most.is_some() && least.is_some());
        match (is_unseen, fits) {
            _ if !self.has_sizes(&Growth::SIZES) => Some(
                "Your code is too slow to be measured up to n = 320, so its order of growth is \
                 unknown.",
            ),
            (true, _) => Some(
                "Your code neither compares nor hashes symbols in a way that can be counted, so \
                 its work cannot be seen.",
            ),
            (false, false) => Some(
                "Measured up to n = 320, some of these counts match no order \
                of growth that the grader knows.",
            ),
            (false, true) => None,
        }
    }

    /// Formats the counts for [`Self::SIZES`], with or without a column of orders.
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

    /// The counts' orders as text, such as `Θ(n)` or `unknown`, by tree and symbol. Without the
    /// larger sizes, they are the guesses of [`Self::orders`].
    pub fn order_names(&self) -> [[String; 3]; 2] {
        let orders = if self.has_sizes(&Growth::SIZES) || !self.has_sizes(&[10, 20, 40]) {
            self.count_orders()
        } else {
            self.orders().map(|orders| orders.map(Some))
        };
        orders.map(|orders| {
            orders.map(|order| order.map_or("unknown".to_owned(), |order| order.to_string()))
        })
    }

    fn has_sizes(&self, sizes: &[u32]) -> bool {
        (sizes.iter()).all(|size| self.rows.iter().any(|(n, _)| n == size))
    }

    /// 0 if `size` was not measured.
    fn count(&self, size: u32, tree: usize, symbol: usize) -> u64 {
        let row = self.rows.iter().find(|(n, _)| *n == size);
        row.map_or(0, |(_, counts)| counts[tree][symbol])
    }
}

fn measured_trees(sizes: &[u32]) -> impl Iterator<Item = (u32, Tree<Counted<u32>>)> {
    let chains = sizes.iter().filter_map(|&n| Some((n, doubling_chain(n)?)));
    chains.flat_map(|(n, chain)| [(n, chain.clone()), (n, mirror(&chain))])
}

/// The symbols to measure, where 0 is the least frequent.
fn measured_symbols(n: u32) -> impl Iterator<Item = u32> {
    // The middle symbol takes many long searches.
    (0..n).filter(move |k| n <= 64 || [0, n / 2, n - 1].contains(k))
}

impl fmt::Display for Measurements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.table(true))
    }
}
