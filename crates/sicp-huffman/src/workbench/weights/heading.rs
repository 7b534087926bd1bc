//! The titles and the header above a table, and what a header's words say.

use super::rows::Row;
use crate::workbench::spelling::quoted;

/// A header is looked for at least so far down.
const TOP_ROWS: usize = 10;

const SYMBOL_STEMS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
const WEIGHT_STEMS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";

/// How many rows at the top are titles or a header. A row that may be a symbol with its weight
/// missing is not one of them: it gets an error instead.
pub fn height(rows: &[Row], remarks: &mut Vec<String>) -> usize {
    let first_data = rows.iter().position(Row::is_data).unwrap_or(0);
    // A title with a year in it looks like data, but a header below it gives it away.
    let top = &rows[..rows.len().min(first_data.max(TOP_ROWS))];
    if let Some(header) = top.iter().rposition(names_both_columns) {
        return header + 1;
    }
    let [.., doubtful] = &rows[..first_data] else {
        return 0;
    };

    let cells = Vec::from_iter(doubtful.filled().map(|(_, cell)| cell));
    let text = cells.join(" ");
    let is_word = |cell: &&str| cell.chars().count() > 1 && !cell.contains(char::is_numeric);
    let reads_as_heading = match cells[..] {
        [lone] => lone.contains(' '),
        _ => cells.iter().all(is_word),
    };
    let stands_apart = rows[first_data].line > doubtful.line + 1;
    if !(reads_as_heading || stands_apart || names_weights(&text)) {
        return first_data - 1;
    }
    remarks.push(format!(
        "line {}: took {} for a heading",
        doubtful.line,
        quoted(&text)
    ));
    first_data
}

/// Whether a column's heading, or a key, says that it holds the symbols.
pub fn names_symbols(heading: &str) -> bool {
    has_word_from(heading, SYMBOL_STEMS)
}

pub fn names_weights(heading: &str) -> bool {
    has_word_from(heading, WEIGHT_STEMS)
}

fn names_both_columns(row: &Row) -> bool {
    let names = |is_it: fn(&str) -> bool| row.filled().any(|(_, cell)| is_it(cell));
    row.is_header() && names(names_symbols) && names(names_weights)
}

fn has_word_from(heading: &str, stems: &str) -> bool {
    let heading = heading.to_lowercase();
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.any(|word| stems.split(' ').any(|stem| word.starts_with(stem)))
}
