//! Making sense of rows: which are titles and headers, and which columns hold what.

use std::collections::BTreeSet;
use std::str::FromStr;

use super::rows::Row;
use super::{Entry, Mistake, Weights, names_symbols, names_weights};
use crate::workbench::number::is_numeric;
use crate::workbench::spelling::quoted;

/// A header is looked for in so many rows at the top.
const TOP_ROWS: usize = 10;

/// Counting from 0.
#[derive(Clone, Copy)]
pub struct Columns {
    symbol: usize,
    weight: usize,
}

pub fn read(mut rows: Vec<Row>, chosen: Option<Columns>) -> Result<Weights, Mistake> {
    turn_upright(&mut rows);
    let mut remarks = Vec::new();
    let (top, body) = rows.split_at(body_start(&rows, &mut remarks));
    let header = top.last().filter(|row| is_header(row));
    let Some(first) = body.first() else {
        return Ok(Weights::default());
    };

    let used = |row: &Row| BTreeSet::from_iter(row.filled().map(|(column, _)| column));
    let narrowest = body
        .iter()
        .filter(|row| row.is_data())
        .min_by_key(|row| row.filled().count());
    let model = header
        .filter(|header| header.filled().count() > 2 && header.cells.len() == first.cells.len())
        .or(narrowest)
        .unwrap_or(first);
    let in_use = used(model);
    let columns = match chosen {
        Some(columns) => columns,
        None => {
            if let Some(wide) = body.iter().find(|row| {
                row.filled().count() > in_use.len()
                    || row.cells.len() > model.cells.len() && !used(row).is_subset(&in_use)
            }) {
                return Err(Mistake::at(
                    wide.line,
                    "this row has more cells than the others. Put a cell with a blank or a comma in it in quotes",
                ));
            }
            find_columns(&in_use, header, body)?
        }
    };

    let entry = |row: &Row| {
        let cell = |column: usize| row.cells.get(column).cloned().unwrap_or_default();
        match Vec::from_iter(row.filled())[..] {
            [(_, lone)] if !is_numeric(lone) => Entry {
                line: row.line,
                symbol: lone.to_owned(),
                weight: String::new(),
            },
            _ => Entry {
                line: row.line,
                symbol: cell(columns.symbol),
                weight: cell(columns.weight),
            },
        }
    };
    let mut entries: Vec<Entry> = body.iter().map(entry).collect();
    if ends_in_total(&entries)
        && let Some(total) = entries.pop()
    {
        remarks.push(format!(
            "line {}: left out {}, which is the sum of the rest",
            total.line,
            quoted(&total.symbol)
        ));
    }
    Ok(Weights {
        entries,
        mark: None,
        remarks,
    })
}

/// The book lays one table out sideways: a row of symbols over a row of weights.
fn turn_upright(rows: &mut Vec<Row>) {
    let [symbols, weights] = &rows[..] else {
        return;
    };
    let is_sideways = symbols.cells.len() > 2
        && symbols.cells.len() == weights.cells.len()
        && !symbols.has_number()
        && weights.cells[1..].iter().all(|cell| is_numeric(cell));
    if is_sideways {
        let pairs = symbols.cells.iter().zip(&weights.cells);
        *rows = pairs
            .map(|(symbol, weight)| Row {
                line: weights.line,
                cells: vec![symbol.clone(), weight.clone()],
            })
            .collect();
    }
}

fn is_header(row: &Row) -> bool {
    row.filled().count() >= 2 && !row.has_number()
}

