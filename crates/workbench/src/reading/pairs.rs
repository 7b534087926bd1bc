//! The value of `--pairs`, in which any separator may stand anywhere.

use super::cells::in_quotes;
use super::layouts::{self, LINKS};
use super::row::Row;
use super::table::{Form, Table};
use super::{Reading, Wanted};
use crate::entry::{Entry, Mistake};
use crate::number::{DecimalMark, is_numeric};

const MARKS: [char; 4] = [',', ';', ':', '='];

pub fn read(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    // Only a regular layout can tell a mark that is a symbol from one that separates.
    let (regular, loose) = (layouts::read(text, wanted), read_loosely(text, wanted));
    let has = |reading: &Result<Reading, Mistake>, test: fn(&Entry) -> bool| {
        reading
            .as_ref()
            .is_ok_and(|reading| reading.entries.iter().any(test))
    };
    let is_a_mark = |entry: &Entry| {
        entry.symbol.contains(MARKS) && !entry.symbol.contains(char::is_alphanumeric)
    };
    let is_cut_wrongly = |entry: &Entry| entry.symbol.contains(',') || !is_numeric(&entry.weight);
    let is_better = has(&regular, is_a_mark)
        || has(&loose, is_cut_wrongly) && regular.is_ok() && !has(&regular, is_cut_wrongly);
    if is_better || wanted.separator.is_some() {
        regular
    } else {
        loose
    }
}

fn read_loosely(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    let mut cells = words(text);
    if let [commas_only] = &cells[..] {
        cells = commas_only.split(',').map(str::to_owned).collect();
    }
    let has_commas = cells
        .iter()
        .any(|cell| cell.contains(',') && is_numeric(cell));
    let mut table = Table {
        form: Form::Typed,
        mark: (!has_commas).then_some(DecimalMark::Point),
        ..Table::default()
    };
    let groups = text.split([';', '\n']).flat_map(|group| group.split(", "));
    let mut sizes = groups.map(|group| group.split_whitespace().count());
    let is_in_twos = text.contains([':', '=']) || sizes.all(|size| size == 0 || size == 2);
    if is_in_twos || !cells.iter().all(|cell| is_numeric(cell)) {
        table.rows = cells.chunks(2).map(|pair| Row::new(1, pair)).collect();
        table.head_by_position(wanted);
    } else {
        table.rows.push(Row::new(1, cells));
    }
    table.read(wanted)
}

/// What stands between separators or in quotes.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut rest) = (Vec::<String>::new(), text.trim_start());
    while !rest.is_empty() {
        let bytes = rest.as_bytes();
        let is_digit = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
        let separates = |&index: &usize| match bytes[index] {
            b',' => !(is_digit(index.wrapping_sub(1)) && is_digit(index + 1)),
            other => b";:=".contains(&other) || other.is_ascii_whitespace(),
        };
        let end = (0..bytes.len()).find(separates).unwrap_or(bytes.len());
        let (word, mut after) = (&rest[..end], rest.get(end + 1..).unwrap_or_default());
        let is_a_link = LINKS.iter().any(|link| link.trim() == word);
        let is_before_a_number = after.trim_start().starts_with(|c: char| c.is_ascii_digit());
        match (in_quotes(rest), words.last_mut()) {
            (Some((inside, following)), _) => {
                words.push(inside);
                after = following;
            }
            (_, Some(last)) if word == "%" && is_numeric(last) && !is_before_a_number => {
                last.push('%')
            }
            (_, Some(last)) if is_a_link && !is_numeric(last) => {}
            _ => words.extend((!word.is_empty()).then(|| word.to_owned())),
        }
        rest = after.trim_start();
    }
    words
}
