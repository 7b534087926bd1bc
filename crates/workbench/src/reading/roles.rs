//! Which columns of a table hold the symbols, the weights and the codewords.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use super::heading::{CODEWORDS, SYMBOLS, WEIGHTS, names};
use super::row::Row;
use super::table::Table;
use crate::entry::{Advice, Mistake, Setting};
use crate::number::{is_binary, is_numeric};

/// Columns of a table, counting from 0.
#[derive(Clone, Copy, PartialEq)]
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
    /// Its cells cannot well be anything else, such as the decimals in `a,2,1`.
    is_surely_a_code: bool,
}

impl Columns {
    /// Of those `in_use`: by the header, and where that does not say, by what is in them.
    pub(super) fn find(
        table: &Table,
        in_use: &[usize],
        for_codewords: bool,
    ) -> Result<Columns, Mistake> {
        let (header, rows) = (table.header.as_ref(), &table.rows);
        let describe = |&index: &usize| {
            let cells = || rows.iter().map(move |row| row.cell(index));
            let bits: HashSet<&str> = cells().filter(|cell| is_binary(cell)).collect();
            Column {
                is_surely_a_code: look_like_codewords(cells())
                    || table.mark.is_none() && bits.len() == rows.len(),
                index,
                heading: header.map_or("", |header| header.cell(index)),
                numbers: cells().filter(|cell| is_numeric(cell)).count(),
                may_be_codewords: bits.len() + usize::from(rows.len() > 3) >= rows.len(),
            }
        };
        let all: Vec<Column> = in_use.iter().map(describe).collect();
        let mut columns = Vec::from_iter(&all);
        let most = columns
            .iter()
            .map(|column| column.numbers)
            .max()
            .unwrap_or(0);
        // The only column that passes the first test that only one passes.
        let mut take = |tests: &[&dyn Fn(&Column) -> bool]| {
            let only = |test: &&dyn Fn(&Column) -> bool| match Vec::from_iter(
                (0..columns.len()).filter(|&index| test(columns[index])),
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
                &|column| is_numbers(column) && !column.is_surely_a_code && in_use.len() > 2,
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
        found.ok_or_else(|| ambiguity(&all, rows[0].line, for_codewords))
    }

    /// If one of them is empty, as beside a Markdown table, only the columns `in_use` were counted.
    pub(super) fn among(self, in_use: &[usize]) -> Columns {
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

    pub(super) fn cells_of(self, row: &Row) -> [&str; 3] {
        let beside = self.beside.map_or("", |column| row.cell(column));
        [row.cell(self.symbol), row.cell(self.wanted), beside]
    }
}

fn is_weights(column: &Column) -> bool {
    names(WEIGHTS, column.heading) && column.numbers > 0
}

/// Its advice pairs the columns that have the fewest numbers with those that have the most.
fn ambiguity(all: &[Column], line: usize, for_codewords: bool) -> Mistake {
    let (what, heading) = if for_codewords {
        ("codewords", "code")
    } else {
        ("weights", "weight")
    };
    let problem = format!(
        "it is ambiguous which column (or row) holds the symbols and which the {what}. Give them \
         the headings `symbol` and `{heading}`"
    );
    let mut mistake = Mistake::at(line, problem);
    let counts = || all.iter().map(|column| column.numbers);
    let with = |count| {
        let columns = all
            .iter()
            .filter(move |column| Some(column.numbers) == count);
        columns.map(|column| column.index)
    };
    let beside = all.iter().find(|it| for_codewords && is_weights(it));
    let beside = beside.map(|column| column.index);
    for symbol in with(counts().min()).take(2) {
        let others = with(counts().max()).filter(|&it| it != symbol && Some(it) != beside);
        for wanted in others.take(3) {
            let setting = Setting::Columns(Columns {
                symbol,
                wanted,
                beside,
            });
            mistake.advice.push(Advice::to_show(setting));
        }
    }
    mistake
}

/// Nobody writes a weight as 01, and few tables have only such weights as 0, 10 and 110.
pub fn look_like_codewords<'t>(cells: impl Iterator<Item = &'t str>) -> bool {
    let words: Option<Vec<&str>> = cells.map(|cell| is_binary(cell).then_some(cell)).collect();
    let mut words = words.unwrap_or_default();
    words.sort_unstable();
    let is_a_prefix_code = words.windows(2).all(|pair| !pair[1].starts_with(pair[0]));
    words
        .iter()
        .any(|word| word.len() > 1 && word.starts_with('0'))
        || words.len() > 2 && words[0] == "0" && is_a_prefix_code
}

/// As `--columns` takes them.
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
