//! Chooses how to split lines of text into cells. Every possible separator is tried, and the one
//! that gives the most regular table is used.

use super::cells::{BLANK, Layout, SplitMode};
use super::heading;
use super::non_data_rows::looks_like_title_or_total;
use super::request::{InputKind, ParsedInput, ReadOptions};
use super::row::Row;
use super::table::{Table, TableOrigin};
use crate::entry::{Advice, MOST_CELLS, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::number::{DecimalMark, has_a_digit, is_numeric};

const SEPARATORS: [&str; 7] = ["\t", BLANK, ";", "|", "&", ",", ", "];
/// The separators that link a symbol to its value, as in `A -> 4`. With these, the left side is
/// taken for the symbol even if both sides are numbers.
pub const KEY_VALUE_SEPARATORS: [&str; 11] = [
    ":", "=", "->", "-->", "=>", "→", " - ", " -- ", " – ", " — ", " > ",
];
/// The number of lines at the start of a long text on which every way of splitting lines into cells
/// is tried. Only the ways that do best on those lines are then tried on the whole text.
const SAMPLE_LINES: usize = 500;

/// A score for how badly a way of splitting a text fits that text. Lower is better. Scores are
/// compared field by field, so the earlier fields matter more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct LayoutPenalty {
    /// The number of lines that this way of splitting a text did not turn into a proper row of
    /// data, which has a symbol and a number in the same columns as the other rows.
    unexplained_lines: usize,
    /// The number of rows with a cell that looks as if it was split in the wrong place.
    leftovers: usize,
    lacks_a_header: bool,
    /// The number of columns by which the table differs from the usual two, a symbol and a number.
    other_columns: usize,
    /// Whether the table's rows have different numbers of cells.
    is_ragged: bool,
}

/// Reads a table that is written as lines of text, and detects its separator unless the user named
/// one.
pub fn parse_text_table(text: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    ensure_table_is_not_too_large(text, wanted)?;
    if wanted.separator.is_none() && is_simple_two_column_csv(text) {
        let layout = Layout {
            separator: ",",
            cut: SplitMode::Everywhere,
        };
        return split_into_table(text, layout, wanted).into_symbols_with_values(wanted);
    }
    if wanted.separator.is_none()
        && wanted.kind != InputKind::Code
        && let Some(rows) = parse_uniq_count_output(text)
    {
        let header = Some(Row::new(0, ["count", "symbol"]));
        let form = TableOrigin::Data;
        return Table {
            header,
            rows,
            form,
            ..Table::default()
        }
        .into_symbols_with_values(wanted);
    }

    let mut layouts = candidate_ways_to_split_lines(text, wanted);
    if let Some((end, _)) = text.match_indices('\n').nth(SAMPLE_LINES) {
        let ranked = rank_ways_to_split_lines(&text[..end], &layouts, wanted);
        let best = ranked
            .iter()
            .take_while(|(misfit, _)| *misfit == ranked[0].0);
        layouts = best.map(|(_, layout)| *layout).collect();
        let table = split_into_table(text, layouts[0], wanted);
        if score_table_irregularity(&table) <= ranked[0].0 {
            return table.into_symbols_with_values(wanted);
        }
        // The first layout did worse on the whole text than on the sample. Another layout that tied
        // with it on the sample may be the right one, so rank them on the whole text.
    }
    parse_table_with_best_layout(
        text,
        &rank_ways_to_split_lines(text, &layouts, wanted),
        wanted,
    )
}

/// Returns whether every line is a word, a comma, and a number or a second word, as in `a,45`. No
/// separator other than the comma can fit such a text.
fn is_simple_two_column_csv(text: &str) -> bool {
    let is_plain =
        |cell: &str| !cell.is_empty() && cell.chars().all(|it| it.is_alphanumeric() || it == '.');
    let is_a_row = |(symbol, value): (&str, &str)| {
        symbol.starts_with(char::is_alphabetic) && is_plain(symbol) && is_plain(value)
    };
    text.lines()
        .all(|line| line.split_once(',').is_some_and(is_a_row))
}

