//! Guesses which columns of a table hold the symbols, the weights and the codewords.

use std::collections::HashSet;

use super::row::Row;
use super::vocabulary::{CODEWORD_HEADINGS, SYMBOL_HEADINGS, WEIGHT_HEADINGS, has_stem};
use crate::columns::Columns;
use crate::entry::{Advice, Mistake, MistakeKind, Setting};
use crate::number::{is_bits, is_numeric};

struct Column<'t> {
    index: usize,
    heading: &'t str,
    /// How many cells are numbers.
    numbers: usize,
    /// Whether the cells are distinct strings of bits. Above three rows, one exception is allowed.
    may_be_codewords: bool,
    /// Bits alone do not show this in CSV, where `a,2,1` may have the weight 2,1.
    is_surely_a_code: bool,
}

/// Chooses among the columns `in_use` by their headings, or else by their cells.
pub fn guess(
    header: Option<&Row>,
    rows: &[Row],
    knows_its_decimal_mark: bool,
    in_use: &[usize],
    for_codewords: bool,
) -> Result<Columns, Mistake> {
    let describe = |&index: &usize| {
        let cells = || rows.iter().map(move |row| row.cell(index));
        let bits: HashSet<&str> = cells().filter(|cell| is_bits(cell)).collect();
        Column {
            is_surely_a_code: look_like_codewords(cells())
                || !knows_its_decimal_mark && bits.len() == rows.len(),
            index,
            heading: header.map_or("", |header| header.cell(index)),
            numbers: cells().filter(|cell| is_numeric(cell)).count(),
            may_be_codewords: bits.len() + usize::from(rows.len() > 3) >= rows.len(),
        }
    };
    let all: Vec<Column> = in_use.iter().map(describe).collect();
    let mut columns: Vec<_> = all.iter().collect();
    let most = columns
        .iter()
        .map(|column| column.numbers)
        .max()
        .unwrap_or(0);
    // Tries the tests in order until exactly one column passes, and takes that column out.
    let mut take = |tests: &[&dyn Fn(&Column) -> bool]| {
        let only = |test: &&dyn Fn(&Column) -> bool| match (0..columns.len())
            .filter(|&index| test(columns[index]))
            .collect::<Vec<_>>()[..]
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
        has_stem(CODEWORD_HEADINGS, column.heading)
            && (column.may_be_codewords || in_use.len() == 2)
    };
    let is_numbers = |column: &Column| column.numbers == most;
    let is_symbols = |column: &Column| {
        has_stem(SYMBOL_HEADINGS, column.heading)
            && !has_stem(WEIGHT_HEADINGS, column.heading)
            && !column.heading.eq_ignore_ascii_case("byte")
    };
    let symbol = take(&[&|column| is_symbols(column) && in_use.len() > 1]);
    let wanted = if for_codewords {
        take(&[
            &is_code,
            &|column| column.may_be_codewords && !is_weight_column(column),
            &|column| is_numbers(column) && in_use.len() == 2,
        ])
    } else {
        take(&[
            &is_weight_column,
            &is_numbers,
            &|column| is_numbers(column) && !column.is_surely_a_code && in_use.len() > 2,
            &|_| symbol.is_some(),
        ])
    };
    let symbol = symbol.or_else(|| {
        take(&[
            &|_| true,
            &|column| has_stem(SYMBOL_HEADINGS, column.heading),
            &|column| !is_numbers(column),
        ])
    });
    let beside = if for_codewords {
        take(&[&is_weight_column, &|column| {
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
        // Choosing two columns would silently drop the other pairs of each line.
        if header.is_none() && rows[0].may_hold_pairs() {
            let problem = "this line may hold several pairs, and they cannot all be read. Put \
                each pair on a line of its own, with nothing after it";
            return Mistake::at_line(rows[0].line, problem).with_kind(MistakeKind::Columns);
        }
        ambiguity(&all, rows[0].line, for_codewords)
    })
}

fn is_weight_column(column: &Column) -> bool {
    has_stem(WEIGHT_HEADINGS, column.heading) && column.numbers > 0
}

/// Explains that the columns are unclear, and suggests likely values for `--columns`.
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
    let mut mistake = Mistake::at_line(line, problem).with_kind(MistakeKind::Columns);
    let counts = || all.iter().map(|column| column.numbers);
    let with = |count| {
        let columns = all
            .iter()
            .filter(move |column| Some(column.numbers) == count);
        columns.map(|column| column.index)
    };
    let beside = all.iter().find(|it| for_codewords && is_weight_column(it));
    let beside = beside.map(|column| column.index);
    for symbol in with(counts().min()).take(2) {
        let others = with(counts().max()).filter(|&it| it != symbol && Some(it) != beside);
        for wanted in others.take(3) {
            let setting = Setting::Columns(Columns {
                symbol,
                wanted,
                beside,
            });
            mistake.advice.push(Advice::with_preview(setting));
        }
    }
    mistake
}

/// Whether `cells` are all bits, and have a leading zero or form a code such as 0, 10, 110.
pub fn look_like_codewords<'t>(cells: impl Iterator<Item = &'t str>) -> bool {
    let words: Option<Vec<&str>> = cells.map(|cell| is_bits(cell).then_some(cell)).collect();
    let mut words = words.unwrap_or_default();
    words.sort_unstable();
    let is_a_prefix_code = words.windows(2).all(|pair| !pair[1].starts_with(pair[0]));
    words
        .iter()
        .any(|word| word.len() > 1 && word.starts_with('0'))
        || words.len() > 2 && words[0] == "0" && is_a_prefix_code
}
