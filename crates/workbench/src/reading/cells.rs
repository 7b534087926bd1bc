//! Splits a text into rows of cells with one given separator. The `layouts` module chooses which
//! separator is best.

use std::iter;

use super::row::{Row, looks_split_at_wrong_separator};
use crate::number::{has_a_digit, is_numeric};

/// The separator that stands for any run of spaces and tabs.
pub const BLANK: &str = " ";

/// One way to split the lines of a text into cells: a separator, and where to split at it.
#[derive(Clone, Copy)]
pub struct Layout<'s> {
    pub separator: &'s str,
    pub cut: SplitMode<'s>,
}

/// The places at which a line of a table is split into cells: at every separator, into several
/// pairs of a symbol and a value, or only at the last separator.
#[derive(Clone, Copy)]
pub enum SplitMode<'s> {
    /// The line is split at every separator, and becomes one row.
    Everywhere,
    /// The line holds several pairs with this string between them, like the comma in `a:4, b:2`,
    /// and each pair becomes a row. A symbol may be a separator, or end in one. A line that is not
    /// made of pairs is split at every separator.
    IntoPairs(&'s str),
    /// The line is split only at its last separator, so that a symbol may contain separators.
    AtTheLast,
}

struct Cell<'t> {
    /// The content of the cell, without the white space around it. A cell that has only white space
    /// keeps some, because that may be a symbol.
    text: String,
    is_quoted: bool,
    /// The rest of the line after this cell's separator, or `None` if this is the last cell.
    rest: Option<&'t str>,
}

