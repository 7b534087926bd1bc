//! The value of the `--columns` option, which chooses two or three columns of a table by their
//! numbers or by their headings.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

const HOW_TO_NAME: &str = "give the numbers of two or three columns, counting from 1, as in 1,2; \
    or \
    give their headings, as in word,count";

/// The columns of a table that hold the symbols, the weights and the codewords. They are stored as
/// indices from 0, but parsed and displayed as numbers from 1, as in `1,2`.
#[derive(Clone, Copy, PartialEq)]
pub struct Columns {
    pub(crate) symbol: usize,
    /// The index of the table's column of weights, or of its column of codewords if the table was
    /// passed to the `--code` option.
    pub(crate) wanted: usize,
    /// The index of an optional third column: the codewords in a table of weights, or the weights
    /// in a table of codewords.
    pub(crate) beside: Option<usize>,
}

/// The headings of the two or three columns to read from a table, as in `word,count`. The column of
/// the symbols comes first, then the weights (or for `--code` the codewords), and then optionally
/// the other of those two.
#[derive(Clone)]
pub struct Headings(pub(crate) Vec<String>);

impl Columns {
    /// Builds a choice of columns from their indices, with the column of the symbols first. Returns
    /// `None` unless there are two or three indices and they are all different.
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

    /// Converts the columns that the user chose to real indices in a table whose filled columns are
    /// `in_use`. If a chosen column is empty, like the one before the first `|` of a Markdown
    /// table, the user is assumed to have counted only the filled columns.
    pub(crate) fn adjusted_for_empty_columns(self, in_use: &[usize]) -> Columns {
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
    /// Finds these headings in the header row `cells`, and returns their columns, or `None` if one
    /// is missing. If there is no exact match, case and Markdown's markup are ignored.
    pub(crate) fn find_in_header(&self, cells: &[String]) -> Option<Columns> {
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

/// Writes the columns as the `--columns` option takes them, counting from 1, as in `1,2`.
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
