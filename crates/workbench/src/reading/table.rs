//! Turns the rows of a table into entries, each of which has a symbol with its weight or codeword.

use std::collections::BTreeMap;

use super::non_data_rows::{self, ExtraRows};
use super::request::{InputKind, ParsedInput, ReadOptions};
use super::respelling::normalize_symbol_spellings;
use super::roles::{self, look_like_codewords};
use super::row::{Row, looks_split_at_wrong_separator};
use super::vocabulary::{CODEWORD_HEADINGS, TOP_ROWS, WEIGHT_HEADINGS, has_word_starting_with};
use crate::columns::Columns;
use crate::entry::{Advice, Entry, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::number::{DecimalMark, has_a_digit, is_numeric, is_string_of_bits};
use crate::spelling::quoted;

/// A text that has been split into rows of cells, before the meaning of its columns is known.
#[derive(Default)]
pub struct Table {
    /// The rows above the table's header and data, such as a caption.
    pub titles: Vec<Row>,
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub form: TableOrigin,
    pub mark: Option<DecimalMark>,
    pub separator: Option<String>,
    /// Notes for the user on the guesses that were made while the text was split into rows.
    pub choices: Vec<String>,
    /// Whether lines such as `a 4 10 2` were split into several pairs of a symbol and a weight, but
    /// every pair after a line's first has only numbers. Those are more likely to be further
    /// columns.
    pub pairs_may_be_columns: bool,
}

/// Where a table seems to come from. This decides how much of it may be decoration, such as titles
/// and quotes, instead of data.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum TableOrigin {
    /// A table that was laid out for people. It may have titles, totals, and quotes around symbols.
    #[default]
    Page,
    /// A table that a program printed, such as JSON or the output of `uniq -c`. Its symbols are
    /// taken exactly as they are written.
    Data,
    /// The JSON that this program's `tree` command prints. Its codewords are kept, even when it is
    /// read as a table of weights.
    OurJson,
}

const HOW_TO_WRITE: &str = "Write a symbol and a number in each row, as in `A,4`";

impl Table {
    /// Reads each symbol with its weight or codeword from this table, and returns them with notes
    /// on what was guessed. If the table has only numbers, the symbols are named 1, 2, 3 and so on.
    pub fn into_symbols_with_values(
        mut self,
        wanted: &ReadOptions,
    ) -> Result<ParsedInput, Mistake> {
        let mut reading = ParsedInput {
            mark: self.mark,
            separator: self.separator.clone(),
            choices: std::mem::take(&mut self.choices),
            ..ParsedInput::default()
        };
        let unsure = self.header.iter().filter(|row| {
            row.line > 0 && !row.has_symbol_and_value_headings() && wanted.headings.is_none()
        });
        for title in self.titles.iter().chain(unsure).take(TOP_ROWS) {
            reading.choices.push(format!(
                "took line {}, {}, for a heading",
                title.line,
                quoted(&title.joined_text())
            ));
        }
        if self.first_row_is_number_of_weights() && !wanted.all_rows {
            let line = self.rows.remove(0).line;
            reading
                .choices
                .push(format!("took line {line} for the number of weights"));
            reading
                .advice
                .push(Advice::new(Setting::AllRows, "if it is a weight"));
        }
        if self.has_only_numbers() && wanted.columns.is_none() && wanted.headings.is_none() {
            reading
                .choices
                .push("there are no symbols, so they are numbered".to_owned());
            let cells = self
                .rows
                .iter()
                .flat_map(|row| row.non_empty_cells().map(|(_, cell)| (row.line, cell)));
            for ((line, cell), number) in cells.zip(1..=MOST_SYMBOLS + 1) {
                reading.entries.push(symbol_entry_from_row_cells(
                    line,
                    &number.to_string(),
                    cell,
                    "",
                    wanted,
                ));
            }
        } else if !self.rows.is_empty() {
            self.collect_symbols_from_rows(wanted, &mut reading)?;
        }
        Ok(reading)
    }

    /// Makes up a header for a table of symbols and their values. The symbols are taken to be in
    /// the first column, unless every row is a number followed by something that is not a number.
    pub fn add_default_header(&mut self, wanted: &ReadOptions) {
        let mut header = Row::default_header(wanted);
        let is_reversed =
            |row: &Row| row.cells.len() == 2 && is_numeric(row.cell(0)) && !is_numeric(row.cell(1));
        if self.rows.iter().all(is_reversed) {
            header.cells.reverse();
        }
        self.header = Some(header);
    }

