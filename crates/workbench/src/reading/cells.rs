//! Text as a table: cutting it into cells, by whichever separator makes most sense of it.

use super::row::Row;
use super::table::{Form, Table};
use super::{Wanted, heading};
use crate::entry::{MOST_SYMBOLS, Mistake};
use crate::number::{DecimalMark, is_numeric};

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    /// This byte, in a file that puts cells in quotes or in one that does not.
    Byte(u8, bool),
    Blanks,
    /// Blanks, and whatever else people type between a symbol and its weight, or between pairs.
    Anything,
}

/// Where two fit equally, the first wins: in `a;0,5` and `a 0,5` the comma is a decimal one.
const SEPARATORS: [Separator; 10] = [
    Separator::Byte(b'\t', true),
    Separator::Byte(b'\t', false),
    Separator::Byte(b';', true),
    Separator::Byte(b'|', true),
    Separator::Byte(b'&', false),
    Separator::Blanks,
    Separator::Byte(b',', true),
    Separator::Byte(b':', true),
    Separator::Byte(b'=', true),
    Separator::Anything,
];
const LINKS: [&str; 9] = ["-", "--", "–", "—", "->", "-->", "→", "=>", ">"];

pub fn table(text: &str, wanted: Wanted, remarks: &mut Vec<String>) -> Result<Table, Mistake> {
    ensure_within_limits(text)?;
    if wanted.is_typed {
        return Ok(typed(text, wanted));
    } else if let Some(rows) = counted_lines(text).filter(|_| !wanted.codewords) {
        let header = Some(Row::new(0, ["count", "symbol"]));
        return Ok(Table {
            header,
            rows,
            form: Form::Data,
            mark: None,
        });
    }
    let separator = best_separator(text);
    let rows = split(text, separator);
    let (header, rows) = match heading::transposed(&rows, remarks) {
        Some((header, rows)) => (Some(header), rows),
        None => heading::split_header(
            rows.into_iter()
                .flat_map(|row| pairs(row, separator))
                .collect(),
            remarks,
        ),
    };
    let mark = (separator == Separator::Byte(b',', true)).then_some(DecimalMark::Point);
    Ok(Table {
        header,
        rows,
        form: Form::Page,
        mark,
    })
}

/// Counts before anything is kept, so that too much input costs no memory.
fn ensure_within_limits(text: &str) -> Result<(), Mistake> {
    let (mut rows, mut cells, mut is_blank, mut before) = (0, 0, true, b' ');
    for byte in text.bytes() {
        let starts_a_word = before.is_ascii_whitespace() && !byte.is_ascii_whitespace();
        rows += usize::from(is_blank && starts_a_word);
        cells += usize::from(
            starts_a_word || matches!(byte, b'\t' | b';' | b'|' | b'&' | b',' | b':' | b'='),
        );
        (is_blank, before) = (byte == b'\n' || is_blank && !starts_a_word, byte);
        if rows > MOST_SYMBOLS + 100 || cells > 5 * MOST_SYMBOLS {
            return Err(Mistake::too_many());
        }
    }
    Ok(())
}

/// The one that makes data of most lines, then that finds most pairs, then that finds a header.
fn best_separator(text: &str) -> Separator {
    let lines = text
        .split_inclusive('\n')
        .filter(|line| !line.trim().is_empty());
    let sample = String::from_iter(lines.take(200).flat_map(str::chars).take(1 << 16));
    let fit = |&separator: &Separator| {
        let rows = Vec::from_iter(
            split(&sample, separator)
                .into_iter()
                .flat_map(|row| pairs(row, separator)),
        );
        let is_torn = |row: &Row| {
            let has_a_separator = |cell: &str| cell.len() > 1 && cell.ends_with([',', ':', '=']);
            !matches!(separator, Separator::Byte(..))
                && (row.cells.len() != 2 || has_a_separator(row.cell(0)))
        };
        let data = Vec::from_iter(
            rows.iter()
                .filter(|row| row.is_data() && !is_torn(row))
                .map(|row| row.line),
        );
        (
            data.chunk_by(PartialEq::eq).count(),
            data.len(),
            separator != Separator::Anything && rows.iter().any(Row::is_header),
        )
    };
    let best = SEPARATORS.into_iter().rev().max_by_key(fit);
    best.filter(|best| fit(best) != (0, 0, false))
        .unwrap_or(Separator::Blanks)
}

