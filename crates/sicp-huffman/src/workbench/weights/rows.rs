//! Cutting a table into rows and cells, by whichever separator makes most sense of it.

use crate::workbench::number::{DecimalMark, is_numeric};

/// So much of a file is enough to tell its separator.
const SAMPLE_LINES: usize = 200;

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    /// This byte, in a file that puts cells in quotes or in one that does not.
    Byte(u8, bool),
    Blanks,
}

/// Where two fit equally, the first wins: in `a;0,5` and `a 0,5` the comma is a decimal one.
const SEPARATORS: [Separator; 8] = [
    Separator::Byte(b'\t', true),
    Separator::Byte(b'\t', false),
    Separator::Byte(b';', true),
    Separator::Byte(b'|', true),
    Separator::Blanks,
    Separator::Byte(b',', true),
    Separator::Byte(b':', true),
    Separator::Byte(b'=', true),
];

/// The rows that are not blank, and the decimal mark if the separator settles it.
pub fn split(text: &str) -> (Vec<Row>, Option<DecimalMark>) {
    if let Some(rows) = counted_lines(text) {
        return (rows, None);
    }
    let sample = String::from_iter(text.split_inclusive('\n').take(SAMPLE_LINES));
    let fit = |&separator: &Separator| {
        let rows = split_by(&sample, separator);
        let is_torn = |row: &Row| {
            let ends_in_separator =
                |cell: &String| cell.len() > 1 && cell.ends_with([',', ':', '=']);
            separator == Separator::Blanks
                && (row.cells.len() != 2 || ends_in_separator(&row.cells[0]))
        };
        let mut lines: Vec<usize> = rows
            .iter()
            .filter(|row| row.is_data() && !is_torn(row))
            .map(|row| row.line)
            .collect();
        lines.dedup();
        (lines.len(), rows.iter().any(Row::is_header))
    };
    let best = SEPARATORS
        .into_iter()
        .rev()
        .max_by_key(fit)
        .unwrap_or(Separator::Blanks);
    let best = if fit(&best) == (0, false) {
        Separator::Blanks
    } else {
        best
    };
    (
        split_by(text, best),
        (best == Separator::Byte(b',', true)).then_some(DecimalMark::Point),
    )
}

impl Row {
    /// The cells that are not empty, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells
            .iter()
            .map(String::as_str)
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn is_header(&self) -> bool {
        self.filled().count() >= 2 && !self.has_number()
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeric(cell))
    }

    pub fn is_data(&self) -> bool {
        self.filled().count() >= 2 && self.has_number()
    }
}

fn split_by(text: &str, separator: Separator) -> Vec<Row> {
    let mut rows = match separator {
        Separator::Byte(byte, has_quotes) => delimited(text, byte, has_quotes),
        Separator::Blanks => text
            .lines()
            .zip(1..)
            .flat_map(|(text, line)| spaced(text, line))
            .collect(),
    };
    let is_rule = |cell: &str| cell.len() >= 3 && cell.chars().all(|c| "-=:+".contains(c));
    let is_comment =
        |row: &Row| !row.is_data() && row.cells[0].starts_with('#') && row.cells.concat().len() > 1;
    rows.retain(|row| !row.filled().all(|(_, cell)| is_rule(cell)) && !is_comment(row));
    rows
}

fn delimited(text: &str, byte: u8, has_quotes: bool) -> Vec<Row> {
    let mut format = csv::ReaderBuilder::new();
    format
        .has_headers(false)
        .flexible(true)
        .delimiter(byte)
        .quoting(has_quotes);
    let row = |record: csv::StringRecord| {
        let (line, offset) = record
            .position()
            .map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        // The reader counts the blank lines above a record as part of it.
        let blank_lines = text
            .bytes()
            .skip(offset)
            .take_while(|&byte| byte == b'\n')
            .count();
        let mut cells: Vec<String> = record.iter().map(tidy).collect();
        let is_blank = |cell: &String| cell.trim().is_empty();
        // White space is a symbol only in a row that has nothing else to be one.
        if cells.iter().filter(|cell| !is_blank(cell)).count() != 1
            || !cells.iter().any(|cell| is_numeric(cell))
        {
            cells
                .iter_mut()
                .filter(|cell| is_blank(cell))
                .for_each(String::clear);
        }
        Row {
            line: line + blank_lines,
            cells,
        }
    };
    format
        .from_reader(text.as_bytes())
        .records()
        .map_while(Result::ok)
        .map(row)
        .collect()
}

