//! Splits a text into rows of cells at one separator, which `layouts` chooses.

use std::iter;

use super::row::{Row, is_badly_split};
use crate::number::{has_a_digit, is_numeric};

/// The separator that stands for any run of spaces and tabs.
pub const BLANK: &str = " ";

/// One way to split lines into cells.
#[derive(Clone, Copy)]
pub struct Layout<'s> {
    pub separator: &'s str,
    pub cut: SplitMode<'s>,
}

#[derive(Clone, Copy)]
pub enum SplitMode<'s> {
    /// At every separator.
    Everywhere,
    /// Into a row for each pair, with this between the pairs, as in `a:4, b:2`. A symbol may be a
    /// separator, or end in one. Other lines are split everywhere.
    IntoPairs(&'s str),
    /// Only at the last separator, so that a symbol may contain separators.
    AtTheLast,
}

struct Cell<'t> {
    /// Trimmed by `trim_cell`, unless it is quoted.
    text: String,
    is_quoted: bool,
    /// The line after this cell's separator, if it has one.
    rest: Option<&'t str>,
}

impl Layout<'_> {
    /// Leaves out empty rows, horizontal lines and `#` comments.
    pub fn rows(self, text: &str) -> Vec<Row> {
        let mut rows = Vec::new();
        for (text, line) in csv_records(text).filter(|(text, _)| !is_horizontal_line(text)) {
            let is_a_comment = |row: &Row| {
                text.trim_start().starts_with('#') && !row.could_be_data() && row.text().len() > 1
            };
            let cut = self.split_line(&self.clean_line(text), line).into_iter();
            rows.extend(cut.filter(|row| row.filled_cells().count() > 0 && !is_a_comment(row)));
        }
        rows
    }

    /// Removes LaTeX's row markup, and joins a percent sign to its number.
    fn clean_line(self, text: &str) -> String {
        let words = || text.split_ascii_whitespace();
        let signs = || words().filter(|word| *word == "%").count();
        match self.separator {
            "&" => (text.replace("\\hline", "").replace("\\\\", "")).replace("\\%", "%"),
            // In `a 5 %` the percent sign is part of the number, but in `5 %` it is a symbol.
            BLANK if signs() > 1 || words().count() % 2 == 1 => text.replace(" %", "%"),
            _ => text.to_owned(),
        }
    }

    /// Makes one row, or one for each pair in the line.
    fn split_line(self, text: &str, line: usize) -> Vec<Row> {
        let pairs = match self.cut {
            SplitMode::Everywhere => None,
            SplitMode::IntoPairs(between) => self.split_pairs(text, between),
            SplitMode::AtTheLast => (text.trim_end().rsplit_once(self.separator))
                .map(|(symbol, value)| vec![vec![trim_cell(symbol), trim_cell(value)]]),
        };
        let row = |mut cells: Vec<String>| {
            if self.separator == "&" {
                cells = cells.iter().map(|cell| without_latex(cell)).collect();
            }
            Row {
                has_a_gap: text.starts_with(' ') || text.ends_with("  "),
                indent: text.len() - text.trim_start_matches([' ', '\t']).len(),
                ..Row::new(line, bare_numbers(cells))
            }
        };
        match pairs {
            Some(pairs) => pairs.into_iter().map(row).collect(),
            None => {
                let (cells, blank_columns) = self.split_cells(text);
                vec![Row {
                    blank_columns,
                    ..row(cells)
                }]
            }
        }
    }

    /// Splits at every separator. Also returns the columns that have only white space.
    fn split_cells(self, text: &str) -> (Vec<String>, Vec<usize>) {
        let next = |text| Some(first_cell(text, self.separator, false));
        let all: Vec<_> = iter::successors(next(text), |last| next(last.rest?)).collect();
        let is_filled = |cell: &Cell| cell.is_quoted || !cell.text.trim().is_empty();
        // A cell of white space is a symbol only if the rest of the row is a single number.
        let mut filled = all.iter().filter(|cell| is_filled(cell));
        let needs_a_symbol =
            filled.next().is_some_and(|only| is_numeric(&only.text)) && filled.next().is_none();

        let (mut cells, mut blank_columns) = (Vec::new(), Vec::new());
        for cell in all {
            let words = || cell.text.split_ascii_whitespace();
            if !is_filled(&cell) && !needs_a_symbol {
                blank_columns.extend(cell.text.starts_with(' ').then_some(cells.len()));
                cells.push(String::new());
            } else if !cell.is_quoted
                && !is_numeric(&cell.text)
                && words().count() > 1
                && words().all(is_numeric)
            {
                // Several numbers in one cell, as in `a: 50% 5`, become separate cells.
                cells.extend(words().map(str::to_owned));
            } else {
                cells.push(cell.text);
            }
        }
        // A table with several pairs side by side repeats its header for each pair. Keep one copy.
        if cells.len() > 3
            && cells
                .chunks(2)
                .all(|pair| pair == &cells[..2] && !pair.iter().any(|cell| is_numeric(cell)))
        {
            cells.truncate(2);
        }
        (cells, blank_columns)
    }

    /// Splits a line such as `a:4, b:2`, if most pairs have a number on the same side.
    fn split_pairs(self, mut text: &str, between: &str) -> Option<Vec<Vec<String>>> {
        let mut pairs = Vec::new();
        while !text.trim().is_empty() {
            let first = first_cell(text, self.separator, true);
            let second = first_cell(first.rest?, between, true);
            let has_more_cells = !second.is_quoted
                && second.text != self.separator
                && find_separator(&second.text, self.separator).is_some();
            text = second.rest.unwrap_or_default();
            // In a line with a single pair, such as `4 said;`, the final `;` is part of the word.
            let is_one_word = pairs.is_empty()
                && text.trim().is_empty()
                && !is_numeric(&second.text)
                && second.rest.is_some();
            if first.text.is_empty() || second.text.is_empty() || has_more_cells || is_one_word {
                return None;
            }
            pairs.push(vec![first.text, second.text]);
        }
        let numbers_at = |side: usize| pairs.iter().filter(|pair| is_numeric(&pair[side])).count();
        let is_clean = pairs.len() == 1 || !pairs.iter().flatten().any(|cell| is_badly_split(cell));
        // A pair without a number is reported later.
        (is_clean && 2 * numbers_at(0).max(numbers_at(1)) > pairs.len()).then_some(pairs)
    }
}