/// The value of `--pairs`. Numbers alone are weights, unless they are written in twos.
fn typed(text: &str, wanted: Wanted) -> Table {
    let mut cells = words(text, Separator::Anything);
    let groups = || {
        text.split([';', '\n'])
            .flat_map(|group| group.split(", "))
            .filter(|group| !group.trim().is_empty())
    };
    let is_in_twos =
        text.contains([':', '=']) || groups().all(|group| group.split_whitespace().count() == 2);
    if let [commas_only] = &cells[..] {
        cells = commas_only.split(',').map(str::to_owned).collect();
    }
    let mark = (!cells
        .iter()
        .any(|cell| cell.contains(',') && is_numeric(cell)))
    .then_some(DecimalMark::Point);
    let whole = Row::new(1, cells);
    if whole.is_all_numbers() && !is_in_twos {
        return Table {
            header: None,
            rows: vec![whole],
            form: Form::Typed,
            mark,
        };
    }
    let mut header = Row::header_for(wanted);
    let rows = Vec::from_iter(whole.cells.chunks(2).map(|pair| Row::new(1, pair)));
    if rows
        .iter()
        .all(|row| row.cells.len() == 2 && is_numeric(row.cell(0)) && !is_numeric(row.cell(1)))
    {
        header.cells.reverse();
    }
    Table {
        header: Some(header),
        rows,
        form: Form::Typed,
        mark,
    }
}

/// Without blank rows, rules and comments.
fn split(text: &str, separator: Separator) -> Vec<Row> {
    let lines = text
        .lines()
        .zip(1..)
        .filter(|(text, _)| !text.trim().is_empty());
    let mut rows = match separator {
        Separator::Byte(b'&', _) => lines
            .map(|(text, line)| Row::new(line, text.split('&').map(without_latex)))
            .collect(),
        Separator::Byte(byte, has_quotes) => delimited(text, byte, has_quotes),
        _ => lines
            .map(|(text, line)| Row {
                has_a_gap: text.starts_with(' ') || text.ends_with("  "),
                ..Row::new(line, words(text, separator))
            })
            .collect(),
    };
    let is_rule = |row: &Row| {
        let marks = row.cells.concat();
        marks.chars().all(|c| "-=:+─".contains(c)) && marks.len() != 1
    };
    let is_comment =
        |row: &Row| !row.is_data() && row.cell(0).starts_with('#') && row.cells.concat().len() > 1;
    rows.retain(|row| !is_rule(row) && !is_comment(row));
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
            .map(|at| (at.line() as usize, at.byte() as usize))?;
        // The reader counts the blank lines above a record as part of it.
        let blank_lines = text
            .bytes()
            .skip(offset)
            .take_while(|&byte| byte == b'\n')
            .count();
        let filled = Vec::from_iter(record.iter().map(str::trim).filter(|cell| !cell.is_empty()));
        // White space is a symbol only in a row that has nothing else to be one.
        let needs_a_symbol = matches!(filled[..], [only] if is_numeric(only));
        let tidy = |cell: &'_ str| match cell.trim() {
            "" if needs_a_symbol => cell.to_owned(),
            // Padding hides quotes from the CSV reader.
            bare if bare.len() < cell.len() => bare
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(bare)
                .to_owned(),
            bare => bare.to_owned(),
        };
        (!filled.is_empty()).then(|| Row::new(line + blank_lines, record.iter().map(tidy)))
    };
    format
        .from_reader(text.as_bytes())
        .records()
        .map_while(Result::ok)
        .filter_map(row)
        .collect()
}

