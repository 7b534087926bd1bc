//! Tries every separator on a text, and uses the one that gives the most regular table.

use super::cells::{BLANK, Layout, SplitMode};
use super::heading;
use super::non_data_rows::is_title_or_total;
use super::request::{InputKind, ParsedInput, ReadOptions};
use super::row::Row;
use super::table::{Table, TableOrigin};
use crate::entry::{Advice, MOST_CELLS, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::number::{DecimalMark, has_a_digit, is_numeric};

const SEPARATORS: [&str; 7] = ["\t", BLANK, ";", "|", "&", ",", ", "];
/// Links as in `A -> 4`. The left side is the symbol, even if both are numbers.
pub const LINKS: [&str; 11] = [
    ":", "=", "->", "-->", "=>", "→", " - ", " -- ", " – ", " — ", " > ",
];
/// Every layout is tried on this many lines, and only the best on the whole text.
const SAMPLE_LINES: usize = 500;

/// How badly a layout fits a text. Earlier fields matter more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Penalty {
    /// Lines that lack a symbol and a number in the usual columns.
    unexplained_lines: usize,
    /// Rows with a cell that looks wrongly split.
    leftovers: usize,
    lacks_a_header: bool,
    /// How far the number of columns is from two.
    other_columns: usize,
    /// Whether the rows differ in length.
    is_ragged: bool,
}

/// Reads a table, and detects its separator unless the user named one.
pub fn parse(text: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    check_size(text, wanted)?;
    if wanted.separator.is_none() && is_simple_csv(text) {
        let layout = Layout {
            separator: ",",
            cut: SplitMode::Everywhere,
        };
        return split(text, layout, wanted).read(wanted);
    }
    if wanted.separator.is_none()
        && wanted.kind != InputKind::Code
        && let Some(rows) = uniq_rows(text)
    {
        let header = Some(Row::new(0, ["count", "symbol"]));
        let form = TableOrigin::Data;
        return Table {
            header,
            rows,
            form,
            ..Table::default()
        }
        .read(wanted);
    }

    let mut layouts = candidates(text, wanted);
    if let Some((end, _)) = text.match_indices('\n').nth(SAMPLE_LINES) {
        let ranked = rank(&text[..end], &layouts, wanted);
        let best = ranked
            .iter()
            .take_while(|(misfit, _)| *misfit == ranked[0].0);
        layouts = best.map(|(_, layout)| *layout).collect();
        let table = split(text, layouts[0], wanted);
        if penalty(&table) <= ranked[0].0 {
            return table.read(wanted);
        }
        // It did worse on the whole text, so a layout that tied on the sample may be right.
    }
    read_best(text, &rank(text, &layouts, wanted), wanted)
}

/// Whether every line is like `a,45`, which only the comma can fit.
fn is_simple_csv(text: &str) -> bool {
    let is_plain =
        |cell: &str| !cell.is_empty() && cell.chars().all(|it| it.is_alphanumeric() || it == '.');
    let is_a_row = |(symbol, value): (&str, &str)| {
        symbol.starts_with(char::is_alphabetic) && is_plain(symbol) && is_plain(value)
    };
    text.lines()
        .all(|line| line.split_once(',').is_some_and(is_a_row))
}

/// Only counts and stores nothing, so that a huge text is refused quickly.
fn check_size(text: &str, wanted: &ReadOptions) -> Result<(), Mistake> {
    let rows = text.lines().filter(|line| has_a_digit(line));
    let cells = |separator| match separator {
        BLANK => text.split_ascii_whitespace().count(),
        _ => text.lines().count() + text.matches(separator).count(),
    };
    // Allow 100 extra lines for titles and totals.
    if rows.count() > MOST_SYMBOLS + 100 {
        Err(Mistake::too_many(MOST_SYMBOLS, "symbols"))
    } else if text.len() > MOST_CELLS
        && separators(text, wanted)
            .into_iter()
            .any(|it| cells(it) > MOST_CELLS)
    {
        Err(Mistake::too_many(MOST_CELLS, "cells"))
    } else {
        Ok(())
    }
}

