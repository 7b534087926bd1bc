//! Rows that look like a symbol with its weight, and are a title, a note or a total.
//!
//! No single sign is enough: `a 4` may be the sum of the rest, and `table 5` a word with its count.
//! So a row is left out on two signs, and on one the user is asked.

use super::heading::names;
use crate::entry::{Entry, Mistake};
use crate::number::{MARKS, Number, is_numeric};
use crate::spelling::quoted;

const TOTALS: &str =
    "total sum gesamt insgesamt overall altogether grand somme suma soma итого всего 合计 合計";
const TITLES: &str = "exercise table figure fig problem example question chapter homework week section page source aufgabe exercice";
const NAMED_LETTERS: &str =
    "space blank newline linefeed return enter comma period other apostrophe";
/// Such rows are looked for among this many rows at each end.
const ROWS_AT_EACH_END: usize = 4;

/// Where a table may have such rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Positions {
    /// A program prints no titles.
    ForATotal,
    /// What was above the header is gone already.
    Below,
    Around,
}

pub fn remove(
    entries: &mut Vec<Entry>,
    room: Positions,
    remarks: &mut Vec<String>,
) -> Result<(), Mistake> {
    for _ in 0..2 * ROWS_AT_EACH_END {
        let ends = (0..entries.len())
            .filter(|&index| index < ROWS_AT_EACH_END || index + ROWS_AT_EACH_END >= entries.len());
        let signs = ends.map(|index| (index, non_data_signs(entries, index, room)));
        let Some((index, (count, what))) = signs.max_by_key(|(_, (count, _))| *count) else {
            break;
        };
        let Entry { line, symbol, .. } = &entries[index];
        let (line, name) = (*line, quoted(symbol));
        match count {
            0 => break,
            // It gets its error for that.
            1 if !is_numeric(&entries[index].weight) && !is_numeric(&entries[index].codeword) => {
                break;
            }
            1 => {
                let is_alone = entries.iter().filter(|entry| entry.line == line).count() == 1;
                let way = if is_alone {
                    format!("Say `--skip {line}` to leave it out")
                } else {
                    "Remove it".to_owned()
                };
                return Err(Mistake::at(
                    line,
                    format!("{name} may be {what}. {way}, or say `--all-rows` if it is a symbol"),
                ));
            }
            _ => remarks.push(format!(
                "line {line}: left out {name} as {what}. `--all-rows` keeps it"
            )),
        }
        entries.remove(index);
    }
    Ok(())
}

/// How many signs there are that an entry is not a symbol, and what it is then.
fn non_data_signs(entries: &[Entry], index: usize, room: Positions) -> (usize, &'static str) {
    let candidate = Candidate {
        entries,
        index,
        symbol: &entries[index].symbol,
    };
    let is_on_a_page = room != Positions::ForATotal;
    match candidate.symbol {
        _ if entries.len() < 3 => (0, ""),
        "n" | "N" | "Σ" | "∑" | " " => {
            let is_a_count = index == 0
                && candidate.symbol != " "
                && entries[0].weight == (entries.len() - 1).to_string();
            let is_a_sum = candidate.is_last() && candidate.is_the_sum();
            (
                usize::from(is_on_a_page && (is_a_count || is_a_sum)),
                "a count or a sum",
            )
        }
        letter if letter.chars().count() == 1 => (0, ""),
        _ if candidate.is_named_total() && candidate.is_the_sum() => (2, "the sum of the rest"),
        name if candidate.is_at_an_end() && candidate.is_the_sum() => {
            let is_odd = is_on_a_page && candidate.is_odd() && !names(NAMED_LETTERS, name);
            (
                if name.is_empty() {
                    2
                } else {
                    usize::from(is_odd)
                },
                "the sum of the rest",
            )
        }
        "" => (0, ""),
        _ if room == Positions::Around || room == Positions::Below && candidate.is_last() => (
            candidate.title_signs(),
            if candidate.is_named_total() {
                "a total"
            } else {
                "a title or a note"
            },
        ),
        _ => (0, ""),
    }
}

