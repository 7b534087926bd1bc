//! A code together with what is needed to show its symbols and weights as the user wrote them.

use anyhow::{Result, anyhow};
use code_tree::{Tree, Weight, is_leaf, make_code_tree, make_leaf, symbols};
use codec::Code;
use unicode_width::UnicodeWidthStr;

use super::message::Unit;
use super::number::{Decimal, Scale};
use super::spelling;

/// The index of a leaf that fills a missing branch, such as `11` beside `0` and `10`.
pub const GAP: usize = usize::MAX;

/// Limits the memory of a tree with missing branches.
const MOST_GAPS: u32 = 100_000;
/// Every branch lists all the symbols below it, which takes most of a deep tree's memory.
const MOST_LISTED: u32 = 64_000_000;

/// A prefix code whose symbols are strings, with what is needed to show it to the user.
pub struct Alphabet {
    /// The code. A byte is stored as the character with its number, so 0xE9 is `"é"`.
    pub code: Code<String>,
    pub(crate) scale: Scale,
    /// How a message is split into symbols.
    pub unit: Unit,
    /// Without weights from the user, every symbol weighs 1.
    pub(crate) has_weights: bool,
    /// Whether the codewords are the user's, and so may not be optimal.
    pub(crate) is_given: bool,
}

impl Alphabet {
    /// The number of symbols.
    pub fn size(&self) -> usize {
        self.code.symbols().len()
    }

    /// Whether one of the symbols is white space.
    pub fn has_own_spacing(&self) -> bool {
        self.code.symbols().any(|symbol| symbol.trim().is_empty())
    }

    /// The symbol at `index` for display, with `␣` for a space and invisible characters escaped.
    pub fn name(&self, index: usize) -> String {
        let symbol = match index {
            GAP => return "(unused)".to_owned(),
            _ => self.code.symbol(index),
        };
        match as_byte(symbol) {
            Some(byte @ 0x7f..) if self.unit == Unit::Byte => format!("\\x{byte:02X}"),
            _ => spelling::visible(symbol),
        }
    }

    /// The weight in the user's units, such as 0.45.
    pub(crate) fn symbol_weight(&self, index: usize) -> Decimal {
        self.scale
            .unscale(Weight::from(self.code.frequencies()[index]))
    }

    /// The weight in the user's units.
    pub(crate) fn tree_weight(&self, tree: &Tree<usize>) -> Decimal {
        self.scale.unscale(code_tree::weight(tree))
    }

    /// The tree of symbol indexes, with a [`GAP`] leaf for each missing branch.
    pub(crate) fn tree_with_gaps(&self) -> Tree<usize> {
        let leaf = |index| make_leaf(index, self.code.frequencies()[index]);
        self.code
            .fold_with_gaps(leaf, || Some(make_leaf(GAP, 0)), make_code_tree)
    }

    /// Writes `A` for a leaf and `{A B}` for a branch, with `…` after `most` symbols.
    pub(crate) fn label(&self, tree: &Tree<usize>, most: usize) -> String {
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

    /// Writes `{A B …}` with as many symbols as fit `columns`. A leaf is never shortened.
    pub(crate) fn label_within(&self, tree: &Tree<usize>, columns: usize) -> String {
        let fits = |text: &String| is_leaf(tree) || text.width() <= columns;
        let sets = (1..=symbols(tree).len().min(columns)).map(|most| self.label(tree, most));
        sets.rev().find(fits).unwrap_or_else(|| {
            let mut start: String = self.label(tree, 1).chars().take(columns).collect();
            while start.width() + 2 > columns.max(3) {
                start.pop();
            }
            start + "…}"
        })
    }

    /// Writes `cost` in the user's units, as in `14 bits`.
    pub(crate) fn format_cost(&self, cost: Weight) -> String {
        spelling::plural(self.scale.unscale(cost), "bit")
    }

    /// The weighted average length of a codeword.
    pub(crate) fn average_bits(&self) -> f64 {
        let total: Weight = self
            .code
            .frequencies()
            .iter()
            .copied()
            .map(Weight::from)
            .sum();
        self.code.cost() as f64 / total.max(1) as f64
    }

    /// Fails unless the code has weights and no missing branch. `what` names the feature that needs
    /// this.
    pub fn ensure_a_weighted_full_tree(&self, what: &str) -> Result<()> {
        anyhow::ensure!(
            self.has_weights,
            "{what} needs weights. Add --weights, --pairs or --text"
        );
        anyhow::ensure!(
            self.tree_size().0 == 0,
            "{what} needs a full tree, and this code has a missing branch. Run the command \
             without {what} to see where the branch is missing"
        );
        Ok(())
    }

    /// Fails if the tree is needed and would take too much memory.
    pub fn ensure_a_small_tree(&self, is_shown: bool) -> Result<()> {
        // Looking for an improvement to the user's code needs the tree too.
        if is_shown || self.is_given && self.has_weights {
            let (gaps, listed) = self.tree_size();
            anyhow::ensure!(
                gaps <= MOST_GAPS,
                "this code has {gaps} missing branches, and the limit is {MOST_GAPS}. Shorten its \
                 codewords"
            );
            anyhow::ensure!(
                listed <= MOST_LISTED,
                "the depths of this tree's leaves add up to more than {MOST_LISTED}, which is the \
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

    /// Counts the missing branches and the symbols that branches list, without building the tree.
    fn tree_size(&self) -> (u32, u32) {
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

    /// Converts the symbols to bytes, for any file. Fails if one is not a byte.
    pub fn of_bytes(&self) -> Result<Code<u8>> {
        match self.code.symbols().find(|symbol| as_byte(symbol).is_none()) {
            Some(other) => Err(anyhow!(
                "the symbol {} is not a byte. Leave out `--by byte`",
                spelling::quoted(other)
            )),
            None => Ok(self.code.rename(|symbol| as_byte(symbol).unwrap_or(0))?),
        }
    }

    /// Fails if there are more than `most` symbols. `what` names the output that has this limit.
    pub fn limit(&self, most: usize, what: &str) -> Result<()> {
        let count = self.size();
        anyhow::ensure!(
            count <= most,
            "{what} takes at most {most} symbols, and this alphabet has {count}. Try a smaller one"
        );
        Ok(())
    }
}

/// The byte for a symbol of one character below U+0100.
pub fn as_byte(symbol: &str) -> Option<u8> {
    symbol.parse::<char>().ok()?.try_into().ok()
}