fn without_latex(cell: &str) -> String {
    let cell = cell
        .replace("\\hline", "")
        .replace("\\\\", "")
        .replace("\\%", "%");
    match cell.trim().trim_matches('$') {
        layout
            if ["\\begin", "\\end", "\\centering"]
                .iter()
                .any(|start| layout.starts_with(start))
                || layout.ends_with("rule") && layout.starts_with('\\') =>
        {
            String::new()
        }
        // As in `\texttt{a}` and `\frac{1}{2}`.
        styled => match styled
            .strip_prefix('\\')
            .and_then(|rest| rest.strip_suffix('}')?.split_once('{'))
        {
            Some((_, inside)) => inside.replace("}{", "/"),
            None => styled.to_owned(),
        },
    }
}

/// One row for each pair in a row that is made of several.
fn pairs(row: Row, separator: Separator) -> Vec<Row> {
    let cells = Vec::from_iter(row.filled().map(|(_, cell)| cell));
    let all = |is_so: &dyn Fn(&[&str]) -> bool| {
        cells.len() > 2 && cells.chunks(2).all(|pair| pair.len() == 2 && is_so(pair))
    };
    let numbers_at = |side: usize| all(&|pair| is_numeric(pair[side]));
    let is_several = match separator {
        _ if all(&|pair| pair == &cells[..2]) && row.is_header() => {
            return vec![Row::new(row.line, &cells[..2])];
        }
        Separator::Blanks => numbers_at(0) != numbers_at(1),
        _ => all(&|pair| !is_numeric(pair[0]) && is_numeric(pair[1])),
    };
    match is_several {
        true => cells
            .chunks(2)
            .map(|pair| Row::new(row.line, pair))
            .collect(),
        // Bars at the sides make no columns.
        false
            if separator == Separator::Byte(b'|', true)
                && row.cell(0).is_empty()
                && cells.len() == 2
                && row.cells.len() == 4 =>
        {
            vec![Row::new(row.line, cells)]
        }
        false => vec![row],
    }
}

/// What stands between separators or in quotes.
fn words(text: &str, separator: Separator) -> Vec<String> {
    let (mut words, mut rest) = (Vec::<String>::new(), text.trim_start());
    let is_loose = separator == Separator::Anything;
    let has_stray_signs =
        text.split_whitespace().count() % 2 == 1 || text.matches(" %").count() > 1;
    while !rest.is_empty() {
        let bytes = rest.as_bytes();
        let is_digit = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
        // A no-break space separates the thousands, not the words. So does a comma between digits.
        let parts = |&index: &usize| match bytes[index] {
            b',' => is_loose && !(is_digit(index.wrapping_sub(1)) && is_digit(index + 1)),
            b';' | b':' | b'=' => is_loose,
            other => other.is_ascii_whitespace(),
        };
        let in_quotes = rest
            .strip_prefix('"')
            .and_then(|inside| inside.split_once('"'));
        let quoted_letter = rest
            .char_indices()
            .nth(2)
            .filter(|&(_, closer)| rest.starts_with(['\'', '‘', '“']) && "'’”".contains(closer));
        let least = quoted_letter.map_or(0, |(index, _)| index);
        let end = (least..bytes.len()).find(parts).unwrap_or(bytes.len());
        let (word, after) = in_quotes.unwrap_or((
            rest[..end].trim_end(),
            rest.get(end + 1..).unwrap_or_default(),
        ));
        let follows_a_number = words.last().is_some_and(|last| is_numeric(last));
        match (word, words.last_mut()) {
            _ if in_quotes.is_some() => words.push(word.to_owned()),
            ("%", Some(number)) if follows_a_number && has_stray_signs => number.push('%'),
            (link, last)
                if is_loose
                    && LINKS.contains(&link)
                    && !follows_a_number
                    && (last.is_some() || text.starts_with("  ")) => {}
            ("", _) => {}
            _ => words.push(
                word.strip_suffix([',', ';'])
                    .filter(|bare| is_numeric(bare))
                    .unwrap_or(word)
                    .to_owned(),
            ),
        }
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
            let symbol = Some(symbol.trim())
                .filter(|bare| !bare.is_empty())
                .unwrap_or(symbol);
            Some(Row::new(line, [count.trim_start(), symbol]))
        };
        lines().map(row).collect::<Option<Vec<Row>>>()
    };
    let is_padded = lines().any(|(text, _)| text.starts_with(' '));
    is_padded.then(|| in_columns(7).or_else(|| in_columns(4)))?
}
