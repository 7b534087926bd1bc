//! A code, with what it takes to show its symbols and weights as the user knows them.

use anyhow::{Result, anyhow};
use code_tree::{Tree, Weight, is_leaf, make_code_tree, make_leaf, symbols};
use codec::Code;
use unicode_width::UnicodeWidthStr;

use super::message::Unit;
use super::number::{Decimal, Scale};
use super::spelling;

/// In a tree, the leaf that stands for a missing branch.
pub const GAP: usize = usize::MAX;

/// Every branch of a tree lists its symbols, so these bound the memory that one takes.
const MOST_GAPS: u32 = 100_000;
const MOST_LISTED: u32 = 64_000_000;

/// A code whose symbols are text.
pub struct Alphabet {
    /// A byte is kept as the character with its number.
    pub code: Code<String>,
    pub(crate) scale: Scale,
    /// What a symbol of a message is.
    pub unit: Unit,
    /// Without them, every symbol weighs 1.
    pub(crate) has_weights: bool,
    /// Whether the code is the user's, and so may not be optimal.
    pub(crate) is_given: bool,
}

impl Alphabet {
    /// How many symbols there are.
    pub fn size(&self) -> usize {
        self.code.symbols().len()
    }

    /// Whether some white space is a symbol.
    pub fn has_own_spacing(&self) -> bool {
        self.code.symbols().any(|symbol| symbol.trim().is_empty())
    }

    /// The symbol with this number, fit to be looked at.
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

    pub(crate) fn frequency(&self, index: usize) -> Decimal {
        self.scale
            .undo(Weight::from(self.code.frequencies()[index]))
    }

    pub(crate) fn weight(&self, tree: &Tree<usize>) -> Decimal {
        self.scale.undo(code_tree::weight(tree))
    }

    /// With each symbol's number at its leaf, and a [`GAP`] for each missing branch.
    pub(crate) fn tree(&self) -> Tree<usize> {
        let leaf = |index| make_leaf(index, self.code.frequencies()[index]);
        self.code
            .fold_with_gaps(leaf, || Some(make_leaf(GAP, 0)), make_code_tree)
    }

    /// `A` for a leaf, `{A B}` for a branch.
    pub(crate) fn set_of(&self, tree: &Tree<usize>, most: usize) -> String {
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

    /// The same, with as much of a branch's set as fits in `columns`.
    pub(crate) fn set_within(&self, tree: &Tree<usize>, columns: usize) -> String {
        let fits = |text: &String| is_leaf(tree) || text.width() <= columns;
        let sets = (1..=symbols(tree).len().min(columns)).map(|most| self.set_of(tree, most));
        sets.rev().find(fits).unwrap_or_else(|| {
            let mut start: String = self.set_of(tree, 1).chars().take(columns).collect();
            while start.width() + 2 > columns.max(3) {
                start.pop();
            }
            start + "…}"
        })
    }

    pub(crate) fn in_bits(&self, cost: Weight) -> String {
        spelling::counted(self.scale.undo(cost), "bit")
    }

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

    /// Refuses what the book's kind of tree cannot stand for.
    pub fn ensure_a_weighted_full_tree(&self, what: &str) -> Result<()> {
        anyhow::ensure!(
            self.has_weights,
            "{what} needs weights. Add --weights, --pairs or --text"
        );
        anyhow::ensure!(
            self.size_of_the_tree().0 == 0,
            "{what} needs a full tree, and this code has a missing branch. Leave it out to see \
             where"
        );
        Ok(())
    }

    /// Refuses a code whose tree would take too much memory, if it `is_shown` or has to be searched
    /// for an improvement.
    pub fn ensure_a_small_tree(&self, is_shown: bool) -> Result<()> {
        if is_shown || self.is_given && self.has_weights {
            let (gaps, listed) = self.size_of_the_tree();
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

    /// Its missing branches, and the symbols that all its branches list.
    fn size_of_the_tree(&self) -> (u32, u32) {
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

    /// The same code, for the byte encoder and decoder.
    pub fn of_bytes(&self) -> Result<Code<u8>> {
        match self.code.symbols().find(|symbol| as_byte(symbol).is_none()) {
            Some(other) => Err(anyhow!(
                "the symbol {} is not a byte. Leave out `--by byte`",
                spelling::quoted(other)
            )),
            None => Ok(self.code.rename(|symbol| as_byte(symbol).unwrap_or(0))?),
        }
    }

    /// Refuses what would be too large to read.
    pub fn limit(&self, most: usize, what: &str) -> Result<()> {
        let count = self.size();
        anyhow::ensure!(
            count <= most,
            "{what} takes at most {most} symbols, and this alphabet has {count}. Try a smaller one"
        );
        Ok(())
    }
}

pub fn as_byte(symbol: &str) -> Option<u8> {
    symbol.parse::<char>().ok()?.try_into().ok()
}
