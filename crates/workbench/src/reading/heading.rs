//! Finds the titles and the header of a table, whether the header is above the data or at its side.

use super::request::ReadOptions;
use super::row::Row;
use super::table::Table;
use super::vocabulary::{CODEWORD_HEADINGS, SYMBOL_HEADINGS, TOP_ROWS, WEIGHT_HEADINGS, has_stem};
use crate::number::is_numeric;

/// Sorts `rows` into titles, a header and data, rearranged to one symbol in each row.
pub fn separate(mut rows: Vec<Row>, wanted: &ReadOptions) -> Table {
    let mut table = Table::default();
    let is_the_header = |row: &Row| {
        wanted
            .headings
            .as_ref()
            .is_some_and(|it| it.find_in(&row.cells).is_some())
    };
    if let Some(index) = rows.iter().take(TOP_ROWS).position(is_the_header) {
        table.titles = rows.drain(..=index).collect();
        table.header = table.titles.pop();
        return Table { rows, ..table };
    }
    let later_pairs = || rows.windows(2).filter(|two| two[0].line == two[1].line);
    if later_pairs().count() > 0 {
        table
            .choices
            .push("the lines have several pairs".to_owned());
        table.pairs_may_be_columns = later_pairs().all(|two| two[1].is_all_numbers());
    } else if let Some((top, header, upright)) = transpose(&rows) {
        rows.truncate(top);
        table.choices.push("the symbols are in one row".to_owned());
        return Table {
            titles: rows,
            header: Some(header),
            rows: upright,
            ..table
        };
    } else if let Some((top, joined)) = join_lines(&rows) {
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
    table.titles = rows.drain(..count_headings(&rows)).collect();
    // With `a,0,5` under `symbol,weight`, the heading would cover only half of `0,5`.
    let is_too_short = |header: &Row| {
        let mut beyond = rows.iter().map(|row| row.cell(header.cells.len()));
        beyond.all(|cell| cell.parse::<u64>().is_ok())
    };
    table.header = table
        .titles
        .pop_if(|row| row.could_be_header() && !is_too_short(row));
    Table { rows, ..table }
}

/// Joins each symbol to its number on the next line. Also returns the number of titles.
fn join_lines(rows: &[Row]) -> Option<(usize, Vec<Row>)> {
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

/// Counts the titles and the header.
fn count_headings(rows: &[Row]) -> usize {
    let first_data = rows.iter().position(Row::has_number).unwrap_or(0);
    // A title with a year in it looks like data, but a header below the title shows that it is not.
    let top = &rows[..rows.len().min(first_data.max(TOP_ROWS))];
    if let Some(header) = top.iter().rposition(Row::is_known_header) {
        return header + 1;
    }
    // This row may be a symbol without a weight. If so it stays, to be reported later.
    let [.., doubtful] = &rows[..first_data] else {
        return 0;
    };
    let cells: Vec<_> = doubtful.filled_cells().map(|(_, cell)| cell).collect();
    // A word only above numbers is a heading, as in the R language's `"","x"`.
    let is_above_numbers = doubtful.cells.len() == rows[first_data].cells.len()
        && doubtful
            .filled_cells()
            .all(|(column, _)| is_numeric(rows[first_data].cell(column)))
        && !rows[first_data].is_all_numbers();
    let is_word = |cell: &&str| cell.chars().count() > 1 && !cell.contains(char::is_numeric);
    let reads_as_heading = match cells[..] {
        [lone] => lone.contains(' ') && lone.matches(char::is_alphabetic).count() > 2,
        _ => cells.iter().all(is_word),
    };
    let stands_apart = rows[first_data].line > doubtful.line + 1;
    first_data
        - usize::from(
            !(reads_as_heading
                || is_above_numbers
                || stands_apart
                || has_stem(WEIGHT_HEADINGS, &doubtful.text())),
        )
}

/// Turns a row of symbols above rows of numbers, perhaps labelled, into columns. Returns the number
/// of titles, the header and the rows.
fn transpose(rows: &[Row]) -> Option<(usize, Row, Vec<Row>)> {
    let cells = |row: &Row| {
        row.filled_cells()
            .map(|(_, cell)| cell.to_owned())
            .collect::<Vec<_>>()
    };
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
            || has_stem(SYMBOL_HEADINGS, &row.text())
                && !has_stem(WEIGHT_HEADINGS, &row.text())
                && !has_stem(CODEWORD_HEADINGS, &row.text())
    })?;
    let sideways = |row: &Row| {
        let mut label = cells(row);
        let values = label.split_off(label.len().checked_sub(count)?);
        Some((label.join(" "), values))
    };
    let (mut labels, lines): (Vec<String>, Vec<Vec<String>>) =
        rows[top..].iter().map(sideways).collect::<Option<_>>()?;
    let is_a_heading =
        |text: &String| has_stem(WEIGHT_HEADINGS, text) || has_stem(CODEWORD_HEADINGS, text);
    let are_labels = labels[1..]
        .iter()
        .all(|label| label.is_empty() || is_a_heading(label) || labels.len() == 2 && count > 2);
    let are_symbols = !lines[0].iter().any(is_a_heading)
        && (!rows[top].has_number() || has_stem(SYMBOL_HEADINGS, &labels[0]));
    let has_a_label_at_most =
        labels[0].split(' ').count() == 1 || has_stem(SYMBOL_HEADINGS, &labels[0]);
    // If the rows do not line up, a symbol is missing, and the label would be taken for it.
    let columns = |row: &Row| {
        row.filled_cells()
            .map(|(index, _)| index)
            .collect::<Vec<_>>()
            .split_off(cells(row).len() - count)
    };
    let is_lined_up = if rows[top].cells.contains(&String::new()) {
        rows[top..]
            .iter()
            .all(|row| columns(row) == columns(&rows[top]))
    } else {
        !labels[0].is_empty()
            || labels.concat().is_empty()
            || !has_stem(SYMBOL_HEADINGS, &lines[0][0])
    };
    if labels.len() < 2 || !is_lined_up || !are_labels || !are_symbols || !has_a_label_at_most {
        return None;
    }
    labels[0] = "symbol".to_owned();
    let row = |column: usize| Row::new(rows[top + 1].line, lines.iter().map(|line| &line[column]));
    Some((top, Row::new(0, labels), (0..count).map(row).collect()))
}

/// Restores the space character as the symbol of a row that looks indented and lacks a cell.
pub fn restore_space(rows: &mut [Row]) {
    let Some(index) = (0..rows.len()).max_by_key(|&index| rows[index].indent) else {
        return;
    };
    let (row, mut others) = (&rows[index], rows[..index].iter().chain(&rows[index + 1..]));
    let is_one_longer =
        |other: &Row| other.indent < row.indent && other.cells.len() == row.cells.len() + 1;
    if rows.len() > 2 && row.could_be_data() && row.is_all_numbers() && others.all(is_one_longer) {
        rows[index].cells.insert(0, " ".to_owned());
    }
}
