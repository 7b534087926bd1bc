//! A code together with what is needed to show its symbols and weights as the user wrote them.

use anyhow::{Result, anyhow};
use code_tree::{Tree, Weight, is_leaf, make_code_tree, make_leaf, symbols};
use codec::Code;
use unicode_width::UnicodeWidthStr;

use super::message::Unit;
use super::number::{Decimal, Scale};
use super::spelling;

/// The symbol index of a placeholder leaf, which fills a missing branch of a tree. For example, a
/// code with only the codewords `0` and `10` has a missing branch at `11`.
pub const GAP: usize = usize::MAX;

/// The largest number of missing branches that a tree may have. This limits the tree's memory.
const MOST_GAPS: u32 = 100_000;
/// The limit on the total length of the symbol lists in a tree. Every branch lists all the symbols
/// below it, so these lists take most of a deep tree's memory.
const MAX_LISTED_SYMBOLS: u32 = 64_000_000;

/// A prefix code whose symbols are strings, with what is needed to show it to the user.
pub struct Alphabet {
    /// The symbols with their weights and codewords. A symbol that is a byte is stored as the
    /// character with the same number, so the byte 0xE9 is `"é"`.
    pub code: Code<String>,
    /// The factor by which the user's weights were multiplied to make them whole numbers.
    pub(crate) scale: Scale,
    /// How a message is split into this alphabet's symbols, such as by character or by word.
    pub unit: Unit,
    /// Whether the user supplied weights. If not, every symbol has the weight 1.
    pub(crate) has_weights: bool,
    /// Whether the user supplied the codewords, as a table or a tree. Such a code may not be
    /// optimal, unlike a code that Huffman's algorithm built from the weights.
    pub(crate) is_given: bool,
}

impl Alphabet {
    /// Returns the number of symbols in the alphabet.
    pub fn size(&self) -> usize {
        self.code.symbols().len()
    }

    /// Returns whether one of the alphabet's symbols is white space, such as a space or a line
    /// break.
    pub fn has_own_spacing(&self) -> bool {
        self.code.symbols().any(|symbol| symbol.trim().is_empty())
    }

    /// Returns the symbol at `index` in a form for display: a space becomes `␣`, and characters
    /// that cannot be seen are escaped.
    pub fn name(&self, index: usize) -> String {
        let symbol = match index {
            GAP => return "(unused)".to_owned(),
            _ => self.code.symbol(index),
        };
        match symbol_as_byte(symbol) {
            Some(byte @ 0x7f..) if self.unit == Unit::Byte => format!("\\x{byte:02X}"),
            _ => spelling::visible(symbol),
        }
    }

    /// Returns the weight of the symbol at `index` as the user gave it, such as 0.45, instead of
    /// the whole number that it was scaled to.
    pub(crate) fn unscaled_symbol_weight(&self, index: usize) -> Decimal {
        self.scale
            .to_original_units(Weight::from(self.code.frequencies()[index]))
    }

    /// Returns the total weight of `tree`, after undoing the scaling that made the user's weights
    /// whole numbers.
    pub(crate) fn unscaled_tree_weight(&self, tree: &Tree<usize>) -> Decimal {
        self.scale.to_original_units(code_tree::weight(tree))
    }

    /// Builds the tree of this code. Each leaf holds the index of its symbol, and each missing
    /// branch is filled with a [`GAP`] leaf.
    pub(crate) fn build_tree_filling_missing_branches(&self) -> Tree<usize> {
        let leaf = |index| make_leaf(index, self.code.frequencies()[index]);
        self.code
            .fold_with_gaps(leaf, || Some(make_leaf(GAP, 0)), make_code_tree)
    }

    /// Formats the symbols of `tree` as the book does: `A` for a leaf, and `{A B}` for a branch.
    /// Any symbols after the first `most` are replaced by `…`.
    pub(crate) fn format_symbol_set(&self, tree: &Tree<usize>, most: usize) -> String {
        let mut all = symbols(tree)
            .iter()
            .filter(|&&index| index != GAP || is_leaf(tree));
        let names = all
            .by_ref()
            .take(most)
            .map(|&index| self.name(index))
            .collect::<Vec<_>>()
            .join(" ");
        match all.next() {
            _ if is_leaf(tree) => names,
            Some(_) => format!("{{{names} …}}"),
            None => format!("{{{names}}}"),
        }
    }

    /// Formats the symbols of `tree` as `{A B …}`, with as many of them as fit in a width of
    /// `columns`. The symbol of a leaf is never shortened.
    pub(crate) fn format_symbol_set_to_width(&self, tree: &Tree<usize>, columns: usize) -> String {
        let fits = |text: &String| is_leaf(tree) || text.width() <= columns;
        let sets =
            (1..=symbols(tree).len().min(columns)).map(|most| self.format_symbol_set(tree, most));
        sets.rev().find(fits).unwrap_or_else(|| {
            let mut start: String = self
                .format_symbol_set(tree, 1)
                .chars()
                .take(columns)
                .collect();
            while start.width() + 2 > columns.max(3) {
                start.pop();
            }
            start + "…}"
        })
    }

