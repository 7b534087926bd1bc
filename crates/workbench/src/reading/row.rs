//! One row of a table, and the tests that tell whether it is a header or data.

use super::request::{InputKind, ReadOptions};
use super::vocabulary::{CODEWORD_HEADINGS, SYMBOL_HEADINGS, WEIGHT_HEADINGS, has_stem};
use crate::number::is_numeric;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether the line starts with a space or ends with two, which may be its symbol.
    pub has_a_gap: bool,
    /// The number of leading spaces and tabs.
    pub indent: usize,
    /// The columns that had only white space. Their cells are empty.
    pub blank_columns: Vec<usize>,
}

impl Row {
    pub fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Row {
        Row {
            line,
            cells: cells
                .into_iter()
                .map(|cell| cell.as_ref().to_owned())
                .collect(),
            ..Row::default()
        }
    }

    /// Makes up a two-column header. Line 0 shows that it is not in the user's text.
    pub fn default_header(wanted: &ReadOptions) -> Row {
        Row::new(
            0,
            [
                "symbol",
                if wanted.kind == InputKind::Code {
                    "code"
                } else {
                    "weight"
                },
            ],
        )
    }

    /// The cells that are not empty, each with its column.
    pub fn filled_cells(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(String::as_str)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn text(&self) -> String {
        self.filled_cells()
            .map(|(_, cell)| cell)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeric(cell))
    }

    pub fn is_all_numbers(&self) -> bool {
        self.filled_cells().all(|(_, cell)| is_numeric(cell))
    }

    /// Whether the row reaches all the sorted `columns`, and is empty elsewhere.
    pub fn fits_columns(&self, columns: &[usize]) -> bool {
        columns.last() < Some(&self.cells.len())
            && self
                .filled_cells()
                .all(|(index, _)| columns.binary_search(&index).is_ok())
    }

    pub fn has_bad_split(&self) -> bool {
        self.cells.iter().any(|cell| is_badly_split(cell))
    }

    /// Whether words and numbers alternate, as in `a 4 b 2`.
    pub fn may_hold_pairs(&self) -> bool {
        let text = self.text();
        let mut kinds: Vec<bool> = (text.chars().filter(|it| it.is_alphanumeric()))
            .map(char::is_numeric)
            .collect();
        kinds.dedup();
        kinds.len() >= 4
    }

    pub fn could_be_header(&self) -> bool {
        self.filled_cells().count() >= 2 && !self.has_number()
    }

    /// Whether this is a header with known words, such as "letter" and "count".
    pub fn is_known_header(&self) -> bool {
        let has = |stems| self.filled_cells().any(|(_, cell)| has_stem(stems, cell));
        self.could_be_header()
            && has(SYMBOL_HEADINGS)
            && (has(WEIGHT_HEADINGS) || has(CODEWORD_HEADINGS))
    }

    pub fn could_be_data(&self) -> bool {
        self.filled_cells().count() >= 2 && self.has_number()
    }
}

/// Whether `symbol` still has a separate number (`a;4`), or a bracket and a quote (`{"a`).
pub fn is_badly_split(symbol: &str) -> bool {
    let mut parts = symbol.split([' ', '\t', ',', ';', ':', '=', '|', '>', '&']);
    let mut after_brackets = symbol.split(['(', '[', '{']).skip(1);
    !is_numeric(symbol) && parts.any(is_numeric)
        || after_brackets.any(|after| after.len() > 1 && after.starts_with(['"', '\'']))
}