/// Returns a mistake if `text` has too many symbols or cells. It only counts them and stores
/// nothing, so a text that is too large is refused quickly.
fn ensure_table_is_not_too_large(text: &str, wanted: &ReadOptions) -> Result<(), Mistake> {
    let rows = text.lines().filter(|line| has_a_digit(line));
    let cells = |separator| match separator {
        BLANK => text.split_ascii_whitespace().count(),
        _ => text.lines().count() + text.matches(separator).count(),
    };
    // Allow 100 extra lines for titles and totals.
    if rows.count() > MOST_SYMBOLS + 100 {
        Err(Mistake::limit_exceeded(MOST_SYMBOLS, "symbols"))
    } else if text.len() > MOST_CELLS
        && candidate_separators(text, wanted)
            .into_iter()
            .any(|it| cells(it) > MOST_CELLS)
    {
        Err(Mistake::limit_exceeded(MOST_CELLS, "cells"))
    } else {
        Ok(())
    }
}

/// Returns whether the separator `mark` appears in `text`. White space is always taken to appear.
fn separator_occurs_in(mark: &str, text: &str) -> bool {
    mark == BLANK || text.contains(mark.trim_end_matches(' '))
}

/// Returns the separators to try: the one that the user named, or else every known separator that
/// appears in `text`.
fn candidate_separators<'w>(text: &str, wanted: &'w ReadOptions) -> Vec<&'w str> {
    let all = SEPARATORS.into_iter().chain(KEY_VALUE_SEPARATORS);
    match &wanted.separator {
        Some(named) => vec![named],
        None => all.filter(|mark| separator_occurs_in(mark, text)).collect(),
    }
}

/// Returns all the ways of splitting `text` into cells that are worth trying.
fn candidate_ways_to_split_lines<'w>(text: &str, wanted: &'w ReadOptions) -> Vec<Layout<'w>> {
    let mut cuts = vec![SplitMode::Everywhere];
    let between = [BLANK, ",", ", ", ";", "|"].into_iter();
    cuts.extend(
        between
            .filter(|mark| separator_occurs_in(mark, text))
            .map(SplitMode::IntoPairs),
    );
    if wanted.separator.is_some() && wanted.columns.is_none() {
        cuts.push(SplitMode::AtTheLast);
    }
    let with = |separator| cuts.iter().map(move |&cut| Layout { separator, cut });
    candidate_separators(text, wanted)
        .into_iter()
        .flat_map(with)
        .collect()
}

/// Tries each of `layouts`, which are ways to split lines into cells, on `text`. Returns each with
/// a penalty for how irregular its table is, lowest first.
fn rank_ways_to_split_lines<'w>(
    text: &str,
    layouts: &[Layout<'w>],
    wanted: &ReadOptions,
) -> Vec<(LayoutPenalty, Layout<'w>)> {
    let rank = |&layout: &Layout<'w>| {
        (
            score_table_irregularity(&split_into_table(text, layout, wanted)),
            layout,
        )
    };
    let mut ranked: Vec<_> = layouts.iter().map(rank).collect();
    ranked.sort_by_key(|(misfit, _)| *misfit);
    ranked
}

