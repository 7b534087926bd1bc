//! One row of cells.

use super::{Kind, Wanted, cells};
use crate::number::is_numeric;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Its line has blanks at one end, which may be a symbol.
    pub has_a_gap: bool,
}

impl Row {
    pub fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Row {
        Row {
            line,
            cells: cells
                .into_iter()
                .map(|cell| cell.as_ref().to_owned())
                .collect(),
            has_a_gap: false,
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
        Vec::from_iter(self.filled().map(|(_, cell)| cell)).join(" ")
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
        self.cells.iter().any(|cell| cells::has_leftovers(cell))
    }

    pub fn is_header(&self) -> bool {
        self.filled().count() >= 2 && !self.has_number()
    }

    pub fn is_data(&self) -> bool {
        self.filled().count() >= 2 && self.has_number()
    }
}
