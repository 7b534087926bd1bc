//! One row of cells.

use super::request::{Kind, Wanted};
use super::vocabulary::{CODEWORDS, SYMBOLS, WEIGHTS, names};
use crate::number::is_numeric;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Its line has blanks at one end, which may be a symbol.
    pub has_a_gap: bool,
    /// The number of blanks that its line starts with.
    pub indent: usize,
    /// The columns whose cells were only white space, and are therefore empty here.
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

    /// For pairs that have no header but their order. Its line is 0.
    pub fn header_for(wanted: &Wanted) -> Row {
        Row::new(
            0,
            [
                "symbol",
                if wanted.kind == Kind::Code {
                    "code"
                } else {
                    "weight"
                },
            ],
        )
    }

    /// The cells that are not empty, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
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
        self.filled()
            .map(|(_, cell)| cell)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeric(cell))
    }

    pub fn is_all_numbers(&self) -> bool {
        self.filled().all(|(_, cell)| is_numeric(cell))
    }

    /// Whether it reaches to the last of these columns, and fills no other.
    pub fn fits(&self, columns: &[usize]) -> bool {
        columns.last() < Some(&self.cells.len())
            && self
                .filled()
                .all(|(index, _)| columns.binary_search(&index).is_ok())
    }

    pub fn has_leftovers(&self) -> bool {
        self.cells.iter().any(|cell| has_leftovers(cell))
    }

    pub fn is_header(&self) -> bool {
        self.filled().count() >= 2 && !self.has_number()
    }

    /// Returns whether this is a header that names both the symbols and their weights or codewords.
    pub fn names_its_columns(&self) -> bool {
        let has = |stems| self.filled().any(|(_, cell)| names(stems, cell));
        self.is_header() && has(SYMBOLS) && (has(WEIGHTS) || has(CODEWORDS))
    }

    pub fn is_data(&self) -> bool {
        self.filled().count() >= 2 && self.has_number()
    }
}

/// Whether a symbol looks like a row, or bracketed data, that was cut in the wrong place.
pub fn has_leftovers(symbol: &str) -> bool {
    let mut parts = symbol.split([' ', '\t', ',', ';', ':', '=', '|', '>', '&']);
    let mut after_brackets = symbol.split(['(', '[', '{']).skip(1);
    !is_numeric(symbol) && parts.any(is_numeric)
        || after_brackets.any(|after| after.len() > 1 && after.starts_with(['"', '\'']))
}