/// White space is always taken to occur.
fn occurs_in(mark: &str, text: &str) -> bool {
    mark == BLANK || text.contains(mark.trim_end_matches(' '))
}

/// The separator that the user named, or else every known one in `text`.
fn separators<'w>(text: &str, wanted: &'w ReadOptions) -> Vec<&'w str> {
    let all = SEPARATORS.into_iter().chain(LINKS);
    match &wanted.separator {
        Some(named) => vec![named],
        None => all.filter(|mark| occurs_in(mark, text)).collect(),
    }
}

fn candidates<'w>(text: &str, wanted: &'w ReadOptions) -> Vec<Layout<'w>> {
    let mut cuts = vec![SplitMode::Everywhere];
    let between = [BLANK, ",", ", ", ";", "|"].into_iter();
    cuts.extend(
        between
            .filter(|mark| occurs_in(mark, text))
            .map(SplitMode::IntoPairs),
    );
    if wanted.separator.is_some() && wanted.columns.is_none() {
        cuts.push(SplitMode::AtTheLast);
    }
    let with = |separator| cuts.iter().map(move |&cut| Layout { separator, cut });
    separators(text, wanted)
        .into_iter()
        .flat_map(with)
        .collect()
}

/// Returns each layout with its penalty on `text`, lowest first.
fn rank<'w>(
    text: &str,
    layouts: &[Layout<'w>],
    wanted: &ReadOptions,
) -> Vec<(Penalty, Layout<'w>)> {
    let rank = |&layout: &Layout<'w>| (penalty(&split(text, layout, wanted)), layout);
    let mut ranked: Vec<_> = layouts.iter().map(rank).collect();
    ranked.sort_by_key(|(misfit, _)| *misfit);
    ranked
}

/// Reads with the best layout. Fails if an equally good one gives other entries.
fn read_best(
    text: &str,
    ranked: &[(Penalty, Layout)],
    wanted: &ReadOptions,
) -> Result<ParsedInput, Mistake> {
    let read = |layout| split(text, layout, wanted).read(wanted);
    let advice =
        |layout: Layout| Advice::with_preview(Setting::Separator(layout.separator.to_owned()));
    let (best, first) = ranked[0];
    let reading = read(first).map_err(|mut mistake| {
        let is_close = |misfit: Penalty| {
            Penalty {
                other_columns: best.other_columns,
                is_ragged: best.is_ragged,
                ..misfit
            } == best
        };
        let others = ranked
            .iter()
            .filter(|(misfit, layout)| is_close(*misfit) && layout.separator != first.separator);
        mistake
            .advice
            .extend(others.map(|(_, layout)| advice(*layout)));
        mistake
    })?;
    for &(_, layout) in ranked[1..]
        .iter()
        .filter(|(misfit, _)| *misfit == best && wanted.separator.is_none())
    {
        let other = read(layout).unwrap_or_default().entries;
        if let Some((one, other)) = reading
            .entries
            .iter()
            .zip(&other)
            .find(|(one, other)| one != other)
        {
            let problem = format!(
                "this can be read in two ways: as {one}, or as {other}. Put each pair on a line \
                 of its own, and its symbol in quotes"
            );
            let mut mistake = Mistake::at_line(one.line, problem).with_kind(MistakeKind::Separator);
            if first.separator != layout.separator {
                mistake.advice = vec![advice(first), advice(layout)];
            }
            return Err(mistake);
        }
    }
    Ok(reading)
}

