//! Counts the comparisons that an `encode_symbol` makes on the trees of exercise 2.71, and finds
//! the order of growth of those counts.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::{Counted, Growth, doubling_chain};
use code_tree::*;

use crate::exercises::show::Programs;
use crate::exercises::{AnswerCaller, Exercise, NoResult, ex2_68};
use crate::question::{Question, Value, Word};
use crate::{Settings, Shown};

/// The numbers of comparisons that an encoder makes to encode one symbol, for several sizes of
/// alphabet. `Display` formats the counts as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurements {
    /// The comparison counts, as one `(alphabet size, counts)` pair for each measured size. In
    /// `counts[tree][symbol]`, `tree` is 0 for the tree of exercise 2.71 and 1 for its mirror
    /// image. `symbol` is 0 for the most frequent symbol, 1 for the least frequent, and 2 for the
    /// one that takes the most comparisons.
    pub rows: Vec<(u32, [[u64; 3]; 2])>,
}

impl Measurements {
    /// Exercise 2.68, in which the learner writes the `encode-symbol` whose comparisons exercise
    /// 2.72 counts.
    pub const SUBJECT: &Exercise = &ex2_68::EXERCISE;
    /// The sizes of alphabet that the table of comparison counts shows.
    pub const SIZES: [u32; 4] = [5, 10, 20, 40];
    /// The names of the two trees on which an encoder is measured: the tree of exercise 2.71, and
    /// the same tree with left and right swapped.
    pub const TREES: [&str; 2] = ["book's tree", "mirrored tree"];
    /// The names of the three symbols whose comparison counts are kept. The "worst symbol" is the
    /// symbol that takes the most comparisons.
    pub const SYMBOLS: [&str; 3] = ["most frequent", "least frequent", "worst symbol"];
    /// The message to show in place of the table of comparison counts while the learner's
    /// `encode-symbol` does not pass the tests of exercise 2.68.
    pub const NEEDS_A_PASS: &str = "There are no figures to show until your answer to 2.68 passes.";
    /// The caption to print above the table of comparison counts.
    pub const CAPTION: &str =
        "Comparisons to encode one symbol (the worst symbol is whichever takes most):";

    /// Returns the alphabet `sizes`, followed by any of the sizes from 20 to 320 that they lack and
    /// that [`Self::fitted`] needs in order to find an order of growth from comparison counts.
    pub fn and_larger(sizes: &[u32]) -> Vec<u32> {
        let larger = Growth::SIZES.into_iter().filter(|n| !sizes.contains(n));
        sizes.iter().copied().chain(larger).collect()
    }

    /// Collects the comparison counts of a symbol encoder that is a Rust function in this process,
    /// for alphabets of the given `sizes`. `count(k, tree)` must return the number of comparisons
    /// that encoding symbol `k` takes.
    pub fn of_encoder(sizes: &[u32], count: fn(u32, &Tree<Counted<u32>>) -> u64) -> Measurements {
        let counts = doubling_weight_trees_and_mirrors(sizes)
            .flat_map(|(n, tree)| symbol_indexes_to_benchmark(n).map(move |k| count(k, &tree)));
        Self::summarize_comparison_counts(sizes, counts, |n| symbol_indexes_to_benchmark(n).count())
    }

    /// Builds measurements from the number of comparisons that encoding each symbol took. For each
    /// alphabet size n in `sizes`, `counts` must yield n counts for the tree of exercise 2.71 and
    /// then n counts for its mirror image, each from the least to the most frequent symbol.
    pub fn of_counts(sizes: &[u32], counts: impl Iterator<Item = u64>) -> Measurements {
        Self::summarize_comparison_counts(sizes, counts, |n| n as usize)
    }