/// Removes Markdown's backticks from the numbers in a row.
fn bare_numbers(cells: Vec<String>) -> Vec<String> {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    // In `1` 5, only the backticks show which number is the symbol.
    if filled().count() == 2 && filled().any(|cell| is_numeric(cell)) {
        return cells;
    }
    let bare = |cell: &String| {
        in_backticks(cell)
            .filter(|it| is_numeric(it))
            .unwrap_or(cell)
            .to_owned()
    };
    cells.iter().map(bare).collect()
}

/// The text between single or double backticks that enclose the whole cell.
pub fn in_backticks(cell: &str) -> Option<&str> {
    let within = |start, end| {
        cell.strip_prefix(start)?
            .strip_suffix(end)
            .filter(|it: &&str| !it.is_empty())
    };
    within("`` ", " ``").or_else(|| within("`", "`"))
}

/// Numbered lines. Two are joined if a quoted cell spans them, as CSV allows.
fn csv_records(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let has_an_odd_quote = |line: &str| line.matches('"').count() % 2 == 1;
    let (mut lines, mut start) = (text.split_inclusive('\n').zip(1..).peekable(), 0);
    iter::from_fn(move || {
        let (first, number) = lines.next()?;
        let second = lines.next_if(|(second, _)| {
            [first, second].into_iter().all(has_an_odd_quote)
                && ![first, second].into_iter().all(has_a_digit)
        });
        let record = &text[start..][..first.len() + second.map_or(0, |(second, _)| second.len())];
        start += record.len();
        Some((record.trim_end_matches('\n'), number))
    })
}

