//! Turns the rows of a table into entries.

use std::collections::BTreeMap;

use super::non_data_rows::{self, ExtraRows};
use super::request::{InputKind, ParsedInput, ReadOptions};
use super::respelling::respell;
use super::roles::{self, look_like_codewords};
use super::row::{Row, is_badly_split};
use super::vocabulary::{CODEWORD_HEADINGS, TOP_ROWS, WEIGHT_HEADINGS, has_stem};
use crate::columns::Columns;
use crate::entry::{Advice, Entry, MOST_SYMBOLS, Mistake, MistakeKind, Setting};
use crate::number::{DecimalMark, has_a_digit, is_bits, is_numeric};
use crate::spelling::quoted;

/// Rows of cells, before the meaning of the columns is known.
#[derive(Default)]
pub struct Table {
    /// The rows above the header and the data, such as a caption.
    pub titles: Vec<Row>,
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub form: TableOrigin,
    pub mark: Option<DecimalMark>,
    pub separator: Option<String>,
    /// Notes for the user on what was guessed while splitting the text.
    pub choices: Vec<String>,
    /// Whether lines such as `a 4 10 2` were split into pairs that are more likely columns.
    pub pairs_may_be_columns: bool,
}

/// Where a table seems to come from, which decides how much may be decoration.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum TableOrigin {
    /// Laid out for people, perhaps with titles, totals and quoted symbols.
    #[default]
    Page,
    /// Printed by a program, such as `uniq -c`. Symbols are taken exactly as written.
    Data,
    /// Printed by our `tree` command. Its codewords are kept even under `--weights`.
    OurJson,
}

const HOW_TO_WRITE: &str = "Write a symbol and a number in each row, as in `A,4`";

impl Table {
    /// Reads the entries, and notes what was guessed. Bare numbers get the symbols 1, 2, 3…
    pub fn read(mut self, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
        let mut reading = ParsedInput {
            mark: self.mark,
            separator: self.separator.clone(),
            choices: std::mem::take(&mut self.choices),
            ..ParsedInput::default()
        };
        let unsure = self
            .header
            .iter()
            .filter(|row| row.line > 0 && !row.is_known_header() && wanted.headings.is_none());
        for title in self.titles.iter().chain(unsure).take(TOP_ROWS) {
            reading.choices.push(format!(
                "took line {}, {}, for a heading",
                title.line,
                quoted(&title.text())
            ));
        }
        if self.starts_with_count() && !wanted.all_rows {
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
                .flat_map(|row| row.filled_cells().map(|(_, cell)| (row.line, cell)));
            for ((line, cell), number) in cells.zip(1..=MOST_SYMBOLS + 1) {
                reading
                    .entries
                    .push(new_entry(line, &number.to_string(), cell, "", wanted));
            }
        } else if !self.rows.is_empty() {
            self.read_rows(wanted, &mut reading)?;
        }
        Ok(reading)
    }

    /// Makes up a header. Symbols come first, unless every row is a number and then a word.
    pub fn add_default_header(&mut self, wanted: &ReadOptions) {
        let mut header = Row::default_header(wanted);
        let is_reversed =
            |row: &Row| row.cells.len() == 2 && is_numeric(row.cell(0)) && !is_numeric(row.cell(1));
        if self.rows.iter().all(is_reversed) {
            header.cells.reverse();
        }
        self.header = Some(header);
    }

    /// Whether the table is a single row or column of numbers.
    pub fn has_only_numbers(&self) -> bool {
        let is_one_row = self.rows.len() == 1 && self.header.is_none();
        let is_bare =
            |row: &Row| row.is_all_numbers() && (is_one_row || row.filled_cells().count() == 1);
        !self.rows.is_empty() && self.rows.iter().all(is_bare)
    }

    /// Whether the table is one row, without a header, that seems to hold several pairs.
    pub fn is_one_long_row(&self) -> bool {
        let is_long = |row: &Row| row.filled_cells().count() > 3 || row.has_bad_split();
        matches!(&self.rows[..], [only] if is_long(only)) && self.header.is_none()
    }