/// Splits `text` into titles, a header and data rows.
fn split(text: &str, layout: Layout, wanted: &ReadOptions) -> Table {
    let mut table = heading::separate(layout.rows(text), wanted);
    if layout.separator == BLANK {
        heading::restore_space(&mut table.rows);
    }
    let is_two_numbers = |row: &Row| row.cells.len() == 2 && row.is_all_numbers();
    if LINKS.contains(&layout.separator) && table.rows.iter().all(is_two_numbers) {
        table.header.get_or_insert(Row::default_header(wanted));
    }
    table.mark = (layout.separator == ",").then_some(DecimalMark::Point);
    table.separator = Some(layout.separator.to_owned());
    table
}

fn penalty(table: &Table) -> Penalty {
    let (in_use, rows) = (table.data_columns(), &table.rows);
    if table.has_only_numbers() {
        let is_linked = table
            .separator
            .as_deref()
            .is_some_and(|it| LINKS.contains(&it));
        return Penalty {
            unexplained_lines: table.doubtful_titles() + usize::from(is_linked),
            lacks_a_header: true,
            other_columns: 1,
            ..Penalty::default()
        };
    } else if in_use.is_empty() || table.is_one_long_row() {
        return Penalty {
            unexplained_lines: usize::MAX,
            leftovers: usize::from(in_use.is_empty() && !rows.is_empty()),
            ..Penalty::default()
        };
    }
    let has_a_header = table.header.as_ref().is_some_and(|header| {
        header.is_known_header() && header.filled_cells().count() == in_use.len()
    });
    let is_excused = |index: usize| {
        (index < 2 || index + 2 >= rows.len()) && is_title_or_total(&rows[index].text())
    };
    let body: Vec<_> = (0..rows.len())
        .filter(|&index| !is_excused(index))
        .map(|index| &rows[index])
        .collect();
    let misshapen = body
        .iter()
        .filter(|row| !row.could_be_data() || !row.fits_columns(&in_use));
    // A header that fits confirms the separator, except white space: any title has spaces.
    let is_trusted = has_a_header && table.separator.as_deref() != Some(BLANK);
    Penalty {
        unexplained_lines: misshapen.count()
            + table.doubtful_titles()
            + stray_separators(if body.len() < 2 {
                rows.iter().collect()
            } else {
                body.clone()
            }),
        leftovers: body
            .iter()
            .filter(|row| !is_trusted && row.has_bad_split())
            .count()
            + usize::from(table.pairs_may_be_columns),
        lacks_a_header: !has_a_header,
        other_columns: in_use.len() - 2,
        is_ragged: rows
            .iter()
            .any(|row| row.cells.len() != rows[0].cells.len()),
    }
}

/// Counts symbols such as `a:` and `b:`, which suggest the wrong separator.
fn stray_separators(rows: Vec<&Row>) -> usize {
    let symbols: Vec<_> = rows
        .iter()
        .filter_map(|row| {
            row.filled_cells()
                .map(|(_, cell)| cell)
                .find(|cell| !is_numeric(cell))
        })
        .collect();
    let count = |mark: &str| {
        let stems = symbols
            .iter()
            .filter_map(|symbol| symbol.strip_suffix(mark))
            .filter(|stem| !stem.is_empty());
        let letters = stems
            .clone()
            .filter(|stem| stem.chars().count() == 1)
            .count();
        let lone_marks = symbols.iter().filter(|symbol| **symbol == mark).count();
        let count = stems.count();
        // A word may really end in punctuation, so all must end alike, or most be single letters.
        (count + lone_marks == symbols.len() || letters > 1 && 2 * letters > rows.len())
            .then_some(count)
    };
    SEPARATORS
        .into_iter()
        .chain(LINKS)
        .filter_map(count)
        .max()
        .unwrap_or(0)
}

/// Reads the output of `uniq -c`, where a symbol may be a digit, white space or several words.
fn uniq_rows(text: &str) -> Option<Vec<Row>> {
    let lines = || {
        text.lines()
            .zip(1..)
            .filter(|(text, _)| !text.trim().is_empty())
    };
    // GNU's `uniq` pads the count to 7 columns, and BSD's pads it to 4.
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