    /// Returns whether the table has no symbols, but only numbers in a single row or a single
    /// column.
    pub fn has_only_numbers(&self) -> bool {
        let is_one_row = self.rows.len() == 1 && self.header.is_none();
        let is_bare =
            |row: &Row| row.is_all_numbers() && (is_one_row || row.non_empty_cells().count() == 1);
        !self.rows.is_empty() && self.rows.iter().all(is_bare)
    }

    /// Returns whether the table is a single row without a header that seems to hold several
    /// symbols with their weights: it has more than three cells, or an unsplit cell such as `a;4`.
    pub fn is_one_long_row(&self) -> bool {
        let is_long =
            |row: &Row| row.non_empty_cells().count() > 3 || row.has_cell_split_in_wrong_place();
        matches!(&self.rows[..], [only] if is_long(only)) && self.header.is_none()
    }

    /// Counts the title and header lines that may really be data rows that were not split, because
    /// they have a digit and no word such as "Table". Returns 0 if the text has a header with known
    /// headings.
    pub fn count_titles_that_may_be_data(&self) -> usize {
        let may_be_a_row =
            |text: &String| has_a_digit(text) && !non_data_rows::looks_like_title_or_total(text);
        let is_above_a_header = self
            .header
            .as_ref()
            .is_some_and(|header| header.line > 0 && header.has_symbol_and_value_headings());
        let titles = self.titles.iter().chain(&self.header).map(Row::joined_text);
        titles
            .filter(|text| !is_above_a_header && may_be_a_row(text))
            .count()
    }

    /// Returns the indices of the columns that hold data. These are normally the columns that a
    /// typical data row fills. The header decides instead if it was made up, or if it has more than
    /// two headings and is as long as that row.
    pub fn indices_of_data_columns(&self) -> Vec<usize> {
        let mut by_width = BTreeMap::new();
        for row in self.rows.iter().filter(|row| row.could_be_data()) {
            by_width
                .entry(row.non_empty_cells().count())
                .or_insert((0, row))
                .0 += 1;
        }
        let usual = by_width
            .into_values()
            .rev()
            .max_by_key(|(count, _)| *count)
            .map(|(_, row)| row);
        let is_the_model = |header: &&Row| {
            header.line == 0
                || header.non_empty_cells().count() > 2
                    && usual.is_some_and(|row| row.cells.len() == header.cells.len())
        };
        let model = self.header.as_ref().filter(is_the_model).or(usual);
        let columns = model.into_iter().flat_map(|row| {
            (0..row.cells.len()).filter(|&index| row.line == 0 || !row.cell(index).is_empty())
        });
        columns.collect()
    }

    /// Returns whether the first row is only the number of weights that follow it, as in the input
    /// of a programming contest. Under a heading, a column holds only weights.
    fn first_row_is_number_of_weights(&self) -> bool {
        let (first, count) = match &self.rows[..] {
            [] => return false,
            [first, only] => (first, only.non_empty_cells().count()),
            [first, rest @ ..] => (first, rest.len()),
        };
        let is_heading = |row: &Row| !non_data_rows::is_comment(&row.joined_text());
        let is_headed_column =
            self.has_only_numbers() && self.titles.iter().chain(&self.header).any(is_heading);
        count > 1
            && first.joined_text() == count.to_string()
            && !first.has_a_gap
            && !is_headed_column
    }

