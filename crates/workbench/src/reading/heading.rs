//! The titles and the header of a table, whether they are above it or at its side.

use super::row::Row;
use crate::number::is_numeric;
use crate::spelling::quoted;

/// A header is looked for at least so far down.
const TOP_ROWS: usize = 10;

pub const SYMBOLS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
pub const WEIGHTS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";
pub const CODEWORDS: &str = "code código bits encoding huffman";

/// Whether a word of `text` starts with one of the `stems`.
pub fn names(stems: &str, text: &str) -> bool {
    let text = text.to_lowercase();
    let mut words = text.split(|c: char| !c.is_alphabetic());
    words.any(|word| stems.split(' ').any(|stem| word.starts_with(stem)))
}

/// The header, if there is one, and the rows below it.
pub fn split_header(mut rows: Vec<Row>, remarks: &mut Vec<String>) -> (Option<Row>, Vec<Row>) {
    let mut top = Vec::from_iter(rows.drain(..height(&rows)));
    let header = top.pop_if(|row| row.is_header());
    let unsure = header.iter().filter(|row| !names_its_columns(row));
    remark_on(top.iter().chain(unsure), remarks);
    (header, rows)
}

/// A row that may be a symbol with its weight missing is not a heading: it gets an error instead.
fn height(rows: &[Row]) -> usize {
    let first_data = rows.iter().position(Row::has_number).unwrap_or(0);
    // A title with a year in it looks like data, but a header below it shows that it is not.
    let top = &rows[..rows.len().min(first_data.max(TOP_ROWS))];
    if let Some(header) = top.iter().rposition(names_its_columns) {
        return header + 1;
    }
    let [.., doubtful] = &rows[..first_data] else {
        return 0;
    };
    let cells = Vec::from_iter(doubtful.filled().map(|(_, cell)| cell));
    let is_word = |cell: &&str| cell.chars().count() > 1 && !cell.contains(char::is_numeric);
    let reads_as_heading = match cells[..] {
        [lone] => lone.contains(' '),
        _ => cells.iter().all(is_word),
    };
    let stands_apart = rows[first_data].line > doubtful.line + 1;
    first_data
        - usize::from(!(reads_as_heading || stands_apart || names(WEIGHTS, &doubtful.text())))
}

/// Books lay a table out sideways: a row of symbols over rows of numbers, perhaps with labels.
pub fn transposed(rows: &[Row], remarks: &mut Vec<String>) -> Option<(Row, Vec<Row>)> {
    let cells = |row: &Row| Vec::from_iter(row.filled().map(|(_, cell)| cell.to_owned()));
    let numbers = |row: &Row| {
        cells(row)
            .iter()
            .rev()
            .take_while(|cell| is_numeric(cell))
            .count()
    };
    if rows.len() > TOP_ROWS {
        return None;
    }
    let count = Some(numbers(rows.last()?)).filter(|&count| count > 1)?;
    let top = rows.iter().rposition(|row| {
        numbers(row) != count
            || names(SYMBOLS, &row.text())
                && !names(WEIGHTS, &row.text())
                && !names(CODEWORDS, &row.text())
    })?;
    let sideways = |row: &Row| {
        let mut label = cells(row);
        let values = label.split_off(label.len().checked_sub(count)?);
        Some((label.join(" "), values))
    };
    let (mut labels, lines): (Vec<String>, Vec<Vec<String>>) =
        rows[top..].iter().map(sideways).collect::<Option<_>>()?;
    let is_a_heading = |text: &String| names(WEIGHTS, text) || names(CODEWORDS, text);
    let are_labels = labels[1..]
        .iter()
        .all(|label| label.is_empty() || is_a_heading(label) || labels.len() == 2 && count > 2);
    let are_symbols = !lines[0].iter().any(is_a_heading)
        && (!rows[top].has_number() || names(SYMBOLS, &labels[0]));
    let has_a_label_at_most = labels[0].split(' ').count() == 1 || names(SYMBOLS, &labels[0]);
    if labels.len() < 2 || !are_labels || !are_symbols || !has_a_label_at_most {
        return None;
    }
    remark_on(rows[..top].iter(), remarks);
    labels[0] = "symbol".to_owned();
    let row = |column: usize| Row::new(rows[top + 1].line, lines.iter().map(|line| &line[column]));
    Some((Row::new(0, labels), (0..count).map(row).collect()))
}

fn remark_on<'r>(headings: impl Iterator<Item = &'r Row>, remarks: &mut Vec<String>) {
    let remark = |row: &Row| {
        format!(
            "line {}: read {} as a heading",
            row.line,
            quoted(&row.text())
        )
    };
    remarks.extend(headings.take(TOP_ROWS).map(remark));
}

fn names_its_columns(row: &Row) -> bool {
    let has = |stems| row.filled().any(|(_, cell)| names(stems, cell));
    row.is_header() && has(SYMBOLS) && (has(WEIGHTS) || has(CODEWORDS))
}