    /// Reduces per-symbol comparison counts to three for each alphabet size and tree: the count of
    /// the most frequent symbol, that of the least frequent, and the largest. For each size n,
    /// `counts` has `how_many(n)` counts for the tree of exercise 2.71 and then as many for its
    /// mirror image, each from the least to the most frequent symbol.
    fn summarize_comparison_counts(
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

    /// Counts the symbol comparisons that the learner's `encode-symbol` in `programs` makes, for
    /// alphabets of the given `sizes`. Each size must be 2 or more.
    pub fn of_answer(
        sizes: &[u32],
        programs: Programs,
        settings: &Settings,
    ) -> crate::Result<Shown<Self>> {
        NoResult::split_grader_and_answer_errors(Self::count_comparisons_of_learners_code(
            &AnswerCaller::new(programs, settings),
            sizes,
        ))
    }

    /// Runs the learner's `encode-symbol` on alphabets of the given `sizes`, and collects the
    /// numbers of comparisons that it makes.
    pub(super) fn count_comparisons_of_learners_code(
        ask: &AnswerCaller,
        sizes: &[u32],
    ) -> Result<Measurements, NoResult> {
        // Pad the numbers with zeros, so that an answer that sorts symbols keeps their order.
        let name = |k: u32| Word::from(format!("S{k:03}"));
        let mut questions = Vec::new();
        for (n, tree) in doubling_weight_trees_and_mirrors(sizes) {
            // Encoding ignores weights, so cap them to keep their sums exact in every language.
            let of_leaf = |leaf: &Leaf<Counted<u32>>| {
                make_leaf(name(symbol_leaf(leaf).0), weight_leaf(leaf).min(1 << 40))
            };
            let tree = Rc::new(fold(&tree, of_leaf, make_code_tree));
            questions.extend(
                symbol_indexes_to_benchmark(n).map(|k| Question::Count(name(k), tree.clone())),
            );
        }
        let counts = ask.values_until_too_slow(&questions, Value::as_number)?;
        let how_many = |n| symbol_indexes_to_benchmark(n).count();
        // Keep the sizes whose counts are complete, on both trees.
        let mut needed = 0;
        let is_counted = |n: &u32| {
            needed += 2 * how_many(*n);
            needed <= counts.len()
        };
        let sizes: Vec<u32> = sizes.iter().copied().take_while(is_counted).collect();
        let counts = counts.into_iter().map(|count| count as u64);
        Ok(Self::summarize_comparison_counts(&sizes, counts, how_many))
    }

    /// Returns the order of growth of the encoder's work, which is its comparisons and one step
    /// for each bit. It is indexed by tree ([`Self::TREES`]) and then by symbol
    /// ([`Self::SYMBOLS`]). An order is `None` if a count is 0, if the counts fit no order, or if
    /// the alphabet sizes from 20 to 320 that [`Self::and_larger`] adds were not measured.
    pub fn fitted(&self) -> [[Option<Growth>; 3]; 2] {
        // A code of about n bits takes n steps to build, however few symbols are compared.
        const LEAST_WORK: [Growth; 3] = [Growth::Constant, Growth::Linear, Growth::Linear];
        self.count_orders()
            .map(|orders| [0, 1, 2].map(|symbol| Some(orders[symbol]?.max(LEAST_WORK[symbol]))))
    }

    /// The orders of the comparison counts alone.
    pub(super) fn count_orders(&self) -> [[Option<Growth>; 3]; 2] {
        let fit = |tree, symbol| {
            Growth::fit(Growth::SIZES.map(|n| self.comparison_count_for(n, tree, symbol)))
        };
        [0, 1].map(|tree| [0, 1, 2].map(|symbol| fit(tree, symbol)))
    }

    /// Returns the order of growth of the encoder's comparison counts, indexed by tree
    /// ([`Self::TREES`]) and then by symbol ([`Self::SYMBOLS`]). Where [`Self::fitted`] finds no
    /// order that fits, one is guessed from the counts for alphabets of 10, 20 and 40 symbols.
    pub fn orders(&self) -> [[Growth; 3]; 2] {
        let fitted = self.fitted();
        let guess = |tree, symbol| {
            Growth::of([10, 20, 40].map(|n| self.comparison_count_for(n, tree, symbol)))
        };
        [0, 1].map(|tree| {
            [0, 1, 2].map(|symbol| fitted[tree][symbol].unwrap_or_else(|| guess(tree, symbol)))
        })
    }

    /// Returns a sentence that tells the learner why no order of growth can be read from the
    /// encoder's comparison counts. Returns `None` if one was found for the most and the least
    /// frequent symbol, on both the tree of exercise 2.71 and its mirror image.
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

    /// Formats the comparison counts for [`Self::SIZES`] as a table. If `with_orders` is true, a
    /// last column shows the order of growth of each row.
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

    /// Returns the order of growth of the encoder's comparison counts as text, such as `Θ(n)`,
    /// indexed by tree and then by symbol. The text is `unknown` if the counts fit no order. If the
    /// alphabet sizes up to 320 were not all measured, it names the guess of [`Self::orders`].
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

    /// Returns the comparison count for an alphabet of `size` symbols, or 0 if that size was not
    /// measured. `tree` and `symbol` are indexes into [`Self::TREES`] and [`Self::SYMBOLS`].
    fn comparison_count_for(&self, size: u32, tree: usize, symbol: usize) -> u64 {
        let row = self.rows.iter().find(|(n, _)| *n == size);
        row.map_or(0, |(_, counts)| counts[tree][symbol])
    }
}

/// Returns the tree of exercise 2.71 and then its mirror image for each of the `sizes`, each paired
/// with its size.
fn doubling_weight_trees_and_mirrors(
    sizes: &[u32],
) -> impl Iterator<Item = (u32, Tree<Counted<u32>>)> {
    let chains = sizes.iter().filter_map(|&n| Some((n, doubling_chain(n)?)));
    chains.flat_map(|(n, chain)| [(n, chain.clone()), (n, mirror(&chain))])
}

/// Returns the indexes of the symbols whose encoding is measured in an alphabet of size `n`, where
/// 0 is the least frequent symbol. Above 64 symbols, only the first, the middle and the last are
/// measured. The middle symbol is included because it takes many long searches.
fn symbol_indexes_to_benchmark(n: u32) -> impl Iterator<Item = u32> {
    (0..n).filter(move |k| n <= 64 || [0, n / 2, n - 1].contains(k))
}

impl fmt::Display for Measurements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.table(true))
    }
}