/// Reads the table in `text` with the first of the `ranked` ways to split its lines into cells.
/// Fails if another way fits equally well but gives different symbols or values, because the text
/// is then ambiguous.
fn parse_table_with_best_layout(
    text: &str,
    ranked: &[(LayoutPenalty, Layout)],
    wanted: &ReadOptions,
) -> Result<ParsedInput, Mistake> {
    let read = |layout| split_into_table(text, layout, wanted).into_symbols_with_values(wanted);
    let advice = |layout: Layout| {
        Advice::with_preview_of_option(Setting::Separator(layout.separator.to_owned()))
    };
    let (best, first) = ranked[0];
    let reading = read(first).map_err(|mut mistake| {
        let is_close = |misfit: LayoutPenalty| {
            LayoutPenalty {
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

/// Splits `text` into rows with `layout`, and sorts them into titles, a header and data.
fn split_into_table(text: &str, layout: Layout, wanted: &ReadOptions) -> Table {
    let mut table = heading::separate_titles_header_and_data(layout.split_into_rows(text), wanted);
    if layout.separator == BLANK {
        heading::restore_space_mistaken_for_indent(&mut table.rows);
    }
    let is_two_numbers = |row: &Row| row.cells.len() == 2 && row.is_all_numbers();
    if KEY_VALUE_SEPARATORS.contains(&layout.separator) && table.rows.iter().all(is_two_numbers) {
        table.header.get_or_insert(Row::default_header(wanted));
    }
    table.mark = (layout.separator == ",").then_some(DecimalMark::Point);
    table.separator = Some(layout.separator.to_owned());
    table
}

/// Scores how irregular `table` is, so that different ways of splitting one text can be compared.
fn score_table_irregularity(table: &Table) -> LayoutPenalty {
    let (in_use, rows) = (table.indices_of_data_columns(), &table.rows);
    if table.has_only_numbers() {
        let is_linked = table
            .separator
            .as_deref()
            .is_some_and(|it| KEY_VALUE_SEPARATORS.contains(&it));
        return LayoutPenalty {
            unexplained_lines: table.count_titles_that_may_be_data() + usize::from(is_linked),
            lacks_a_header: true,
            other_columns: 1,
            ..LayoutPenalty::default()
        };
    } else if in_use.is_empty() || table.is_one_long_row() {
        return LayoutPenalty {
            unexplained_lines: usize::MAX,
            leftovers: usize::from(in_use.is_empty() && !rows.is_empty()),
            ..LayoutPenalty::default()
        };
    }
    let has_a_header = table.header.as_ref().is_some_and(|header| {
        header.has_symbol_and_value_headings() && header.non_empty_cells().count() == in_use.len()
    });
    let is_excused = |index: usize| {
        (index < 2 || index + 2 >= rows.len())
            && looks_like_title_or_total(&rows[index].joined_text())
    };
    let body: Vec<_> = (0..rows.len())
        .filter(|&index| !is_excused(index))
        .map(|index| &rows[index])
        .collect();
    let misshapen = body
        .iter()
        .filter(|row| !row.could_be_data() || !row.has_data_only_in_columns(&in_use));
    // A header that splits into the right columns confirms the separator. That does not hold for
    // white space, because any title has spaces in it too.
    let is_trusted = has_a_header && table.separator.as_deref() != Some(BLANK);
    LayoutPenalty {
        unexplained_lines: misshapen.count()
            + table.count_titles_that_may_be_data()
            + count_symbols_ending_in_separator(if body.len() < 2 {
                rows.iter().collect()
            } else {
                body.clone()
            }),
        leftovers: body
            .iter()
            .filter(|row| !is_trusted && row.has_cell_split_in_wrong_place())
            .count()
            + usize::from(table.pairs_may_be_columns),
        lacks_a_header: !has_a_header,
        other_columns: in_use.len() - 2,
        is_ragged: rows
            .iter()
            .any(|row| row.cells.len() != rows[0].cells.len()),
    }
}

/// Counts the symbols that end in a separator, as in `a:` and `b:`, which suggests that the text
/// was split at the wrong separator. A word may really end in punctuation, so the count is 0 unless
/// all symbols end in the same separator, or most are one character followed by it.
fn count_symbols_ending_in_separator(rows: Vec<&Row>) -> usize {
    let symbols: Vec<_> = rows
        .iter()
        .filter_map(|row| {
            row.non_empty_cells()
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
        .chain(KEY_VALUE_SEPARATORS)
        .filter_map(count)
        .max()
        .unwrap_or(0)
}

/// Parses `text` as the output of `uniq -c`, and returns rows of a count and a symbol. A symbol
/// there may be a digit, white space or several words. Returns `None` for text in any other format.
fn parse_uniq_count_output(text: &str) -> Option<Vec<Row>> {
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