    /// Counts the titles and headers that may really be data rows that were not split.
    pub fn doubtful_titles(&self) -> usize {
        let may_be_a_row =
            |text: &String| has_a_digit(text) && !non_data_rows::is_title_or_total(text);
        let is_above_a_header = self
            .header
            .as_ref()
            .is_some_and(|header| header.line > 0 && header.is_known_header());
        let titles = self.titles.iter().chain(&self.header).map(Row::text);
        titles
            .filter(|text| !is_above_a_header && may_be_a_row(text))
            .count()
    }

    /// The columns that a typical row fills, or else those of a made-up or wide header.
    pub fn data_columns(&self) -> Vec<usize> {
        let mut by_width = BTreeMap::new();
        for row in self.rows.iter().filter(|row| row.could_be_data()) {
            by_width
                .entry(row.filled_cells().count())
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
                || header.filled_cells().count() > 2
                    && usual.is_some_and(|row| row.cells.len() == header.cells.len())
        };
        let model = self.header.as_ref().filter(is_the_model).or(usual);
        let columns = model.into_iter().flat_map(|row| {
            (0..row.cells.len()).filter(|&index| row.line == 0 || !row.cell(index).is_empty())
        });
        columns.collect()
    }

    /// Whether the first row counts the weights after it, as in a programming contest.
    fn starts_with_count(&self) -> bool {
        let (first, count) = match &self.rows[..] {
            [] => return false,
            [first, only] => (first, only.filled_cells().count()),
            [first, rest @ ..] => (first, rest.len()),
        };
        let is_heading = |row: &Row| !non_data_rows::is_comment(&row.text());
        // Under a heading, a column holds only weights.
        let is_headed_column =
            self.has_only_numbers() && self.titles.iter().chain(&self.header).any(is_heading);
        count > 1 && first.text() == count.to_string() && !first.has_a_gap && !is_headed_column
    }

    /// Adds an entry to `reading` for each row, except titles and totals.
    fn read_rows(mut self, wanted: &ReadOptions, reading: &mut ParsedInput) -> Result<(), Mistake> {
        let in_use = self.data_columns();
        let columns = self.choose_columns(&in_use, wanted)?;
        if in_use.len() > 2 && self.form == TableOrigin::Page && wanted.headings.is_none() {
            reading.choices.push(format!("used columns {columns}"));
        }
        let (mut misfits, is_a_page) = (Vec::new(), self.form == TableOrigin::Page);
        let rows = std::mem::take(&mut self.rows);
        for row in &rows {
            let (numbers, words): (Vec<_>, Vec<_>) = row
                .filled_cells()
                .map(|(_, cell)| cell)
                .partition(|cell| is_numeric(cell));
            let is_lone =
                is_a_page && (row.cells.len() == 1 || numbers.is_empty() && words.len() == 1);
            let fits = row.fits_columns(&in_use)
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
            reading
                .entries
                .push(new_entry(row.line, &symbol, &value, &beside, wanted));
        }
        if is_a_page {
            respell(&mut reading.entries, &mut reading.choices);
        }
        if !wanted.all_rows && self.form != TableOrigin::OurJson {
            let expected = match self.form {
                TableOrigin::Page if wanted.kind == InputKind::Pairs => ExtraRows::Totals,
                TableOrigin::Page => ExtraRows::TitlesAndTotals {
                    has_a_header: self.header.is_some(),
                },
                _ => ExtraRows::Sums,
            };
            non_data_rows::remove(reading, expected)?;
        }
        let index_of = |entries: &[Entry], row: &Row| {
            entries.binary_search_by_key(&row.line, |it| it.line).ok()
        };
        // A blank symbol is the space character. Totals may be blank too, so they go first.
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
        if let Some(mistake) = misfit_error(&misfits, &rows, &in_use) {
            return Err(mistake);
        }
        if is_a_page
            && reading
                .entries
                .iter()
                .any(|entry| is_badly_split(&entry.symbol))
        {
            reading
                .choices
                .push("some symbols have a number or a bracket in them".to_owned());
        }
        self.drop_codewords(columns, wanted, reading)
    }

