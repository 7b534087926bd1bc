//! Finds rows that look like a symbol with its weight, but are really a title or a total, such as
//! `Table 1` or `Total 100`.
//!
//! A row is suspected only because of its label, the text in the symbol's column: `EOF 4` is a
//! symbol even if 4 is the sum of the other weights. But the label alone is not enough, because
//! `table 5` may be a word with its count.

use super::request::ParsedInput;
use super::vocabulary::{
    SYMBOL_HEADINGS, WEIGHT_HEADINGS, any_word_matches, has_word_starting_with,
};
use crate::entry::{Advice, Entry, Mistake, MistakeKind, Setting};
use crate::number::{DECIMAL_MARKS, Number, is_numeric};
use crate::spelling::quoted;

const TOTALS: &str = "total totals totale totaal sum summe gesamt gesamtzahl gesamtsumme insgesamt \
    overall altogether somme suma soma итого всего 合计 合計";
/// The words for "average" in several languages. A last row with such a label is treated like a row
/// with a total.
const AVERAGES: &str = "average avg moyenne durchschnitt promedio 平均";
const TITLES: &str = "exercise table figure fig problem example question chapter homework week \
    section page source aufgabe exercice";
/// Words that may label a title or a total, but are also common as symbols. A row with such a label
/// is not left out for that word alone: the user is asked instead.
const DOUBTFUL: &str = "all average mean entropy quiz test lab version";
/// The largest number of title and total rows that are removed from a table, half at each end.
const MOST_ROWS: usize = 8;

/// The kinds of rows other than data that a table may have, which depend on where it comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum ExtraRows {
    /// The table was printed by a program, so the only row that may not be data is one with the sum
    /// of the weights.
    Sums,
    /// The symbols and weights were typed on the command line after `--pairs`, so they may include
    /// a total or an average, but no title.
    Totals,
    /// The table was laid out for people, so it may have both titles and totals.
    TitlesAndTotals { has_a_header: bool },
}

/// Whether a row that looks like a title or a total is kept as a symbol, is left out, or is so
/// unclear that the user has to decide.
enum RowVerdict {
    /// The row is an ordinary symbol with its weight, and is kept.
    Symbol,
    /// The row is not data, and is removed. The text tells the user what the row was taken for.
    LeaveOut(&'static str),
    /// The row may be a symbol, or may be a title or a total, so the user has to decide by passing
    /// `--all-rows` or `--skip`.
    Ask,
}

/// Returns whether the `text` of a row has words that suggest a title or a total, such as "Table"
/// or "sum".
pub fn looks_like_title_or_total(text: &str) -> bool {
    looks_like_table_title(text)
        || [TOTALS, AVERAGES, DOUBTFUL]
            .iter()
            .any(|list| contains_word_from_list(list, text))
}

/// Removes rows such as `Table 1` or `Total 100` from the start and the end of the parsed table
/// `reading`, and adds a note for the user about each. Fails if it is unclear whether a row is
/// data. Any titles above the header have been removed before this is called.
pub fn remove_titles_and_totals(
    reading: &mut ParsedInput,
    expected: ExtraRows,
) -> Result<(), Mistake> {
    let entries = &mut reading.entries;
    for is_last in [false, true].repeat(MOST_ROWS / 2) {
        if entries.len() < 3 {
            break;
        }
        let index = if is_last { entries.len() - 1 } else { 0 };
        let (line, name) = (entries[index].line, quoted(&entries[index].symbol));
        match detect_title_or_total_row(entries, index, expected) {
            RowVerdict::Symbol => {}
            RowVerdict::LeaveOut(what) => {
                entries.remove(index);
                let row = if expected == ExtraRows::Totals {
                    name
                } else {
                    format!("line {line}, {name},")
                };
                reading.choices.push(format!("left out {row} as {what}"));
                reading.advice = vec![Advice::new(Setting::AllRows, "to keep every row")];
            }
            RowVerdict::Ask => {
                let mut mistake =
                    Mistake::at_line(line, format!("{name} may be a title or a total"))
                        .with_kind(MistakeKind::DoubtfulRow);
                if entries.iter().filter(|entry| entry.line == line).count() == 1 {
                    mistake =
                        mistake.with_suggested_option(Setting::Skip(vec![line]), "to leave it out");
                }
                return Err(mistake.with_suggested_option(Setting::AllRows, "if it is a symbol"));
            }
        }
    }
    Ok(())
}

/// Decides whether the table's first or last row, which is `entries[index]`, is a symbol with its
/// weight, is a title or a total, or is unclear.
fn detect_title_or_total_row(entries: &[Entry], index: usize, expected: ExtraRows) -> RowVerdict {
    let (entry, is_last) = (&entries[index], index > 0);
    let (label, weight, codeword) = (&*entry.symbol, &entry.weight, &entry.codeword);
    let is_an_average = is_last && contains_word_from_list(AVERAGES, label);
    let is_a_total = is_an_average || contains_word_from_list(TOTALS, label);
    // A row that has no label but has a codeword is not a total: it is the space character's row.
    let has_no_label = label.is_empty() && codeword.is_empty();
    let may_be_another_row = match expected {
        ExtraRows::Sums => false,
        ExtraRows::Totals => is_a_total,
        ExtraRows::TitlesAndTotals { has_a_header } => {
            (is_last || !has_a_header) && looks_like_title_or_total(label)
        }
    };
    let is_sum_over = |divisor| is_sum_or_mean_of_other_weights(entries, index, divisor);
    // "mean" is a common word, so it is suspect only if its weight is the sum or the average of the
    // other weights.
    let may_be_a_mean = is_last
        && contains_word_from_list("mean", label)
        && [1, index].into_iter().any(is_sum_over);
    if (is_a_total || has_no_label) && is_sum_over(1) {
        return RowVerdict::LeaveOut("the sum of the rest");
    } else if may_be_a_mean || ["Σ", "∑"].contains(&label) && is_sum_over(1) {
        return RowVerdict::Ask;
    } else if !may_be_another_row {
        return RowVerdict::Symbol;
    }
    // Compare the label with the other symbols. The row at the other end is left out of this,
    // because a title and a total may well look like each other.
    let margin = usize::from(entries.len() > 3);
    let others = (margin..entries.len() - margin).filter(|&other| other != index);
    let mut others = others.map(|other| &*entries[other].symbol);
    let words = others
        .clone()
        .filter(|other| other.chars().count() > 1)
        .count();
    // A table of letters may have a few words, such as `EOF`. If it has any, a lower-case label
    // such as `table` is taken for one more word.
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
    let is_sure = is_a_total || looks_like_table_title(label);
    if stands_out && is_sure {
        RowVerdict::LeaveOut(if is_a_total {
            "a total or an average"
        } else {
            "a title or a note"
        })
    } else if stands_out
        || is_sure && others.all(|other| space_and_letter_case_flags(other) != space_and_letter_case_flags(label))
        // A word's count is a whole number, and an average seldom is.
        || is_an_average && weight.parse::<u64>().is_err()
    {
        RowVerdict::Ask
    } else {
        RowVerdict::Symbol
    }
}

pub fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%', ';']) && text.contains(char::is_alphabetic)
}