    /// Adds the symbol of each row, with its weight or codeword, to the result `reading`. Titles
    /// and totals are left out. Fails if the columns cannot be chosen, or if a row does not fit
    /// them.
    fn collect_symbols_from_rows(
        mut self,
        wanted: &ReadOptions,
        reading: &mut ParsedInput,
    ) -> Result<(), Mistake> {
        let in_use = self.indices_of_data_columns();
        let columns = self.choose_symbol_and_value_columns(&in_use, wanted)?;
        if in_use.len() > 2 && self.form == TableOrigin::Page && wanted.headings.is_none() {
            reading.choices.push(format!("used columns {columns}"));
        }
        let (mut misfits, is_a_page) = (Vec::new(), self.form == TableOrigin::Page);
        let rows = std::mem::take(&mut self.rows);
        for row in &rows {
            let (numbers, words): (Vec<_>, Vec<_>) = row
                .non_empty_cells()
                .map(|(_, cell)| cell)
                .partition(|cell| is_numeric(cell));
            let is_lone =
                is_a_page && (row.cells.len() == 1 || numbers.is_empty() && words.len() == 1);
            let fits = row.has_data_only_in_columns(&in_use)
                || wanted.columns.is_some()
                || wanted.headings.is_some()
                || !is_a_page && row.cells.len() < in_use.len();
            let [symbol, value, beside] = if fits && !is_lone {
                let beside = columns.beside.map_or("", |column| row.cell(column));
                [row.cell(columns.symbol), row.cell(columns.wanted), beside].map(str::to_owned)
            } else {
                let is_accepted =
                    is_lone || wanted.all_rows && numbers.len() == 1 && in_use.len() == 2;
                misfits.extend((!is_accepted).then_some(row));
                let symbol = if words.is_empty() && row.has_a_gap {
                    " ".to_owned()
                } else {
                    words.join(" ")
                };
                [
                    symbol,
                    numbers.last().copied().into_iter().collect::<String>(),
                    String::new(),
                ]
            };
            reading.entries.push(symbol_entry_from_row_cells(
                row.line, &symbol, &value, &beside, wanted,
            ));
        }
        if is_a_page {
            normalize_symbol_spellings(&mut reading.entries, &mut reading.choices);
        }
        if !wanted.all_rows && self.form != TableOrigin::OurJson {
            let expected = match self.form {
                TableOrigin::Page if wanted.kind == InputKind::Pairs => ExtraRows::Totals,
                TableOrigin::Page => ExtraRows::TitlesAndTotals {
                    has_a_header: self.header.is_some(),
                },
                _ => ExtraRows::Sums,
            };
            non_data_rows::remove_titles_and_totals(reading, expected)?;
        }
        let index_of = |entries: &[Entry], row: &Row| {
            entries.binary_search_by_key(&row.line, |it| it.line).ok()
        };
        // A blank symbol cell stands for the space character. A row with a total may have a blank
        // cell there too, so this step comes after the totals have been removed.
        for row in rows
            .iter()
            .filter(|row| row.blank_columns.contains(&columns.symbol))
        {
            if let Some(index) = index_of(&reading.entries, row)
                && reading.entries[index].symbol.is_empty()
            {
                reading.entries[index].symbol = " ".to_owned();
                reading
                    .choices
                    .push("one symbol is the space character".to_owned());
            }
        }
        misfits.retain(|row| index_of(&reading.entries, row).is_some());
        if let Some(mistake) = error_for_misaligned_rows(&misfits, &rows, &in_use) {
            return Err(mistake);
        }
        if is_a_page
            && reading
                .entries
                .iter()
                .any(|entry| looks_split_at_wrong_separator(&entry.symbol))
        {
            reading
                .choices
                .push("some symbols have a number or a bracket in them".to_owned());
        }
        self.reject_or_drop_codeword_column(columns, wanted, reading)
    }

    /// Chooses the columns of the symbols, weights and codewords. It follows `--columns` if the
    /// user gave that option, and otherwise guesses among the columns `in_use`.
    fn choose_symbol_and_value_columns(
        &self,
        in_use: &[usize],
        wanted: &ReadOptions,
    ) -> Result<Columns, Mistake> {
        let mistake = |problem| {
            Err(Mistake::at_line(
                self.rows[0].line,
                format!("{problem}. {HOW_TO_WRITE}"),
            ))
        };
        if let Some(headings) = &wanted.headings {
            let header = self.header.as_ref();
            return header
                .and_then(|it| headings.find_in_header(&it.cells))
                .ok_or_else(|| {
                    let names: Vec<String> = headings.0.iter().map(|name| quoted(name)).collect();
                    let found = header
                        .map(|it| format!(", but {}", quoted(&it.joined_text())))
                        .unwrap_or_default();
                    Mistake::about_whole_input(format!(
                        "the table does not have the headings {}{found}. Give --columns other \
                     headings, or the \
                     numbers of the columns",
                        names.join(" and "),
                    ))
                });
        }
        match wanted.columns {
            Some(columns) => Ok(columns.adjusted_for_empty_columns(in_use)),
            None if in_use.is_empty() => {
                mistake("this row has no weight or codeword after a known separator")
            }
            None if self.is_one_long_row() => mistake("this line cannot be cut into pairs"),
            None => roles::guess_symbol_and_value_columns(
                self.header.as_ref(),
                &self.rows,
                self.mark.is_some(),
                in_use,
                wanted.kind == InputKind::Code,
            )
            .map_err(|ambiguity| {
                let misfits = self.rows.iter().filter(|row| {
                    !row.has_data_only_in_columns(in_use)
                        && !non_data_rows::looks_like_title_or_total(&row.joined_text())
                });
                error_for_misaligned_rows(&misfits.collect::<Vec<_>>(), &self.rows, in_use)
                    .unwrap_or(ambiguity)
            }),
        }
    }

