//! Rows that look like a symbol with its weight, and are a title or a total.
//!
//! Only its label makes a row suspect: `EOF 4` is a symbol even if it is the sum of the rest. And the
//! label is not enough, since `table 5` may be a word with its count.

use super::request::Reading;
use super::vocabulary::{SYMBOLS, WEIGHTS, has_a_word, names};
use crate::entry::{Advice, Entry, Mistake, MistakeKind, Setting};
use crate::number::{MARKS, Number, is_numeric};
use crate::spelling::quoted;

const TOTALS: &str = "total totals totale totaal sum summe gesamt gesamtzahl gesamtsumme insgesamt \
    overall altogether somme suma soma итого всего 合计 合計";
/// In the last row, one of these counts as a total.
const AVERAGES: &str = "average avg moyenne durchschnitt promedio 平均";
const TITLES: &str = "exercise table figure fig problem example question chapter homework week \
    section page source aufgabe exercice";
/// Too common as symbols to be left out without asking.
const DOUBTFUL: &str = "all average mean entropy quiz test lab version";
/// How many such rows a table may have.
const MOST_ROWS: usize = 8;

/// The rows besides its data that a table of some kind may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    /// Data that a program printed has at most a row with the sum of the rest.
    Sums,
    /// Pairs that were typed have no title.
    Totals,
    TitlesAndTotals {
        has_a_header: bool,
    },
}

