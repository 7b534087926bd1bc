//! Which columns of a table hold the symbols, the weights and the codewords.

use std::collections::HashSet;
use std::str::FromStr;

use super::heading::{CODEWORDS, SYMBOLS, WEIGHTS, names};
use super::row::Row;
use crate::entry::Mistake;
use crate::number::{is_binary, is_numeric};

/// Columns of a table, counting from 0.
#[derive(Clone, Copy)]
pub struct Columns {
    pub(super) symbol: usize,
    /// The weights, or for `--code` the codewords.
    pub(super) wanted: usize,
    /// The other of those two.
    pub(super) beside: Option<usize>,
}

struct Column<'t> {
    index: usize,
    heading: &'t str,
    numbers: usize,
    /// Most of its cells are different strings of bits.
    may_be_codewords: bool,
}

impl Columns {
    /// Of those `in_use`: by the header, and where that does not say, by what is in them.
    pub(super) fn find(
        header: Option<&Row>,
        rows: &[Row],
        in_use: &[usize],
        for_codewords: bool,
    ) -> Result<Columns, Mistake> {
        let describe = |&index: &usize| {
            let cells = || rows.iter().map(move |row| row.cell(index));
            let bits: HashSet<&str> = cells().filter(|cell| is_binary(cell)).collect();
            Column {
                index,
                heading: header.map_or("", |header| header.cell(index)),
                numbers: cells().filter(|cell| is_numeric(cell)).count(),
                may_be_codewords: bits.len() + usize::from(rows.len() > 3) >= rows.len(),
            }
        };
        let mut columns: Vec<Column> = in_use.iter().map(describe).collect();
        let most = columns
            .iter()
            .map(|column| column.numbers)
            .max()
            .unwrap_or(0);
        // The only column that passes the first test that only one passes.
        let mut take = |tests: &[&dyn Fn(&Column) -> bool]| {
            let only = |test: &&dyn Fn(&Column) -> bool| match Vec::from_iter(
                (0..columns.len()).filter(|&index| test(&columns[index])),
            )[..]
            {
                [index] => Some(index),
                _ => None,
            };
            tests
                .iter()
                .find_map(only)
                .map(|index| columns.remove(index).index)
        };

        let is_weights = |column: &Column| names(WEIGHTS, column.heading) && column.numbers > 0;
        let is_code = |column: &Column| {
            names(CODEWORDS, column.heading) && (column.may_be_codewords || in_use.len() == 2)
        };
        let is_numbers = |column: &Column| column.numbers == most;
        let is_symbols = |column: &Column| {
            names(SYMBOLS, column.heading)
                && !names(WEIGHTS, column.heading)
                && !column.heading.eq_ignore_ascii_case("byte")
        };
        let symbol = take(&[&|column| is_symbols(column) && in_use.len() > 1]);
        let wanted = if for_codewords {
            take(&[
                &is_code,
                &|column| column.may_be_codewords && !is_weights(column),
                &|column| is_numbers(column) && in_use.len() == 2,
            ])
        } else {
            take(&[
                &is_weights,
                &is_numbers,
                &|column| is_numbers(column) && !column.may_be_codewords && in_use.len() > 2,
                &|_| symbol.is_some(),
            ])
        };
        let symbol = symbol.or_else(|| {
            take(&[
                &|_| true,
                &|column| names(SYMBOLS, column.heading),
                &|column| !is_numbers(column),
            ])
        });
        let beside = if for_codewords {
            take(&[&is_weights, &|column| {
                is_numbers(column) && column.heading.is_empty() && !column.may_be_codewords
            }])
        } else {
            take(&[&is_code])
        };
        let found = symbol.zip(wanted).map(|(symbol, wanted)| Columns {
            symbol,
            wanted,
            beside,
        });
        found.ok_or_else(|| {
            Mistake::at(rows[0].line, if for_codewords { "it is ambiguous which column (or row) holds the codewords. Number those of symbol, codeword and perhaps weight, as in `--columns 1,3,2`" } else { "it is ambiguous which column holds the symbols and which the weights. Give them the headings `symbol` and `weight`, or number them in that order, as in `--columns 1,2`" })
        })
    }
}

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let index = |number: &str| number.trim().parse::<usize>().ok()?.checked_sub(1);
        let all: Vec<usize> = typed
            .split(',')
            .map(index)
            .collect::<Option<_>>()
            .unwrap_or_default();
        match all[..] {
            [symbol, wanted, ref beside @ ..]
                if beside.len() < 2 && all.iter().collect::<HashSet<_>>().len() == all.len() =>
            {
                Ok(Columns {
                    symbol,
                    wanted,
                    beside: beside.first().copied(),
                })
            }
            _ => Err("give the numbers of two or three columns, counting from 1, as in 1,2"),
        }
    }
}