    /// Deals with codewords in a table that is read for its weights. Fails if the supposed weights
    /// look like codewords. A separate column of codewords is dropped, unless the table is the JSON
    /// that the `tree` command prints.
    fn reject_or_drop_codeword_column(
        &self,
        columns: Columns,
        wanted: &ReadOptions,
        reading: &mut ParsedInput,
    ) -> Result<(), Mistake> {
        if wanted.kind == InputKind::Code {
            return Ok(());
        }
        let header = self
            .header
            .as_ref()
            .filter(|header| header.line > 0 || self.form == TableOrigin::OurJson);
        let heading = header.map_or("", |header| header.cell(columns.wanted));
        let weights = || reading.entries.iter().map(|entry| &*entry.weight);
        let is_headed_so =
            has_word_starting_with(CODEWORD_HEADINGS, heading) && weights().all(is_string_of_bits);
        if wanted.mark.is_none()
            && !has_word_starting_with(WEIGHT_HEADINGS, heading)
            && (is_headed_so || look_like_codewords(weights()))
        {
            return Err(Mistake::about_whole_input("these look like codewords")
                .with_kind(MistakeKind::Codewords)
                .with_suggested_option(Setting::OtherKind, "")
                .with_suggested_option(
                    Setting::Decimal(DecimalMark::Point),
                    "if they are weights",
                ));
        }
        let is_whole = self.form == TableOrigin::OurJson
            && reading
                .entries
                .iter()
                .all(|entry| !entry.codeword.is_empty());
        if columns.beside.is_some() && !is_whole {
            reading.choices.push("ignored the codewords".to_owned());
            reading.advice.push(Advice::new(Setting::OtherKind, ""));
            reading
                .entries
                .iter_mut()
                .for_each(|entry| entry.codeword.clear());
        }
        Ok(())
    }
}

/// Returns an error about the first of `misfits`, the rows that have more, fewer or other cells
/// than the table's data columns `in_use`. Returns `None` if there are no such rows.
fn error_for_misaligned_rows(misfits: &[&Row], rows: &[Row], in_use: &[usize]) -> Option<Mistake> {
    let (line, cells) = (misfits.first()?.line, misfits[0].non_empty_cells().count());
    let problem = match cells.cmp(&in_use.len()) {
        std::cmp::Ordering::Less => "has fewer cells than the others. Complete it",
        std::cmp::Ordering::Equal => "has its cells in other columns than the others. Line them up",
        std::cmp::Ordering::Greater => {
            "has more cells than the others. If a cell contains the separator, put that cell in \
             quotes"
        }
    };
    let mut mistake =
        Mistake::at_line(line, format!("this row {problem}")).with_kind(MistakeKind::UnevenRow);
    // A cell such as `4%.` may be the weight, so it must not become part of a symbol.
    let has_bad_number =
        |row: &&Row| (row.cells.iter()).any(|cell| has_a_digit(cell) && !is_numeric(cell));
    if !misfits.iter().any(has_bad_number) {
        mistake = mistake.with_suggested_option(Setting::AllRows, "if its words are one symbol");
    }
    // Skipping a line with a weight, even a badly written one, would silently change the code.
    let is_counted_list = misfits[0].joined_text() == in_use.len().to_string()
        && rows.len() == misfits.len() + 1
        && line == rows[0].line;
    let may_hold_data = |row: &&Row| {
        let text = row.joined_text();
        let shares_line = rows.iter().filter(|it| it.line == row.line).count() > 1;
        let is_extra = is_counted_list && is_numeric(&text) && !row.has_a_gap
            || non_data_rows::looks_like_title_or_total(&text) && !row.may_have_several_pairs();
        shares_line || text.contains(char::is_numeric) && !is_extra
    };
    if misfits.len() <= TOP_ROWS && !misfits.iter().any(may_hold_data) {
        let lines = misfits.iter().map(|row| row.line).collect();
        mistake = mistake.with_suggested_option(Setting::Skip(lines), "to leave out such rows");
    }
    Some(mistake)
}

/// Builds the record of one symbol from the cells of its row. `value` is its weight and `beside` is
/// its codeword, or the other way round if the table was passed to `--code`.
fn symbol_entry_from_row_cells(
    line: usize,
    symbol: &str,
    value: &str,
    beside: &str,
    wanted: &ReadOptions,
) -> Entry {
    let (weight, codeword) = if wanted.kind == InputKind::Code {
        (beside, value)
    } else {
        (value, beside)
    };
    Entry {
        line,
        symbol: symbol.to_owned(),
        weight: weight.to_owned(),
        codeword: codeword.to_owned(),
    }
}