/// How many rows at the top are titles or a header. A row that may be a symbol with its weight
/// missing is not one of them: it gets an error instead.
fn body_start(rows: &[Row], remarks: &mut Vec<String>) -> usize {
    let names_both = |row: &Row| {
        let names = |is_it: fn(&str) -> bool| row.filled().any(|(_, cell)| is_it(cell));
        is_header(row) && names(names_symbols) && names(names_weights)
    };
    let start = rows.iter().position(Row::is_data).unwrap_or(0);
    // A title may have a year in it and look like data, but a header below it gives it away.
    if let Some(header) = rows[..rows.len().min(start.max(TOP_ROWS))]
        .iter()
        .rposition(names_both)
    {
        return header + 1;
    }
    let Some(last) = rows[..start].last() else {
        return 0;
    };

    let text = Vec::from_iter(last.filled().map(|(_, cell)| cell)).join(" ");
    let is_known = names_weights(&text) || (is_header(last) && names_symbols(&text));
    let stands_apart = rows
        .get(start)
        .is_some_and(|next| next.line > last.line + 1);
    let is_wordy = text.contains(' ')
        && last.filled().all(|(_, cell)| {
            cell.chars().count() > 1 && !cell.contains(|c: char| c.is_ascii_digit())
                || last.filled().count() == 1
        });
    if !is_known && !stands_apart && !is_wordy {
        return start - 1;
    }
    if !is_known {
        remarks.push(format!(
            "line {}: took {} for a heading",
            last.line,
            quoted(&text)
        ));
    }
    start
}

fn find_columns(
    in_use: &BTreeSet<usize>,
    header: Option<&Row>,
    body: &[Row],
) -> Result<Columns, Mistake> {
    let numbers_in = |column: usize| {
        body.iter()
            .filter(|row| row.cells.get(column).is_some_and(|cell| is_numeric(cell)))
            .count()
    };
    let only = |is_it: &dyn Fn(usize) -> bool| match Vec::from_iter(
        in_use.iter().copied().filter(|&column| is_it(column)),
    )[..]
    {
        [column] => Some(column),
        _ => None,
    };
    let is_headed = |column: usize, names: fn(&str) -> bool| {
        header
            .and_then(|header| header.cells.get(column))
            .is_some_and(|heading| names(heading))
    };

    let most = in_use
        .iter()
        .map(|&column| numbers_in(column))
        .max()
        .unwrap_or(0);
    let weight = only(&|column| numbers_in(column) == most)
        .or_else(|| only(&|column| is_headed(column, names_weights)));
    let symbol = only(&|column| Some(column) != weight)
        .or_else(|| only(&|column| Some(column) != weight && is_headed(column, names_symbols)))
        .or_else(|| only(&|column| numbers_in(column) < most));
    match (symbol, weight) {
        _ if in_use.len() < 2 || most == 0 => Err(Mistake::at(
            body[0].line,
            "this row has no weight. Write a symbol and a number in each row, as in `A,4`",
        )),
        (Some(symbol), Some(weight)) => Ok(Columns { symbol, weight }),
        _ => Err(Mistake::at(
            body[0].line,
            "it is ambiguous which column holds the symbols and which the weights. Head them `symbol` and `weight`, or number them in that order, as in `--columns 1,2`",
        )),
    }
}

fn ends_in_total(entries: &[Entry]) -> bool {
    let [rest @ .., last] = entries else {
        return false;
    };
    let value = |entry: &Entry| {
        entry
            .weight
            .trim_end_matches(['%', ' '])
            .replace(',', ".")
            .parse()
            .unwrap_or(f64::NAN)
    };
    let is_called_total = ["total", "sum", "summe", "gesamt"]
        .contains(&last.symbol.trim_end_matches(':').to_lowercase().as_str());
    is_called_total
        && rest.len() > 1
        && (rest.iter().map(value).sum::<f64>() / value(last) - 1.0).abs() < 1e-9
}

impl FromStr for Columns {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let index = |number: &str| number.trim().parse::<usize>().ok()?.checked_sub(1);
        let numbers = typed
            .split_once(',')
            .and_then(|(symbol, weight)| index(symbol).zip(index(weight)));
        match numbers {
            Some((symbol, weight)) if symbol != weight => Ok(Columns { symbol, weight }),
            _ => Err("give the numbers of two columns, counting from 1, as in 1,2"),
        }
    }
}