/// Without padding, or the quotes that padding hid from the CSV reader.
fn tidy(cell: &str) -> String {
    match cell.trim() {
        "" => cell,
        trimmed if trimmed.len() == cell.len() => cell,
        trimmed => trimmed
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(trimmed),
    }
    .to_owned()
}

/// One row for each pair on a line. A line that is not made of pairs stays in one piece.
fn spaced(text: &str, line: usize) -> Vec<Row> {
    let mut cells: Vec<String> = Vec::new();
    let words = words(text);
    let has_stray_sign =
        words.len() % 2 == 1 || words.iter().filter(|(word, _)| word == "%").count() > 1;
    for (word, _) in words {
        match cells.last_mut() {
            Some(number) if word == "%" && has_stray_sign && is_numeric(number) => number.push('%'),
            _ => cells.push(word),
        }
    }
    for cell in &mut cells {
        if cell.strip_suffix([',', ';']).is_some_and(is_numeric) {
            cell.pop();
        }
    }

    let row = |cells: &[String]| Row {
        line,
        cells: cells.to_vec(),
    };
    let numbers_at = |side: usize| {
        cells
            .chunks(2)
            .all(|pair| pair.len() == 2 && is_numeric(&pair[side]))
    };
    let are_all_numbers = cells.len() > 2 && numbers_at(0) && numbers_at(1);
    match (numbers_at(0) || numbers_at(1)) && !are_all_numbers {
        true => cells.chunks(2).map(row).collect(),
        false => vec![row(&cells)],
    }
}

/// What stands between blanks or in double quotes, and whether it was in quotes.
pub fn words(text: &str) -> Vec<(String, bool)> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let quoted = rest
            .strip_prefix('"')
            .and_then(|inside| inside.split_once('"'));
        // A no-break space parts the thousands, not the words.
        let plain = || {
            rest.split_once(|c: char| c.is_ascii_whitespace())
                .unwrap_or((rest, ""))
        };
        let (word, after) = quoted.unwrap_or_else(plain);
        words.push((
            if quoted.is_some() {
                word
            } else {
                word.trim_end()
            }
            .to_owned(),
            quoted.is_some(),
        ));
        rest = after.trim_start();
    }
    words
}

/// The output of `uniq -c`, in which a symbol may be a digit, a blank or several words.
fn counted_lines(text: &str) -> Option<Vec<Row>> {
    let lines = || {
        text.lines()
            .zip(1..)
            .filter(|(text, _)| !text.trim().is_empty())
    };
    // GNU pads the count to 7 columns, and BSD to 4.
    let in_columns = |width: usize| {
        let row = |(text, line): (&str, usize)| {
            let end = width.max(text.bytes().take_while(u8::is_ascii_digit).count());
            let (count, rest) = text.split_at_checked(end)?;
            let symbol = rest
                .strip_prefix(' ')
                .filter(|symbol| !symbol.trim().contains("  "))?;
            count.trim_start().parse::<u64>().ok()?;
            let symbol = if symbol.trim().is_empty() {
                symbol
            } else {
                symbol.trim()
            };
            Some(Row {
                line,
                cells: vec![count.trim_start().to_owned(), symbol.to_owned()],
            })
        };
        lines().map(row).collect::<Option<Vec<Row>>>()
    };
    let is_padded = lines().any(|(text, _)| text.starts_with(' '));
    let mut rows = in_columns(7)
        .or_else(|| in_columns(4))
        .filter(|_| is_padded)?;
    rows.insert(
        0,
        Row {
            line: 0,
            cells: vec!["count".to_owned(), "symbol".to_owned()],
        },
    );
    Some(rows)
}
