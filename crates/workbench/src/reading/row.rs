//! One row of a table, and the tests that tell whether it is a header or data.

use super::request::{InputKind, ReadOptions};
use super::vocabulary::{
    CODEWORD_HEADINGS, SYMBOL_HEADINGS, WEIGHT_HEADINGS, has_word_starting_with,
};
use crate::number::is_numeric;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether the row's line starts with a space or ends with two spaces. Such white space may be
    /// the row's symbol.
    pub has_a_gap: bool,
    /// The number of spaces and tabs at the start of the row's line.
    pub indent: usize,
    /// The columns in which this row had only white space. Those cells are stored as empty strings.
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

    /// Makes up a header for a two-column table that has none: `symbol`, followed by `weight` or
    /// `code`. Its line number is 0, which shows that the header is not in the user's text.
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

    /// Returns the cells of this row that are not empty, each with the index of its column.
    pub fn non_empty_cells(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(String::as_str)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Returns the cells of this row that are not empty, joined by spaces.
    pub fn joined_text(&self) -> String {
        self.non_empty_cells()
            .map(|(_, cell)| cell)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeric(cell))
    }

    pub fn is_all_numbers(&self) -> bool {
        self.non_empty_cells().all(|(_, cell)| is_numeric(cell))
    }

    /// Returns whether this row is long enough to have all of `columns`, and is empty in every
    /// other column. `columns` must be sorted.
    pub fn has_data_only_in_columns(&self, columns: &[usize]) -> bool {
        columns.last() < Some(&self.cells.len())
            && self
                .non_empty_cells()
                .all(|(index, _)| columns.binary_search(&index).is_ok())
    }

    /// Returns whether one of this row's cells looks as if the line was split in the wrong place.
    pub fn has_cell_split_in_wrong_place(&self) -> bool {
        self.cells
            .iter()
            .any(|cell| looks_split_at_wrong_separator(cell))
    }

    /// Returns whether words and numbers alternate in this row, as in `a 4 b 2`.
    pub fn may_have_several_pairs(&self) -> bool {
        let text = self.joined_text();
        let mut kinds: Vec<bool> = (text.chars().filter(|it| it.is_alphanumeric()))
            .map(char::is_numeric)
            .collect();
        kinds.dedup();
        kinds.len() >= 4
    }

    /// Returns whether this row could be a header: it fills at least two cells, and has no number.
    pub fn could_be_header(&self) -> bool {
        self.non_empty_cells().count() >= 2 && !self.has_number()
    }

    /// Returns whether this row is a header with a known word for the symbols, such as "letter",
    /// and a known word for their weights or codewords, such as "count".
    pub fn has_symbol_and_value_headings(&self) -> bool {
        let has = |stems| {
            self.non_empty_cells()
                .any(|(_, cell)| has_word_starting_with(stems, cell))
        };
        self.could_be_header()
            && has(SYMBOL_HEADINGS)
            && (has(WEIGHT_HEADINGS) || has(CODEWORD_HEADINGS))
    }

    /// Returns whether this row could be data: it fills at least two cells, and has a number.
    pub fn could_be_data(&self) -> bool {
        self.non_empty_cells().count() >= 2 && self.has_number()
    }
}

/// Returns whether `symbol` looks like the result of splitting a text in the wrong place. Such a
/// symbol still contains a separate number, as in `a;4`, or a bracket and a quote, as in `{"a`.
pub fn looks_split_at_wrong_separator(symbol: &str) -> bool {
    let mut parts = symbol.split([' ', '\t', ',', ';', ':', '=', '|', '>', '&']);
    let mut after_brackets = symbol.split(['(', '[', '{']).skip(1);
    !is_numeric(symbol) && parts.any(is_numeric)
        || after_brackets.any(|after| after.len() > 1 && after.starts_with(['"', '\'']))
}
