//! `--columns`, which chooses two or three columns by number or by heading.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

const HOW_TO_NAME: &str = "give the numbers of two or three columns, counting from 1, as in 1,2; \
    or give their headings, as in word,count";

/// The columns of symbols, weights and codewords: stored from 0, but written from 1, as in `1,2`.
#[derive(Clone, Copy, PartialEq)]
pub struct Columns {
    pub(crate) symbol: usize,
    /// The weights, or the codewords under `--code`.
    pub(crate) wanted: usize,
    /// The other of those two.
    pub(crate) beside: Option<usize>,
}

/// Headings such as `word,count`: the symbols, the weights (or for `--code` the codewords), and
/// perhaps the other of those two.
#[derive(Clone)]
pub struct Headings(pub(crate) Vec<String>);

impl Columns {
    /// Needs two or three different indices, that of the symbols first.
    fn from_indices(indices: &[usize]) -> Option<Columns> {
        let are_different = indices.iter().collect::<HashSet<_>>().len() == indices.len();
        match *indices {
            [symbol, wanted, ref beside @ ..] if beside.len() < 2 && are_different => {
                Some(Columns {
                    symbol,
                    wanted,
                    beside: beside.first().copied(),
                })
            }
            _ => None,
        }
    }

    /// Counts only the columns `in_use` if a chosen one is empty, as before Markdown's first `|`.
    pub(crate) fn skip_empty(self, in_use: &[usize]) -> Columns {
        let skips_empty_ones = !in_use.contains(&self.symbol) || !in_use.contains(&self.wanted);
        let real = |index: usize| {
            *in_use
                .get(index)
                .filter(|_| skips_empty_ones)
                .unwrap_or(&index)
        };
        Columns {
            symbol: real(self.symbol),
            wanted: real(self.wanted),
            beside: self.beside.map(real),
        }
    }
}

impl Headings {
    /// Finds the headings in `cells`. Without an exact match, case and markup are ignored.
    pub(crate) fn find_in(&self, cells: &[String]) -> Option<Columns> {
        let bare = |heading: &str| heading.trim_matches(['`', '*', ' ']).to_lowercase();
        let index = |name: &String| {
            let exact = cells.iter().position(|cell| cell == name);
            exact.or_else(|| cells.iter().position(|cell| bare(cell) == bare(name)))
        };
        Columns::from_indices(&self.0.iter().map(index).collect::<Option<Vec<_>>>()?)
    }
}

impl FromStr for Headings {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let names: Vec<String> = typed
            .split(',')
            .map(|name| name.trim().to_owned())
            .collect();
        let is_a_list = (2..=3).contains(&names.len()) && !names.contains(&String::new());
        let has_a_word = names.iter().any(|name| name.parse::<i64>().is_err());
        (is_a_list && has_a_word)
            .then_some(Headings(names))
            .ok_or(HOW_TO_NAME)
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.symbol + 1, self.wanted + 1)?;
        self.beside
            .map_or(Ok(()), |beside| write!(f, ",{}", beside + 1))
    }
}

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let index = |number: &str| number.trim().parse::<usize>().ok()?.checked_sub(1);
        let all: Option<Vec<usize>> = typed.split(',').map(index).collect();
        all.and_then(|all| Columns::from_indices(&all))
            .ok_or(HOW_TO_NAME)
    }
}