enum Finding {
    Symbol,
    LeaveOut(&'static str),
    Ask,
}

/// Whether a row's words say that it may be a title or a total.
pub fn is_labelled(text: &str) -> bool {
    is_a_title(text)
        || [TOTALS, AVERAGES, DOUBTFUL]
            .iter()
            .any(|list| has_a_word_of(list, text))
}

/// Looks at the first entry and the last. What was above a header is gone already.
pub fn remove(reading: &mut Reading, expected: Expected) -> Result<(), Mistake> {
    let entries = &mut reading.entries;
    for is_last in [false, true].repeat(MOST_ROWS / 2) {
        if entries.len() < 3 {
            break;
        }
        let index = if is_last { entries.len() - 1 } else { 0 };
        let (line, name) = (entries[index].line, quoted(&entries[index].symbol));
        match examine(entries, index, expected) {
            Finding::Symbol => {}
            Finding::LeaveOut(what) => {
                entries.remove(index);
                let row = if expected == Expected::Totals {
                    name
                } else {
                    format!("line {line}, {name},")
                };
                reading.choices.push(format!("left out {row} as {what}"));
                reading.advice = vec![Advice::new(Setting::AllRows, "to keep every row")];
            }
            Finding::Ask => {
                let mut mistake = Mistake::at(line, format!("{name} may be a title or a total"))
                    .of_kind(MistakeKind::DoubtfulRow);
                if entries.iter().filter(|entry| entry.line == line).count() == 1 {
                    mistake = mistake.or(Setting::Skip(vec![line]), "to leave it out");
                }
                return Err(mistake.or(Setting::AllRows, "if it is a symbol"));
            }
        }
    }
    Ok(())
}

fn examine(entries: &[Entry], index: usize, expected: Expected) -> Finding {
    let (
        Entry {
            symbol: label,
            weight,
            codeword,
            ..
        },
        is_last,
    ) = (&entries[index], index > 0);
    let is_an_average = is_last && has_a_word_of(AVERAGES, label);
    let is_a_total = is_an_average || has_a_word_of(TOTALS, label);
    // A row with no label and a codeword is the row of the space character.
    let has_no_label = label.is_empty() && codeword.is_empty();
    let may_be_another_row = match expected {
        Expected::Sums => false,
        Expected::Totals => is_a_total,
        Expected::TitlesAndTotals { has_a_header } => {
            (is_last || !has_a_header) && is_labelled(label)
        }
    };
    if (is_a_total || has_no_label) && is_the_sum(entries, index) {
        return Finding::LeaveOut("the sum of the rest");
    } else if ["Σ", "∑"].contains(&&**label) && is_the_sum(entries, index)
        // "mean" is a common word, so its weight has to speak against it.
        || is_last && has_a_word_of("mean", label) && [1, index].iter().any(|&parts| is_a_share_of_the_sum(entries, index, parts))
    {
        return Finding::Ask;
    } else if !may_be_another_row {
        return Finding::Symbol;
    }
    // The other end does not count: a title and a total may well look like each other.
    let margin = usize::from(entries.len() > 3);
    let others = (margin..entries.len() - margin).filter(|&other| other != index);
    let mut others = others.map(|other| &*entries[other].symbol);
    let words = others
        .clone()
        .filter(|other| other.chars().count() > 1)
        .count();
    // Among letters there may be a few words, such as `EOF`. But `table` is then one of them.
    let is_a_plain_word = !is_a_total && label.chars().all(char::is_lowercase);
    let most_words = if is_a_plain_word { 0 } else { 3 };
    let is_among_letters = words <= most_words && 2 * words < others.clone().count();
    let has_a_gap_after = |one: usize| entries[one + 1].line > entries[one].line + 1;
    let (outer, inner) = if index == 0 {
        (0, 1)
    } else {
        (index - 1, index - 2)
    };
    let stands_out = is_among_letters || has_a_gap_after(outer) && !has_a_gap_after(inner);
    let is_sure = is_a_total || is_a_title(label);
    if stands_out && is_sure {
        Finding::LeaveOut(if is_a_total {
            "a total or an average"
        } else {
            "a title or a note"
        })
    } else if stands_out
        || is_sure && others.all(|other| shape(other) != shape(label))
        // A word's count is a whole number, and an average seldom is.
        || is_an_average && weight.parse::<u64>().is_err()
    {
        Finding::Ask
    } else {
        Finding::Symbol
    }
}

fn is_a_title(text: &str) -> bool {
    let is_a_comment = text.starts_with(['#', '%', ';']) && text.contains(char::is_alphabetic);
    let words = text
        .split(' ')
        .filter(|word| word.contains(char::is_alphabetic));
    let describes_the_table = words.count() > 1 && (names(WEIGHTS, text) || names(SYMBOLS, text));
    is_a_comment || describes_the_table || has_a_word_of(TITLES, text)
}

fn has_a_word_of(list: &str, text: &str) -> bool {
    has_a_word(text, |word| list.split(' ').any(|listed| listed == word))
}

/// Whether it has blanks, starts with a capital, and has small letters.
fn shape(symbol: &str) -> [bool; 3] {
    [
        symbol.contains(' '),
        symbol.starts_with(char::is_uppercase),
        symbol.contains(char::is_lowercase),
    ]
}

fn is_the_sum(entries: &[Entry], index: usize) -> bool {
    is_a_share_of_the_sum(entries, index, 1)
}

/// Returns whether the weight at `index` is the sum of the other weights, divided by `shares`. Either
/// decimal mark will do, and the weights may have been rounded.
fn is_a_share_of_the_sum(entries: &[Entry], index: usize, shares: usize) -> bool {
    let total = &entries[index].weight;
    MARKS.into_iter().any(|mark| {
        let others = entries[..index].iter().chain(&entries[index + 1..]);
        let is_misread =
            |it: &Entry| is_numeric(&it.weight) && Number::parse(&it.weight, mark).is_none();
        if others.clone().any(is_misread) {
            return false;
        }
        let parts = others.filter_map(|other| Number::parse(&other.weight, mark));
        let (sum, slack) = parts.fold((0.0, 0.0), |(sum, slack), part| {
            (sum + part.roughly(), slack + part.rounding())
        });
        let slack = f64::max(slack, if total.ends_with('%') { 2.0 } else { 0.0 });
        let is_near = |total: Number| {
            (total.roughly() * shares as f64 - sum).abs() <= slack.min(sum / 20.0) + sum * 1e-12
        };
        sum > 0.0 && Number::parse(total, mark).is_some_and(is_near)
    })
}
