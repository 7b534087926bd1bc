//! Guesses which columns of a table hold the symbols, the weights and the codewords.

use std::collections::HashSet;

use super::row::Row;
use super::vocabulary::{
    CODEWORD_HEADINGS, SYMBOL_HEADINGS, WEIGHT_HEADINGS, has_word_starting_with,
};
use crate::columns::Columns;
use crate::entry::{Advice, Mistake, MistakeKind, Setting};
use crate::number::{is_numeric, is_string_of_bits};

/// The facts about one column of a table that are used to guess what it holds.
struct Column<'t> {
    index: usize,
    heading: &'t str,
    /// How many of the column's cells are numbers.
    numbers: usize,
    /// Whether the column's cells are all different strings of 0s and 1s. In a table of more than
    /// three rows, one exception is allowed.
    may_be_codewords: bool,
    /// Whether the column almost certainly holds codewords. Binary digits alone do not show this in
    /// a CSV file, where the `1` in `a,2,1` may be the fraction of the weight 2,1.
    is_surely_a_code: bool,
}

/// Chooses which of the columns `in_use` hold the symbols, the weights and the codewords. It goes
/// by the header, and where that does not decide, by the contents of the cells.
///
/// `knows_its_decimal_mark` says that the table's format decides its decimal mark. `for_codewords`
/// says that the table was passed to `--code`.
pub fn guess_symbol_and_value_columns(
    header: Option<&Row>,
    rows: &[Row],
    knows_its_decimal_mark: bool,
    in_use: &[usize],
    for_codewords: bool,
) -> Result<Columns, Mistake> {
    let describe = |&index: &usize| {
        let cells = || rows.iter().map(move |row| row.cell(index));
        let bits: HashSet<&str> = cells().filter(|cell| is_string_of_bits(cell)).collect();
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
    // `take` tries the tests in order, until exactly one of the remaining columns passes a test. It
    // removes that column from the candidates, and returns its index.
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
        has_word_starting_with(CODEWORD_HEADINGS, column.heading)
            && (column.may_be_codewords || in_use.len() == 2)
    };
    let is_numbers = |column: &Column| column.numbers == most;
    let is_symbols = |column: &Column| {
        has_word_starting_with(SYMBOL_HEADINGS, column.heading)
            && !has_word_starting_with(WEIGHT_HEADINGS, column.heading)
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
            &|column| has_word_starting_with(SYMBOL_HEADINGS, column.heading),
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
        if header.is_none() && rows[0].may_have_several_pairs() {
            let problem = "this line may hold several pairs, and they cannot all be read. Put \
                each pair on a line of its own, with nothing after it";
            return Mistake::at_line(rows[0].line, problem).with_kind(MistakeKind::Columns);
        }
        error_for_ambiguous_columns(&all, rows[0].line, for_codewords)
    })
}

fn is_weight_column(column: &Column) -> bool {
    has_word_starting_with(WEIGHT_HEADINGS, column.heading) && column.numbers > 0
}

/// Builds the error for a table in which it is unclear which column holds the symbols. It suggests
/// values for `--columns` that take the symbols from a column with the fewest numbers, and the
/// weights or codewords from a column with the most.
fn error_for_ambiguous_columns(all: &[Column], line: usize, for_codewords: bool) -> Mistake {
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
            mistake.advice.push(Advice::with_preview_of_option(setting));
        }
    }
    mistake
}

/// Returns whether `cells` are all binary, and more likely to be codewords than weights. That is so
/// if a cell has a leading zero, as in `01`, or if three or more cells form a prefix code that
/// includes `0`, such as 0, 10 and 110.
pub fn look_like_codewords<'t>(cells: impl Iterator<Item = &'t str>) -> bool {
    let words: Option<Vec<&str>> = cells
        .map(|cell| is_string_of_bits(cell).then_some(cell))
        .collect();
    let mut words = words.unwrap_or_default();
    words.sort_unstable();
    let is_a_prefix_code = words.windows(2).all(|pair| !pair[1].starts_with(pair[0]));
    words
        .iter()
        .any(|word| word.len() > 1 && word.starts_with('0'))
        || words.len() > 2 && words[0] == "0" && is_a_prefix_code
}