/// Whether `line` is like `|---|---|`.
fn is_horizontal_line(line: &str) -> bool {
    let is_drawn = line.starts_with('|') || ["--", "==", "─"].iter().any(|it| line.contains(it));
    is_drawn && line.len() > 1 && line.chars().all(|c| "-=:+─|,; \t".contains(c))
}

/// Reads up to the first separator outside quotes. If `greedy`, a cell that is no number takes all
/// but the last of a run of separators: `::4` has the symbol `:`.
fn first_cell<'t>(text: &'t str, separator: &str, greedy: bool) -> Cell<'t> {
    let text = if separator == BLANK {
        text.trim_ascii()
    } else {
        text
    };
    let split = |text: &'t str| match find_separator(text, separator) {
        Some(start) => (&text[..start], Some(&text[start + separator.len()..])),
        None => (text, None),
    };
    if let Some((inside, after)) = quoted_cell(text.trim_start_matches(' '))
        && let (padding, rest) = split(after)
        && padding.trim().is_empty()
    {
        return Cell {
            text: inside,
            is_quoted: true,
            rest,
        };
    }
    let (mut own, mut rest) = split(text);
    let greedy = greedy && separator != BLANK && !is_numeric(own.trim());
    while let Some((gap, Some(after))) = rest.filter(|_| greedy).map(split)
        && gap.trim().is_empty()
    {
        (own, rest) = (
            &text[..own.len() + separator.len() + gap.len()],
            Some(after),
        );
    }
    Cell {
        text: trim_cell(own),
        is_quoted: false,
        rest,
    }
}

fn find_separator(text: &str, separator: &str) -> Option<usize> {
    if separator == BLANK {
        text.find([' ', '\t'])
    } else {
        text.find(separator)
    }
}

/// Trims `cell`, but never empties it, because white space may be a symbol.
fn trim_cell(cell: &str) -> String {
    let forms = [
        cell.trim(),
        cell.trim_matches(' '),
        cell.get(..1).unwrap_or_default(),
    ];
    forms
        .into_iter()
        .find(|form| !form.is_empty())
        .unwrap_or_default()
        .to_owned()
}

/// Returns the quoted cell that starts `text`, and the rest. As in CSV, `""` is one quote.
pub fn quoted_cell(text: &str) -> Option<(String, &str)> {
    if let Some(inside) = text.strip_prefix('"') {
        let mut quotes = inside.match_indices('"').map(|(at, _)| at).peekable();
        while let Some(at) = quotes.next() {
            if quotes.next_if_eq(&(at + 1)).is_none() {
                return Some((inside[..at].replace("\"\"", "\""), &inside[at + 1..]));
            }
        }
    }
    // Other quotes hold one character. They stay, because only the other symbols can show whether
    // they are part of the symbol.
    let (at, closer) = text.char_indices().nth(2)?;
    let (quoted, after) = text.split_at(at + closer.len_utf8());
    (text.starts_with(['\'', '‘', '“', '`']) && "'’”`".contains(closer))
        .then(|| (quoted.to_owned(), after))
}

/// A cell that is only a layout command becomes empty.
fn without_latex(cell: &str) -> String {
    let formula = cell
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'));
    let cell = formula.unwrap_or(cell);
    let Some(command) = cell.strip_prefix('\\') else {
        return cell.to_owned();
    };
    let is_layout = ["begin", "end", "centering"]
        .iter()
        .any(|name| command.starts_with(name));
    match command
        .strip_suffix('}')
        .and_then(|call| call.split_once('{'))
    {
        _ if is_layout || command.ends_with("rule") => String::new(),
        // `\texttt{a}` becomes `a`, and `\frac{1}{2}` becomes `1/2`.
        Some((_, inside)) => inside.replace("}{", "/"),
        None => cell.to_owned(),
    }
}
