//! Which column of a table holds the symbols, and which the weights.

use std::str::FromStr;

use super::Mistake;
use super::heading::{names_symbols, names_weights};
use super::rows::Row;
use crate::workbench::number::is_numeric;

const NO_WEIGHT: &str =
    "this row has no weight. Write a symbol and a number in each row, as in `A,4`";
const TOO_WIDE: &str =
    "this row has more cells than the others. Put a cell with a blank or a comma in it in quotes";
const AMBIGUOUS: &str = "it is ambiguous which column holds the symbols and which the weights. Head \
    them `symbol` and `weight`, or number them in that order, as in `--columns 1,2`";

/// Counting from 0.
#[derive(Clone, Copy)]
pub struct Columns {
    pub symbol: usize,
    pub weight: usize,
}

/// What is known of one column.
struct Column<'t> {
    index: usize,
    heading: &'t str,
    numbers: usize,
}

impl Columns {
    /// Goes by the header, and where that does not say, by where the numbers are.
    pub fn find(header: Option<&Row>, body: &[Row]) -> Result<Columns, Mistake> {
        let describe = |index| Column {
            index,
            heading: header.map_or("", |header| header.cell(index)),
            numbers: body
                .iter()
                .filter(|row| is_numeric(row.cell(index)))
                .count(),
        };
        let columns: Vec<Column> = in_use(header, body)?.into_iter().map(describe).collect();
        let only = |is_it: &dyn Fn(&Column) -> bool| {
            let mut found = columns.iter().filter(|column| is_it(column));
            found
                .next()
                .filter(|_| found.next().is_none())
                .map(|column| column.index)
        };

        let most = columns.iter().map(|column| column.numbers).max();
        let weight = only(&|column| names_weights(column.heading) && column.numbers > 0)
            .or_else(|| only(&|column| Some(column.numbers) == most));
        let is_free = |column: &Column| Some(column.index) != weight;
        let symbol = only(&is_free)
            .or_else(|| only(&|column| is_free(column) && names_symbols(column.heading)))
            .or_else(|| only(&|column| is_free(column) && Some(column.numbers) < most));
        let found = symbol
            .zip(weight)
            .map(|(symbol, weight)| Columns { symbol, weight });
        found.ok_or_else(|| Mistake::at(body[0].line, AMBIGUOUS))
    }
}

/// The columns that a whole row fills. A row with more has been cut in the wrong places.
fn in_use(header: Option<&Row>, body: &[Row]) -> Result<Vec<usize>, Mistake> {
    let width = |row: &&Row| row.filled().count();
    let narrowest = body.iter().filter(|row| row.is_data()).min_by_key(width);
    let narrowest = narrowest.ok_or_else(|| Mistake::at(body[0].line, NO_WEIGHT))?;
    // With further columns, some of their cells may be empty.
    let wide_header =
        header.filter(|row| width(row) > 2 && row.cells.len() == narrowest.cells.len());
    let model = wide_header.unwrap_or(narrowest);
    match body.iter().find(|row| width(row) > width(&model)) {
        Some(wide) => Err(Mistake::at(wide.line, TOO_WIDE)),
        None => Ok(model.filled().map(|(index, _)| index).collect()),
    }
}

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let index = |number: &str| number.trim().parse::<usize>().ok()?.checked_sub(1);
        match typed
            .split_once(',')
            .map(|(one, other)| (index(one), index(other)))
        {
            Some((Some(symbol), Some(weight))) if symbol != weight => {
                Ok(Columns { symbol, weight })
            }
            _ => Err("give the numbers of two columns, counting from 1, as in 1,2"),
        }
    }
}
