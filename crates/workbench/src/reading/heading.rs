//! The titles and the header of a table, whether they are above it or at its side.

use super::row::Row;
use super::table::Table;
use crate::number::is_numeric;

/// A header is looked for at least so far down.
pub const TOP_ROWS: usize = 10;

pub const SYMBOLS: &str =
    "symbol char letter lettre letra word token name key byte zeichen buchstabe";
pub const WEIGHTS: &str =
    "weight count freq fréq frec prob percent occurrence poids gewicht häufig anzahl";
pub const CODEWORDS: &str = "code código bits encoding huffman";

/// Whether a word of `text` starts with one of the `stems`.
pub fn names(stems: &str, text: &str) -> bool {
    has_a_word(text, |word| {
        stems.split(' ').any(|stem| word.starts_with(stem))
    })
}

/// The `test` gets each word in lower case.
pub fn has_a_word(text: &str, test: impl Fn(&str) -> bool) -> bool {
    text.to_lowercase()
        .split(|c: char| !c.is_alphabetic())
        .any(test)
}

/// Tells the titles, the header and the rows apart, and puts one entry in each row.
pub fn arrange(mut rows: Vec<Row>) -> Table {
    let mut table = Table::default();
    let later_pairs = || rows.windows(2).filter(|two| two[0].line == two[1].line);
    if later_pairs().count() > 0 {
        table
            .choices
            .push("the lines have several pairs".to_owned());
        table.pairs_may_be_columns = later_pairs().all(|two| two[1].is_all_numbers());
    } else if let Some((top, header, upright)) = transposed(&rows) {
        rows.truncate(top);
        table.choices.push("the symbols are in one row".to_owned());
        return Table {
            titles: rows,
            header: Some(header),
            rows: upright,
            ..table
        };
    } else if let Some((top, joined)) = alternating(&rows) {
        rows.truncate(top);
        table
            .choices
            .push("each symbol is above its number".to_owned());
        return Table {
            titles: rows,
            rows: joined,
            ..table
        };
    }
    table.titles = rows.drain(..height(&rows)).collect();
    // In `a,0,5` under `symbol,weight`, the header is not over the cells that it names.
    let is_too_short = |header: &Row| {
        let mut beyond = rows.iter().map(|row| row.cell(header.cells.len()));
        beyond.all(|cell| cell.parse::<u64>().is_ok())
    };
    table.header = table
        .titles
        .pop_if(|row| row.is_header() && !is_too_short(row));
    Table { rows, ..table }
}

/// Symbols and numbers on lines of their own, by turns. Also gives the number of rows above them.
fn alternating(rows: &[Row]) -> Option<(usize, Vec<Row>)> {
    let gap = |two: &[Row]| two[1].line - two[0].line;
    let usual_gap = gap(rows.last_chunk::<2>()?);
    let is_a_pair = |two: &&[Row]| {
        two.iter().all(|row| row.cells.len() == 1) && two[1].has_number() && gap(two) == usual_gap
    };
    let count = rows.rchunks_exact(2).take_while(is_a_pair).count();
    let (top, body) = rows.split_at(rows.len() - 2 * count);
    let with_words = body.chunks(2).filter(|two| !two[0].has_number()).count();
    let joined = body
        .chunks(2)
        .map(|two| Row::new(two[0].line, [two[0].cell(0), two[1].cell(0)]));
    (with_words > 1 && !top.iter().any(Row::is_all_numbers)).then(|| (top.len(), joined.collect()))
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
        [lone] => lone.contains(' ') && lone.matches(char::is_alphabetic).count() > 2,
        _ => cells.iter().all(is_word),
    };
    let stands_apart = rows[first_data].line > doubtful.line + 1;
    first_data
        - usize::from(!(reads_as_heading || stands_apart || names(WEIGHTS, &doubtful.text())))
}

/// Books lay a table out sideways: a row of symbols over rows of numbers, perhaps with labels.
/// Gives the number of rows above it, and its header and rows when it is upright.
fn transposed(rows: &[Row]) -> Option<(usize, Row, Vec<Row>)> {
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
    // Otherwise a symbol is missing, and the label would take its place.
    let columns = |row: &Row| {
        Vec::from_iter(row.filled().map(|(index, _)| index)).split_off(cells(row).len() - count)
    };
    let is_lined_up = if rows[top].cells.contains(&String::new()) {
        rows[top..]
            .iter()
            .all(|row| columns(row) == columns(&rows[top]))
    } else {
        !labels[0].is_empty() || labels.concat().is_empty() || !names(SYMBOLS, &lines[0][0])
    };
    if labels.len() < 2 || !is_lined_up || !are_labels || !are_symbols || !has_a_label_at_most {
        return None;
    }
    labels[0] = "symbol".to_owned();
    let row = |column: usize| Row::new(rows[top + 1].line, lines.iter().map(|line| &line[column]));
    Some((top, Row::new(0, labels), (0..count).map(row).collect()))
}

pub fn names_its_columns(row: &Row) -> bool {
    let has = |stems| row.filled().any(|(_, cell)| names(stems, cell));
    row.is_header() && has(SYMBOLS) && (has(WEIGHTS) || has(CODEWORDS))
}