impl Layout<'_> {
    /// Splits `text` into rows of cells. Empty rows, horizontal lines such as `-----`, and `#`
    /// comments are left out.
    pub fn split_into_rows(self, text: &str) -> Vec<Row> {
        let mut rows = Vec::new();
        for (text, line) in
            csv_records_with_line_numbers(text).filter(|(text, _)| !is_horizontal_line(text))
        {
            let is_a_comment = |row: &Row| {
                text.trim_start().starts_with('#')
                    && !row.could_be_data()
                    && row.joined_text().len() > 1
            };
            let cut = self
                .split_line_into_rows(&self.clean_line_before_splitting(text), line)
                .into_iter();
            rows.extend(cut.filter(|row| row.non_empty_cells().count() > 0 && !is_a_comment(row)));
        }
        rows
    }

    /// Prepares one line for splitting. It removes LaTeX's row markup if the separator is `&`, and
    /// joins a percent sign to its number if the separator is white space.
    fn clean_line_before_splitting(self, text: &str) -> String {
        let words = || text.split_ascii_whitespace();
        let signs = || words().filter(|word| *word == "%").count();
        match self.separator {
            "&" => (text.replace("\\hline", "").replace("\\\\", "")).replace("\\%", "%"),
            // In `a 5 %` the percent sign is part of the number, but in `5 %` it is a symbol.
            BLANK if signs() > 1 || words().count() % 2 == 1 => text.replace(" %", "%"),
            _ => text.to_owned(),
        }
    }

    /// Splits one line, whose number is `line`, into a row, or into several rows if it holds
    /// several pairs.
    fn split_line_into_rows(self, text: &str, line: usize) -> Vec<Row> {
        let pairs = match self.cut {
            SplitMode::Everywhere => None,
            SplitMode::IntoPairs(between) => self.split_into_symbol_value_pairs(text, between),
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
                ..Row::new(line, strip_backticks_from_numbers(cells))
            }
        };
        match pairs {
            Some(pairs) => pairs.into_iter().map(row).collect(),
            None => {
                let (cells, blank_columns) = self.split_line_into_cells(text);
                vec![Row {
                    blank_columns,
                    ..row(cells)
                }]
            }
        }
    }

    /// Splits a line at every separator. Returns its cells, and the columns in which the line has
    /// only white space.
    fn split_line_into_cells(self, text: &str) -> (Vec<String>, Vec<usize>) {
        let next = |text| Some(read_first_cell(text, self.separator, false));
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

    /// Splits a line such as `a:4, b:2` into pairs of cells, with `between` separating the pairs.
    /// Returns `None` unless the line is made of pairs and most of them have a number on the same
    /// side. A pair without a number is reported as an error later.
    fn split_into_symbol_value_pairs(
        self,
        mut text: &str,
        between: &str,
    ) -> Option<Vec<Vec<String>>> {
        let mut pairs = Vec::new();
        while !text.trim().is_empty() {
            let first = read_first_cell(text, self.separator, true);
            let second = read_first_cell(first.rest?, between, true);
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
        let is_clean = pairs.len() == 1
            || !pairs
                .iter()
                .flatten()
                .any(|cell| looks_split_at_wrong_separator(cell));
        (is_clean && 2 * numbers_at(0).max(numbers_at(1)) > pairs.len()).then_some(pairs)
    }
}

/// Removes Markdown's backticks from each number in a row. In a row such as `` `1` 5 `` the
/// backticks are kept for now, because only they show which number is the symbol.
fn strip_backticks_from_numbers(cells: Vec<String>) -> Vec<String> {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    if filled().count() == 2 && filled().any(|cell| is_numeric(cell)) {
        return cells;
    }
    let bare = |cell: &String| {
        text_inside_backticks(cell)
            .filter(|it| is_numeric(it))
            .unwrap_or(cell)
            .to_owned()
    };
    cells.iter().map(bare).collect()
}

/// Returns the text between Markdown's single or double backticks, if they enclose the whole cell.
pub fn text_inside_backticks(cell: &str) -> Option<&str> {
    let within = |start, end| {
        cell.strip_prefix(start)?
            .strip_suffix(end)
            .filter(|it: &&str| !it.is_empty())
    };
    within("`` ", " ``").or_else(|| within("`", "`"))
}

/// Returns the lines of `text` with their line numbers. Two lines are returned as one if a cell in
/// double quotes has a line break in it, as CSV allows.
fn csv_records_with_line_numbers(text: &str) -> impl Iterator<Item = (&str, usize)> {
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

/// Returns whether `line` is only a horizontal line in a table, such as `|---|---|`.
fn is_horizontal_line(line: &str) -> bool {
    let is_drawn = line.starts_with('|') || ["--", "==", "─"].iter().any(|it| line.contains(it));
    is_drawn && line.len() > 1 && line.chars().all(|c| "-=:+─|,; \t".contains(c))
}

/// Reads the cell at the start of `text`, up to the first separator outside quotes. If `greedy` is
/// true and several separators follow each other, all but the last become part of the cell, unless
/// the cell is a number. For example, `::4` then has the symbol `:`.
fn read_first_cell<'t>(text: &'t str, separator: &str, greedy: bool) -> Cell<'t> {
    let text = if separator == BLANK {
        text.trim_ascii()
    } else {
        text
    };
    let split = |text: &'t str| match find_separator(text, separator) {
        Some(start) => (&text[..start], Some(&text[start + separator.len()..])),
        None => (text, None),
    };
    if let Some((inside, after)) = split_off_quoted_cell(text.trim_start_matches(' '))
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

/// Removes the white space around `cell`. A cell that has only white space is not emptied, because
/// it may be a symbol such as a tab or a space.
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

/// If `text` starts with a quoted cell, returns that cell and the text after it.
///
/// Double quotes are removed, and `""` within them stands for one quote, as in CSV. Other quotes
/// must hold exactly one character, and are kept, because only the other symbols can show whether
/// they are part of the symbol.
pub fn split_off_quoted_cell(text: &str) -> Option<(String, &str)> {
    if let Some(inside) = text.strip_prefix('"') {
        let mut quotes = inside.match_indices('"').map(|(at, _)| at).peekable();
        while let Some(at) = quotes.next() {
            if quotes.next_if_eq(&(at + 1)).is_none() {
                return Some((inside[..at].replace("\"\"", "\""), &inside[at + 1..]));
            }
        }
    }
    let (at, closer) = text.char_indices().nth(2)?;
    let (quoted, after) = text.split_at(at + closer.len_utf8());
    (text.starts_with(['\'', '‘', '“', '`']) && "'’”`".contains(closer))
        .then(|| (quoted.to_owned(), after))
}

/// Removes LaTeX markup from `cell`. A cell that is only a layout command becomes empty.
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
        // Keep the argument of a command: `\texttt{a}` becomes `a`, and `\frac{1}{2}` becomes
        // `1/2`.
        Some((_, inside)) => inside.replace("}{", "/"),
        None => cell.to_owned(),
    }
}