struct Candidate<'e> {
    entries: &'e [Entry],
    index: usize,
    symbol: &'e str,
}

impl Candidate<'_> {
    fn title_signs(&self) -> usize {
        let is_a_comment =
            self.symbol.starts_with(['#', '%', ';']) && self.symbol.contains(char::is_alphabetic);
        let is_named = self.is_named_total() || names(TITLES, self.symbol) || is_a_comment;
        let letters = self.symbol.chars().filter(|c| c.is_alphabetic()).count();
        let is_a_word = letters > 3 && !names(NAMED_LETTERS, self.symbol);
        let is_beside_letters =
            self.is_among_letters() && (self.is_last() || self.is_on_the_first_line());
        let signs = [
            is_named && self.is_odd() || is_a_word && is_beside_letters,
            is_named && (is_beside_letters || self.stands_apart()),
            self.stands_apart() && (is_named || self.is_odd()),
        ];
        signs.into_iter().filter(|&sign| sign).count()
    }

    fn is_named_total(&self) -> bool {
        names(TOTALS, self.symbol) || self.symbol.eq_ignore_ascii_case("all")
    }

    fn is_last(&self) -> bool {
        self.index + 1 == self.entries.len()
    }

    fn is_at_an_end(&self) -> bool {
        self.index == 0 || self.is_last()
    }

    fn is_on_the_first_line(&self) -> bool {
        self.entries[self.index].line == self.entries[0].line
    }

    fn others(&self) -> impl Iterator<Item = &Entry> {
        self.entries[..self.index]
            .iter()
            .chain(&self.entries[self.index + 1..])
    }

    fn is_among_letters(&self) -> bool {
        let words = self
            .others()
            .filter(|other| other.symbol.chars().count() > 1)
            .take(ROWS_AT_EACH_END)
            .count();
        words < ROWS_AT_EACH_END && 2 * words < self.entries.len() - 1
    }

    /// The other end does not count: a title and a total may well look like each other.
    fn is_odd(&self) -> bool {
        let margin = usize::from(self.is_at_an_end() && self.entries.len() > 3);
        let mut body = (margin..self.entries.len() - margin).filter(|&other| other != self.index);
        self.is_among_letters()
            || body.all(|other| shape(&self.entries[other].symbol) != shape(self.symbol))
    }

    /// By a blank line, in a table that does not have one between all its rows.
    fn stands_apart(&self) -> bool {
        let Candidate { entries, index, .. } = *self;
        let has_a_gap_after = |one: usize| {
            entries
                .get(one + 1)
                .is_some_and(|next| next.line > entries[one].line + 1)
        };
        if self.is_on_the_first_line() {
            let on_it = entries
                .iter()
                .take_while(|entry| entry.line == entries[0].line)
                .count();
            has_a_gap_after(on_it - 1) && !has_a_gap_after(on_it)
        } else {
            self.is_last() && has_a_gap_after(index - 1) && !has_a_gap_after(index - 2)
        }
    }

    /// Under either decimal mark, and allowing for weights that were rounded.
    fn is_the_sum(&self) -> bool {
        let total = &self.entries[self.index].weight;
        MARKS.into_iter().any(|mark| {
            let parts = self
                .others()
                .filter_map(|other| Number::parse(&other.weight, mark));
            let (sum, slack) = parts.fold((0.0, 0.0), |(sum, slack), part| {
                (sum + part.roughly(), slack + part.rounding())
            });
            let slack = if total.ends_with('%') {
                f64::max(slack, 2.0)
            } else {
                slack
            };
            let is_near = |total: Number| {
                (total.roughly() - sum).abs() <= slack.min(sum / 20.0) + sum * 1e-12
            };
            sum > 0.0 && Number::parse(total, mark).is_some_and(is_near)
        })
    }
}

/// Whether it has blanks, starts with a capital, and has small letters.
fn shape(symbol: &str) -> [bool; 3] {
    [
        symbol.contains(' '),
        symbol.starts_with(char::is_uppercase),
        symbol.contains(char::is_lowercase),
    ]
}