fn looks_like_table_title(text: &str) -> bool {
    let words = text
        .split(' ')
        .filter(|word| word.contains(char::is_alphabetic));
    let describes_the_table = words.count() > 1
        && (has_word_starting_with(WEIGHT_HEADINGS, text)
            || has_word_starting_with(SYMBOL_HEADINGS, text));
    is_comment(text) || describes_the_table || contains_word_from_list(TITLES, text)
}

fn contains_word_from_list(list: &str, text: &str) -> bool {
    any_word_matches(text, |word| list.split(' ').any(|listed| listed == word))
}

/// Returns whether `symbol` has a space, whether it starts with a capital, and whether it has
/// lower-case letters. A label such as `Grand total` often differs from real symbols in these.
fn space_and_letter_case_flags(symbol: &str) -> [bool; 3] {
    [
        symbol.contains(' '),
        symbol.starts_with(char::is_uppercase),
        symbol.contains(char::is_lowercase),
    ]
}

/// Returns whether the weight at `index` is the sum of the other weights, divided by `shares`. It
/// tries both decimal marks, and allows for weights that have been rounded.
fn is_sum_or_mean_of_other_weights(entries: &[Entry], index: usize, shares: usize) -> bool {
    let total = &entries[index].weight;
    DECIMAL_MARKS.into_iter().any(|mark| {
        let others = entries[..index].iter().chain(&entries[index + 1..]);
        let is_misread =
            |it: &Entry| is_numeric(&it.weight) && Number::parse(&it.weight, mark).is_none();
        if others.clone().any(is_misread) {
            return false;
        }
        let parts = others.filter_map(|other| Number::parse(&other.weight, mark));
        let (sum, slack) = parts.fold((0.0, 0.0), |(sum, slack), part| {
            (sum + part.to_f64(), slack + part.max_rounding_error())
        });
        let slack = f64::max(slack, if total.ends_with('%') { 2.0 } else { 0.0 });
        let is_near = |total: Number| {
            (total.to_f64() * shares as f64 - sum).abs() <= slack.min(sum / 20.0) + sum * 1e-12
        };
        sum > 0.0 && Number::parse(total, mark).is_some_and(is_near)
    })
}
