//! Splits the text of `--pairs`, such as `A 4, B 2`, into the rows of a table.

use super::brackets;
use super::cells::quoted_cell;
use super::layouts::LINKS;
use super::request::{ParsedInput, ReadOptions};
use super::row::Row;
use super::table::Table;
use crate::entry::{Entry, Mistake};
use crate::number::{DecimalMark, has_a_digit, is_numeric};

/// These and white space may separate symbols, weights and pairs.
const SEPARATORS: [char; 4] = [',', ';', ':', '='];

/// Reads pairs such as `A 4, B 2`. Text of any other form goes to `read_as_a_file`.
pub fn parse(
    text: &str,
    wanted: &ReadOptions,
    read_as_a_file: impl Fn(&str) -> Result<ParsedInput, Mistake>,
) -> Result<ParsedInput, Mistake> {
    // Drop a full stop after the last weight, because it only ends a sentence.
    let before_the_stop = text.trim_end().strip_suffix('.');
    let ends_in_a_weight =
        |rest: &&str| rest.ends_with(|it: char| it.is_ascii_digit() || "%)".contains(it));
    let text = before_the_stop.filter(ends_in_a_weight).unwrap_or(text);

    let (table, as_a_file) = (pair_up(split(text), text, wanted), read_as_a_file(text));
    let entries = as_a_file
        .as_ref()
        .map_or(&[][..], |reading| &reading.entries);
    // Only the regular layout of a file shows whether punctuation is a symbol or a separator.
    let is_a_mark =
        |it: &Entry| it.symbol.contains(SEPARATORS) && !it.symbol.contains(char::is_alphanumeric);
    let is_clean = |it: &Entry| !it.symbol.contains(',') && is_numeric(&it.weight);
    let is_a_file =
        brackets::find_start(text).is_some() || (as_a_file.is_ok() && entries.iter().all(is_clean));
    if wanted.separator.is_some()
        || entries.iter().any(is_a_mark)
        || (is_a_file && !is_regular(&table))
    {
        return as_a_file;
    }
    let reading = table.read(wanted)?;
    let unpaired = reading.entries.iter().find(|it| !is_numeric(&it.weight));
    unpaired.and_then(missing_weight).map_or(Ok(reading), Err)
}

/// Explains a symbol that no number follows. The word after it may be the next symbol.
fn missing_weight(entry: &Entry) -> Option<Mistake> {
    let Entry { symbol, weight, .. } = entry;
    let is_bad_number = starts_with_a_digit(weight) && !starts_with_a_digit(symbol);
    if is_numeric(symbol) || is_bad_number {
        return None;
    }
    Some(entry.mistake(if has_a_digit(symbol) {
        "is read as one symbol, and no weight follows it. Put a space between each symbol and its \
         weight, as in `A 4, B 2`"
    } else {
        "has no number after it. Give each symbol a weight, as in `A 4, B 2`, and put a symbol of \
         several words in quotes"
    }))
}

/// Whether each row has a symbol and a weight, or there are only weights.
fn is_regular(table: &Table) -> bool {
    let weight = usize::from(
        table
            .header
            .as_ref()
            .is_some_and(|it| it.cell(0) == "symbol"),
    );
    let is_a_pair = |row: &Row| {
        is_numeric(row.cell(weight)) && row.cells.len() == 2 && !row.cell(1 - weight).contains(',')
    };
    table.has_only_numbers() || table.rows.iter().all(is_a_pair)
}

/// Makes a row of each two `cells`, or one row of numbers that `text` does not group in twos.
fn pair_up(cells: Vec<String>, text: &str, wanted: &ReadOptions) -> Table {
    let has_commas = cells
        .iter()
        .any(|cell| cell.contains(',') && is_numeric(cell));
    let mut table = Table {
        mark: (!has_commas).then_some(DecimalMark::Point),
        ..Table::default()
    };
    let groups = text.split([';', '\n']).flat_map(|group| group.split(", "));
    let mut sizes = groups.map(|group| group.split_whitespace().count());
    let is_in_twos = text.contains([':', '=', '(']) || sizes.all(|size| size == 0 || size == 2);
    if is_in_twos || !cells.iter().all(|cell| is_numeric(cell)) {
        table.rows = cells.chunks(2).map(|pair| Row::new(1, pair)).collect();
        table.add_default_header(wanted);
    } else {
        table.rows.push(Row::new(1, cells));
    }
    table
}

fn split(text: &str) -> Vec<String> {
    let is_a_gap = |it: char| it.is_ascii_whitespace() || SEPARATORS.contains(&it);
    let (mut cells, mut rest) = (Vec::new(), text.trim_start_matches(is_a_gap));
    while !rest.is_empty() {
        let after = match quoted_cell(rest) {
            Some((inside, after)) => {
                cells.push(inside);
                after
            }
            None => {
                let (word, after) = rest.split_at(word_length(rest));
                push_word(&mut cells, word, after.trim_start());
                after
            }
        };
        rest = after.trim_start_matches(is_a_gap);
    }
    match &cells[..] {
        // If the whole text is one word, such as `4,2,1,1`, its commas separate numbers.
        [only] => only.split(',').map(str::to_owned).collect(),
        _ => cells,
    }
}

/// The first word's length in bytes. A comma between digits is part of it.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    let ends_it = |&index: &usize| match bytes[index] {
        b',' => !(is_digit(index.wrapping_sub(1)) && is_digit(index + 1)),
        other => SEPARATORS.contains(&other.into()) || other.is_ascii_whitespace(),
    };
    (0..bytes.len()).find(ends_it).unwrap_or(bytes.len())
}

/// Adds `word`, which `after` follows. `A(4)` becomes two cells, a lone `%` joins its number, and
/// an arrow is dropped.
fn push_word(cells: &mut Vec<String>, word: &str, after: &str) {
    let is_a_link = LINKS.iter().any(|link| link.trim() == word);
    // `A(4)` and `A (4)` have a weight in brackets, but `f(1) 4` does not.
    let in_brackets =
        (word.strip_suffix(')').and_then(|it| it.split_once('('))).filter(|(_, inside)| {
            is_numeric(inside) && !starts_with_a_digit(after.trim_start_matches([':', '=', ' ']))
        });
    match (cells.last_mut(), in_brackets) {
        (_, Some((symbol, weight))) => cells.extend(
            [symbol, weight]
                .into_iter()
                .filter(|it| !it.is_empty())
                .map(str::to_owned),
        ),
        (Some(last), _)
            if word == "%"
                && is_numeric(last)
                && !starts_with_a_digit(after.trim_start_matches(SEPARATORS).trim_start()) =>
        {
            last.push('%')
        }
        (Some(last), _) if is_a_link && !is_numeric(last) => {}
        _ => cells.push(word.to_owned()),
    }
}

fn starts_with_a_digit(text: &str) -> bool {
    text.starts_with(|it: char| it.is_ascii_digit())
}
