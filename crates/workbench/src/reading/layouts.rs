//! Choosing how to cut rows of text: every way is tried, and the one that explains most is taken.

use super::cells::{BLANK, Cut, Layout};
use super::heading;
use super::non_data_rows::is_labelled;
use super::request::{Kind, Reading, Wanted};
use super::row::Row;
use super::table::{Form, Table};
use crate::entry::{Advice, MOST_CELLS, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::number::{DecimalMark, has_a_digit, is_numeric};

const SEPARATORS: [&str; 7] = ["\t", BLANK, ";", "|", "&", ",", ", "];
/// Those that have the symbol on their left, even if it is a number.
pub const LINKS: [&str; 11] = [
    ":", "=", "->", "-->", "=>", "→", " - ", " -- ", " – ", " — ", " > ",
];
/// In a longer text, only the layouts that do best on these are tried on the whole.
const SAMPLE_LINES: usize = 500;

/// What speaks against a layout. The earlier fields count for more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Misfit {
    unexplained_lines: usize,
    leftovers: usize,
    lacks_a_header: bool,
    /// Beyond a symbol and a number, or short of them.
    other_columns: usize,
    is_ragged: bool,
}

pub fn read(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    ensure_it_is_small(text, wanted)?;
    if wanted.separator.is_none() && is_plain_csv(text) {
        let layout = Layout {
            separator: ",",
            cut: Cut::Everywhere,
        };
        return table(text, layout, wanted).read(wanted);
    }
    if wanted.separator.is_none()
        && wanted.kind != Kind::Code
        && let Some(rows) = counted_lines(text)
    {
        let header = Some(Row::new(0, ["count", "symbol"]));
        let form = Form::Data;
        return Table {
            header,
            rows,
            form,
            ..Table::default()
        }
        .read(wanted);
    }

    let mut layouts = layouts(text, wanted);
    if let Some((end, _)) = text.match_indices('\n').nth(SAMPLE_LINES) {
        let ranked = ranked(&text[..end], &layouts, wanted);
        let best = ranked
            .iter()
            .take_while(|(misfit, _)| *misfit == ranked[0].0);
        layouts = best.map(|(_, layout)| *layout).collect();
        let table = table(text, layouts[0], wanted);
        if misfit(&table) <= ranked[0].0 {
            return table.read(wanted);
        }
        // One that does as well on the sample, but treats a later symbol otherwise, may be right.
    }
    choose(text, &ranked(text, &layouts, wanted), wanted)
}

/// Returns whether every line is a word, a comma and a number or a second word, as in `a,45`. No other
/// separator can fit such a text.
fn is_plain_csv(text: &str) -> bool {
    let is_plain =
        |cell: &str| !cell.is_empty() && cell.chars().all(|it| it.is_alphanumeric() || it == '.');
    let is_a_row = |(symbol, value): (&str, &str)| {
        symbol.starts_with(char::is_alphabetic) && is_plain(symbol) && is_plain(value)
    };
    text.lines()
        .all(|line| line.split_once(',').is_some_and(is_a_row))
}

/// Counts before anything is kept, so that a text past a limit is refused at once.
fn ensure_it_is_small(text: &str, wanted: &Wanted) -> Result<(), Mistake> {
    let rows = text.lines().filter(|line| has_a_digit(line));
    let cells = |separator| match separator {
        BLANK => text.split_ascii_whitespace().count(),
        _ => text.lines().count() + text.matches(separator).count(),
    };
    // There is some room for titles and totals.
    if rows.count() > MOST_SYMBOLS + 100 {
        Err(Mistake::past_the_limit(MOST_SYMBOLS, "symbols"))
    } else if text.len() > MOST_CELLS
        && separators(text, wanted)
            .into_iter()
            .any(|it| cells(it) > MOST_CELLS)
    {
        Err(Mistake::past_the_limit(MOST_CELLS, "cells"))
    } else {
        Ok(())
    }
}

fn occurs(mark: &str, text: &str) -> bool {
    mark == BLANK || text.contains(mark.trim_end_matches(' '))
}

fn separators<'w>(text: &str, wanted: &'w Wanted) -> Vec<&'w str> {
    let all = SEPARATORS.into_iter().chain(LINKS);
    match &wanted.separator {
        Some(named) => vec![named],
        None => all.filter(|mark| occurs(mark, text)).collect(),
    }
}