    /// Follows `--columns`, or else guesses among the columns `in_use`.
    fn choose_columns(&self, in_use: &[usize], wanted: &ReadOptions) -> Result<Columns, Mistake> {
        let mistake = |problem| {
            Err(Mistake::at_line(
                self.rows[0].line,
                format!("{problem}. {HOW_TO_WRITE}"),
            ))
        };
        if let Some(headings) = &wanted.headings {
            let header = self.header.as_ref();
            return header
                .and_then(|it| headings.find_in(&it.cells))
                .ok_or_else(|| {
                    let names: Vec<String> = headings.0.iter().map(|name| quoted(name)).collect();
                    let found = header
                        .map(|it| format!(", but {}", quoted(&it.text())))
                        .unwrap_or_default();
                    Mistake::new(format!(
                        "the table does not have the headings {}{found}. Give --columns other \
                     headings, or the numbers of the columns",
                        names.join(" and "),
                    ))
                });
        }
        match wanted.columns {
            Some(columns) => Ok(columns.skip_empty(in_use)),
            None if in_use.is_empty() => {
                mistake("this row has no weight or codeword after a known separator")
            }
            None if self.is_one_long_row() => mistake("this line cannot be cut into pairs"),
            None => roles::guess(
                self.header.as_ref(),
                &self.rows,
                self.mark.is_some(),
                in_use,
                wanted.kind == InputKind::Code,
            )
            .map_err(|ambiguity| {
                let misfits = self.rows.iter().filter(|row| {
                    !row.fits_columns(in_use) && !non_data_rows::is_title_or_total(&row.text())
                });
                misfit_error(&misfits.collect::<Vec<_>>(), &self.rows, in_use).unwrap_or(ambiguity)
            }),
        }
    }

    /// Rejects weights that look like codewords, and drops a codeword column unless it is ours.
    fn drop_codewords(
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
        let is_headed_so = has_stem(CODEWORD_HEADINGS, heading) && weights().all(is_bits);
        if wanted.mark.is_none()
            && !has_stem(WEIGHT_HEADINGS, heading)
            && (is_headed_so || look_like_codewords(weights()))
        {
            return Err(Mistake::new("these look like codewords")
                .with_kind(MistakeKind::Codewords)
                .with_advice(Setting::OtherKind, "")
                .with_advice(Setting::Decimal(DecimalMark::Point), "if they are weights"));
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

/// Explains the first of `misfits`, the rows whose cells are not in the columns `in_use`.
fn misfit_error(misfits: &[&Row], rows: &[Row], in_use: &[usize]) -> Option<Mistake> {
    let (line, cells) = (misfits.first()?.line, misfits[0].filled_cells().count());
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
        mistake = mistake.with_advice(Setting::AllRows, "if its words are one symbol");
    }
    // Skipping a line with a weight, even a badly written one, would silently change the code.
    let is_counted_list = misfits[0].text() == in_use.len().to_string()
        && rows.len() == misfits.len() + 1
        && line == rows[0].line;
    let may_hold_data = |row: &&Row| {
        let text = row.text();
        let shares_line = rows.iter().filter(|it| it.line == row.line).count() > 1;
        let is_extra = is_counted_list && is_numeric(&text) && !row.has_a_gap
            || non_data_rows::is_title_or_total(&text) && !row.may_hold_pairs();
        shares_line || text.contains(char::is_numeric) && !is_extra
    };
    if misfits.len() <= TOP_ROWS && !misfits.iter().any(may_hold_data) {
        let lines = misfits.iter().map(|row| row.line).collect();
        mistake = mistake.with_advice(Setting::Skip(lines), "to leave out such rows");
    }
    Some(mistake)
}

/// `value` is the weight and `beside` the codeword, or the reverse under `--code`.
fn new_entry(line: usize, symbol: &str, value: &str, beside: &str, wanted: &ReadOptions) -> Entry {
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