    /// Formats `cost`, a sum of weights times codeword lengths, as in `14 bits`. It first undoes
    /// the scaling that made the user's weights whole numbers.
    pub(crate) fn format_cost_in_bits(&self, cost: Weight) -> String {
        spelling::format_count_with_noun(self.scale.to_original_units(cost), "bit")
    }

    /// Returns the average length of a codeword, where each symbol counts by its weight.
    pub(crate) fn average_bits_per_symbol(&self) -> f64 {
        let total: Weight = self
            .code
            .frequencies()
            .iter()
            .copied()
            .map(Weight::from)
            .sum();
        self.code.cost() as f64 / total.max(1) as f64
    }

    /// Returns an error unless the code has weights and its tree has no missing branch, as the
    /// book's trees require. `what` names the feature that needs this, for the error message.
    pub fn ensure_a_weighted_full_tree(&self, what: &str) -> Result<()> {
        anyhow::ensure!(
            self.has_weights,
            "{what} needs weights. Add --weights, --pairs or --text"
        );
        anyhow::ensure!(
            self.count_tree_gaps_and_listed_symbols().0 == 0,
            "{what} needs a full tree, and this code has a missing branch. Run the command \
             without {what} to see where the branch is missing"
        );
        Ok(())
    }

    /// Returns an error if the code's tree has to be built and would take too much memory. The tree
    /// is needed if it `is_shown`, and also to look for an improvement to a code that the user
    /// supplied with weights.
    pub fn ensure_a_small_tree(&self, is_shown: bool) -> Result<()> {
        if is_shown || self.is_given && self.has_weights {
            let (gaps, listed) = self.count_tree_gaps_and_listed_symbols();
            anyhow::ensure!(
                gaps <= MOST_GAPS,
                "this code has {gaps} missing branches, and the limit is {MOST_GAPS}. Shorten its \
                 codewords"
            );
            anyhow::ensure!(
                listed <= MAX_LISTED_SYMBOLS,
                "the depths of this tree's leaves add up to more than {MAX_LISTED_SYMBOLS}, which \
                 is the \
                 limit. Try fewer symbols"
            );
        }
        Ok(())
    }

    /// Returns the shortest bits that lead to no symbol. A lone symbol needs its one bit.
    pub(crate) fn unused_branch(&self) -> Option<String> {
        if self.size() == 1 && self.code.codeword(0).to_string().len() == 1 {
            return None;
        }
        let reversed = self.code.fold_with_gaps(
            |_| None,
            || Some(Some(String::new())),
            |left, right| {
                let paths = [left.map(|path| path + "0"), right.map(|path| path + "1")];
                paths.into_iter().flatten().min_by_key(String::len)
            },
        );
        reversed.map(|path| path.chars().rev().collect())
    }

    /// Returns the number of missing branches (paths that no codeword uses) in the code's tree, and
    /// how many symbols its branches list in total, as each lists all those below it. The tree
    /// itself is not built.
    fn count_tree_gaps_and_listed_symbols(&self) -> (u32, u32) {
        let (leaves, listed) = self.code.fold_with_gaps(
            |_| (1_u32, 0_u32),
            || Some((1, 0)),
            |left, right| {
                let leaves = left.0 + right.0;
                (
                    leaves,
                    leaves.saturating_add(left.1).saturating_add(right.1),
                )
            },
        );
        (leaves - self.size() as u32, listed)
    }

    /// Converts this code to one whose symbols are bytes, for encoding and decoding any file. Fails
    /// if a symbol does not stand for a single byte.
    pub fn of_bytes(&self) -> Result<Code<u8>> {
        match self
            .code
            .symbols()
            .find(|symbol| symbol_as_byte(symbol).is_none())
        {
            Some(other) => Err(anyhow!(
                "the symbol {} is not a byte. Leave out `--by byte`",
                spelling::quoted(other)
            )),
            None => Ok(self
                .code
                .rename(|symbol| symbol_as_byte(symbol).unwrap_or(0))?),
        }
    }

    /// Returns an error if the alphabet has more than `most` symbols. `what` names the output that
    /// would be too large to read, for the error message.
    pub fn limit(&self, most: usize, what: &str) -> Result<()> {
        let count = self.size();
        anyhow::ensure!(
            count <= most,
            "{what} takes at most {most} symbols, and this alphabet has {count}. Try a smaller one"
        );
        Ok(())
    }
}

/// Returns the byte that `symbol` stands for, if the symbol is one character below U+0100.
pub fn symbol_as_byte(symbol: &str) -> Option<u8> {
    symbol.parse::<char>().ok()?.try_into().ok()
}