fn layouts<'w>(text: &str, wanted: &'w Wanted) -> Vec<Layout<'w>> {
    let mut cuts = vec![Cut::Everywhere];
    let between = [BLANK, ",", ", ", ";", "|"].into_iter();
    cuts.extend(
        between
            .filter(|mark| occurs(mark, text))
            .map(Cut::IntoPairs),
    );
    if wanted.separator.is_some() && wanted.columns.is_none() {
        cuts.push(Cut::AtTheLast);
    }
    let with = |separator| cuts.iter().map(move |&cut| Layout { separator, cut });
    separators(text, wanted)
        .into_iter()
        .flat_map(with)
        .collect()
}

fn ranked<'w>(text: &str, layouts: &[Layout<'w>], wanted: &Wanted) -> Vec<(Misfit, Layout<'w>)> {
    let rank = |&layout: &Layout<'w>| (misfit(&table(text, layout, wanted)), layout);
    let mut ranked: Vec<_> = layouts.iter().map(rank).collect();
    ranked.sort_by_key(|(misfit, _)| *misfit);
    ranked
}

/// The first, unless one that fits as well gives other entries.
fn choose(text: &str, ranked: &[(Misfit, Layout)], wanted: &Wanted) -> Result<Reading, Mistake> {
    let read = |layout| table(text, layout, wanted).read(wanted);
    let advice = |layout: Layout| Advice::to_show(Setting::Separator(layout.separator.to_owned()));
    let (best, first) = ranked[0];
    let reading = read(first).map_err(|mut mistake| {
        let is_close = |misfit: Misfit| {
            Misfit {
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
            let mut mistake = Mistake::at(one.line, problem).of_kind(MistakeKind::Separator);
            if first.separator != layout.separator {
                mistake.advice = vec![advice(first), advice(layout)];
            }
            return Err(mistake);
        }
    }
    Ok(reading)
}

fn table(text: &str, layout: Layout, wanted: &Wanted) -> Table {
    let mut table = heading::arrange(layout.rows(text), wanted);
    if layout.separator == BLANK {
        heading::restore_the_space(&mut table.rows);
    }
    let is_two_numbers = |row: &Row| row.cells.len() == 2 && row.is_all_numbers();
    if LINKS.contains(&layout.separator) && table.rows.iter().all(is_two_numbers) {
        table.header.get_or_insert(Row::header_for(wanted));
    }
    table.mark = (layout.separator == ",").then_some(DecimalMark::Point);
    table.separator = Some(layout.separator.to_owned());
    table
}

fn misfit(table: &Table) -> Misfit {
    let (in_use, rows) = (table.columns_in_use(), &table.rows);
    if table.is_bare() {
        let is_linked = table
            .separator
            .as_deref()
            .is_some_and(|it| LINKS.contains(&it));
        return Misfit {
            unexplained_lines: table.titles_with_numbers() + usize::from(is_linked),
            lacks_a_header: true,
            other_columns: 1,
            ..Misfit::default()
        };
    } else if in_use.is_empty() || table.is_one_long_row() {
        return Misfit {
            unexplained_lines: usize::MAX,
            leftovers: usize::from(in_use.is_empty() && !rows.is_empty()),
            ..Misfit::default()
        };
    }
    let has_a_header = table.header.as_ref().is_some_and(|header| {
        header.names_its_columns() && header.filled().count() == in_use.len()
    });
    let is_excused =
        |index: usize| (index < 2 || index + 2 >= rows.len()) && is_labelled(&rows[index].text());
    let body: Vec<_> = (0..rows.len())
        .filter(|&index| !is_excused(index))
        .map(|index| &rows[index])
        .collect();
    let misshapen = body
        .iter()
        .filter(|row| !row.is_data() || !row.fits(&in_use));
    // A header shows what a mark separates, but a title has blanks too.
    let is_trusted = has_a_header && table.separator.as_deref() != Some(BLANK);
    Misfit {
        unexplained_lines: misshapen.count()
            + table.titles_with_numbers()
            + ending_in_one_separator(if body.len() < 2 {
                rows.iter().collect()
            } else {
                body.clone()
            }),
        leftovers: body
            .iter()
            .filter(|row| !is_trusted && row.has_leftovers())
            .count()
            + usize::from(table.pairs_may_be_columns),
        lacks_a_header: !has_a_header,
        other_columns: in_use.len() - 2,
        is_ragged: rows
            .iter()
            .any(|row| row.cells.len() != rows[0].cells.len()),
    }
}

/// Words keep their punctuation. But if all symbols end in the same separator, or most are a letter
/// and that separator, it is not part of them.
fn ending_in_one_separator(rows: Vec<&Row>) -> usize {
    let symbols: Vec<_> = rows
        .iter()
        .filter_map(|row| {
            row.filled()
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
