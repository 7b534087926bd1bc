//! From the rows of a table to its entries.

use super::Wanted;
use super::columns::Columns;
use super::heading::{CODEWORDS, WEIGHTS, names};
use super::non_data_rows::{self, Positions};
use super::respelling::respell;
use super::row::Row;
use crate::entry::{Entry, MOST_SYMBOLS, Mistake};
use crate::number::{DecimalMark, is_binary, is_numeric};

#[derive(Default)]
pub struct Table {
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub form: Form,
    pub mark: Option<DecimalMark>,
}

/// How much of a table is surely meant as it stands.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    /// Laid out for people, with titles, totals and quotes.
    #[default]
    Page,
    /// Printed by a program.
    Data,
    Typed,
    /// What `tree` prints. Its codewords are part of it.
    OurJson,
}

const TOO_WIDE: &str =
    "this row has more cells than the others. Put a cell with a blank or a comma in it in quotes";

impl Table {
    pub fn entries(
        mut self,
        wanted: Wanted,
        remarks: &mut Vec<String>,
    ) -> Result<Vec<Entry>, Mistake> {
        if let [first, rest @ ..] = &self.rows[..]
            && let count = if let [only] = rest {
                only.filled().count()
            } else {
                rest.len()
            }
            && first.text() == count.to_string()
            && count > 1
            && !first.has_a_gap
            && !wanted.all_rows
        {
            remarks.push(format!(
                "line {}: read {count} as the number of weights. `--all-rows` makes it a weight",
                first.line
            ));
            self.rows.remove(0);
        }
        let is_bare = |row: &Row| {
            row.is_all_numbers()
                && (self.rows.len() == 1 && self.header.is_none() || row.filled().count() == 1)
        };
        if self.rows.is_empty() {
            return Ok(Vec::new());
        } else if self.rows.iter().all(is_bare) && wanted.columns.is_none() {
            remarks.push("there are no symbols, so they are numbered from 1".to_owned());
            let cells = self
                .rows
                .iter()
                .flat_map(|row| row.filled().map(|(_, cell)| (row.line, cell)));
            let numbered = cells
                .zip(1..=MOST_SYMBOLS + 1)
                .map(|((line, cell), number)| entry(line, &number.to_string(), cell, "", wanted));
            return Ok(numbered.collect());
        }

        let in_use = self.columns_in_use()?;
        let columns = wanted.columns.map_or_else(
            || Columns::find(self.header.as_ref(), &self.rows, &in_use, wanted.codewords),
            Ok,
        )?;
        let mut too_wide = Vec::new();
        let entry_of = |row: Row| match Vec::from_iter(row.filled().map(|(_, cell)| cell))[..] {
            // Where blanks separate the cells, what is missing leaves no gap to show its column.
            [lone] if !is_numeric(lone) && self.form == Form::Page => {
                entry(row.line, lone, "", "", wanted)
            }
            [lone] if row.cells.len() == 1 && self.form == Form::Page => entry(
                row.line,
                if row.has_a_gap { " " } else { "" },
                lone,
                "",
                wanted,
            ),
            [ref words @ .., last] if words.len() >= in_use.len() && wanted.columns.is_none() => {
                too_wide.extend(
                    (!wanted.all_rows || words.iter().any(|word| is_numeric(word)))
                        .then_some(row.line),
                );
                entry(row.line, &words.join(" "), last, "", wanted)
            }
            _ => entry(
                row.line,
                row.cell(columns.symbol),
                row.cell(columns.wanted),
                columns.beside.map_or("", |column| row.cell(column)),
                wanted,
            ),
        };
        let mut entries: Vec<Entry> = self.rows.into_iter().map(entry_of).collect();
        if self.form == Form::Page {
            respell(&mut entries, remarks);
        }
        if !wanted.all_rows && matches!(self.form, Form::Page | Form::Data) {
            let room = match (self.form, &self.header) {
                (Form::Page, None) => Positions::Around,
                (Form::Page, Some(_)) => Positions::Below,
                _ => Positions::ForATotal,
            };
            non_data_rows::remove(&mut entries, room, remarks)?;
        }
        if let Some(wide) = entries
            .iter()
            .find(|entry| too_wide.binary_search(&entry.line).is_ok())
        {
            return Err(Mistake::at(wide.line, TOO_WIDE));
        }

        let heading = self
            .header
            .as_ref()
            .filter(|header| header.line > 0 || self.form == Form::OurJson)
            .map_or("", |header| header.cell(columns.wanted));
        let is_in_doubt = !wanted.codewords && wanted.mark.is_none() && !names(WEIGHTS, heading);
        if is_in_doubt && look_like_codewords(&entries, names(CODEWORDS, heading)) {
            return Err(Mistake::nowhere(
                "these look like codewords, which --code takes from a file. If they are weights, \
                 say `--decimal point`",
            ));
        }
        if !wanted.codewords
            && columns.beside.is_some()
            && (self.form != Form::OurJson || entries.iter().any(|entry| entry.codeword.is_empty()))
        {
            remarks.push(
                "its codewords are ignored. --code in place of --weights checks them".to_owned(),
            );
            entries.iter_mut().for_each(|entry| entry.codeword.clear());
        }
        Ok(entries)
    }

    /// Those that a whole row fills. A row with more has been cut in the wrong places.
    fn columns_in_use(&self) -> Result<Vec<usize>, Mistake> {
        let width = |row: &&Row| row.filled().count();
        let narrowest = self
            .rows
            .iter()
            .filter(|row| row.is_data())
            .min_by_key(width);
        // With further columns, some of their cells may be empty.
        let fits = |header: &&Row| {
            header.line == 0
                || narrowest
                    .is_some_and(|row| width(header) > 2 && row.cells.len() == header.cells.len())
        };
        match (self.header.as_ref().filter(fits), narrowest) {
            (Some(header), _) if header.line == 0 => Ok((0..header.cells.len()).collect()),
            (Some(model), _) | (_, Some(model)) => {
                Ok(model.filled().map(|(index, _)| index).collect())
            }
            _ => Err(Mistake::at(
                self.rows[0].line,
                "this row has no weight or codeword. Write a symbol and a number in each row, as \
                 in `A,4`",
            )),
        }
    }
}

fn entry(line: usize, symbol: &str, value: &str, beside: &str, wanted: Wanted) -> Entry {
    let (weight, codeword) = if wanted.codewords {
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

/// Nobody writes a weight as 01, and few tables have only such weights as 0, 10 and 110.
fn look_like_codewords(entries: &[Entry], is_headed_so: bool) -> bool {
    let Some(mut words) = entries
        .iter()
        .map(|entry| is_binary(&entry.weight).then_some(&*entry.weight))
        .collect::<Option<Vec<&str>>>()
    else {
        return false;
    };
    words.sort_unstable();
    let has_a_leading_zero = words
        .iter()
        .any(|word| word.len() > 1 && word.starts_with('0'));
    let is_a_prefix_code = words.windows(2).all(|pair| !pair[1].starts_with(pair[0]));
    is_headed_so
        || has_a_leading_zero
        || words.len() > 2 && (is_a_prefix_code || words[0] == "0" && words[1].len() > 1)
}
