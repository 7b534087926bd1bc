//! From the rows of a table to its entries.

use super::columns::Columns;
use super::rows::Row;
use super::{Entry, Mistake, Weights, heading};
use crate::workbench::number::is_numeric;
use crate::workbench::spelling::quoted;

pub fn read(mut rows: Vec<Row>, chosen: Option<Columns>) -> Result<Weights, Mistake> {
    turn_upright(&mut rows);
    let mut remarks = Vec::new();
    let (top, body) = rows.split_at(heading::height(&rows, &mut remarks));
    if body.is_empty() {
        return Ok(Weights::default());
    }
    let header = top.last().filter(|row| row.is_header());
    let columns = chosen.map_or_else(|| Columns::find(header, body), Ok)?;

    let mut entries: Vec<Entry> = body.iter().map(|row| entry(row, columns)).collect();
    if ends_in_total(&entries)
        && let Some(Entry { line, symbol, .. }) = entries.pop()
    {
        remarks.push(format!(
            "line {line}: left out {}, which is the sum of the rest",
            quoted(&symbol)
        ));
    }
    Ok(Weights {
        entries,
        mark: None,
        remarks,
    })
}

fn entry(row: &Row, columns: Columns) -> Entry {
    let (symbol, weight) = match Vec::from_iter(row.filled())[..] {
        // Where blanks part the cells, a missing weight leaves no gap to show its column.
        [(_, lone)] if !is_numeric(lone) => (lone, ""),
        _ => (row.cell(columns.symbol), row.cell(columns.weight)),
    };
    Entry {
        line: row.line,
        symbol: symbol.to_owned(),
        weight: weight.to_owned(),
    }
}

/// Books lay a table out sideways: a row of symbols over a row of weights.
fn turn_upright(rows: &mut Vec<Row>) {
    let [symbols, weights] = &rows[..] else {
        return;
    };
    let is_sideways = symbols.cells.len() > 2
        && symbols.cells.len() == weights.cells.len()
        && !symbols.has_number()
        && weights.cells[1..].iter().all(|cell| is_numeric(cell));
    if is_sideways {
        let row = |(symbol, weight): (&String, &String)| Row {
            line: weights.line,
            cells: vec![symbol.clone(), weight.clone()],
        };
        *rows = symbols.cells.iter().zip(&weights.cells).map(row).collect();
    }
}

fn ends_in_total(entries: &[Entry]) -> bool {
    let [rest @ .., last] = entries else {
        return false;
    };
    let roughly = |entry: &Entry| {
        let number = entry.weight.trim_end_matches(['%', ' ']).replace(',', ".");
        number.parse().unwrap_or(f64::NAN)
    };
    let name = last.symbol.trim_end_matches(':').to_lowercase();
    ["total", "sum", "summe", "gesamt"].contains(&name.as_str())
        && rest.len() > 1
        && (rest.iter().map(roughly).sum::<f64>() / roughly(last) - 1.0).abs() < 1e-9
}
