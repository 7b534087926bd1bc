//! Finds rows that look like a symbol with its weight, but are really a title or a total, such as
//! `Table 1` or `Total 100`.
//!
//! A row is suspected only because of its label, the text in the symbol's column: `EOF 4` is a
//! symbol even if 4 is the sum of the other weights. But the label alone is not enough, because
//! `table 5` may be a word with its count.

use super::request::ParsedInput;
use super::vocabulary::{SYMBOL_HEADINGS, WEIGHT_HEADINGS, any_word, has_stem};
use crate::entry::{Advice, Entry, Mistake, MistakeKind, Setting};
use crate::number::{DECIMAL_MARKS, Number, is_numeric};
use crate::spelling::quoted;

const TOTALS: &str = "total totals totale totaal sum summe gesamt gesamtzahl gesamtsumme insgesamt \
    overall altogether somme suma soma итого всего 合计 合計";
/// A last row with one of these labels is treated like a total.
const AVERAGES: &str = "average avg moyenne durchschnitt promedio 平均";
const TITLES: &str = "exercise table figure fig problem example question chapter homework week \
    section page source aufgabe exercice";
/// Labels that are also common as symbols, so the user is asked.
const DOUBTFUL: &str = "all average mean entropy quiz test lab version";
/// The most rows that are removed from a table, half at each end.
const MOST_ROWS: usize = 8;

/// The rows other than data that a table may have.
#[derive(Clone, Copy, PartialEq)]
pub enum ExtraRows {
    /// A program's output can have only the sum of the weights.
    Sums,
    /// `--pairs` may have a total or an average, but no title.
    Totals,
    /// The table was laid out for people, so it may have both titles and totals.
    TitlesAndTotals { has_a_header: bool },
}

enum Decision {
    Symbol,
    /// With what the row was taken for.
    LeaveOut(&'static str),
    /// The user has to decide, with `--all-rows` or `--skip`.
    Ask,
}

/// Whether `text` has words such as "Table" or "sum".
pub fn is_title_or_total(text: &str) -> bool {
    is_title(text)
        || [TOTALS, AVERAGES, DOUBTFUL]
            .iter()
            .any(|list| has_word(list, text))
}

/// Removes titles and totals from both ends of the entries, with a note on each. Fails if a row is
/// unclear. Titles above the header are already gone.
pub fn remove(reading: &mut ParsedInput, expected: ExtraRows) -> Result<(), Mistake> {
    let entries = &mut reading.entries;
    for is_last in [false, true].repeat(MOST_ROWS / 2) {
        if entries.len() < 3 {
            break;
        }
        let index = if is_last { entries.len() - 1 } else { 0 };
        let (line, name) = (entries[index].line, quoted(&entries[index].symbol));
        match decide(entries, index, expected) {
            Decision::Symbol => {}
            Decision::LeaveOut(what) => {
                entries.remove(index);
                let row = if expected == ExtraRows::Totals {
                    name
                } else {
                    format!("line {line}, {name},")
                };
                reading.choices.push(format!("left out {row} as {what}"));
                reading.advice = vec![Advice::new(Setting::AllRows, "to keep every row")];
            }
            Decision::Ask => {
                let mut mistake =
                    Mistake::at_line(line, format!("{name} may be a title or a total"))
                        .with_kind(MistakeKind::DoubtfulRow);
                if entries.iter().filter(|entry| entry.line == line).count() == 1 {
                    mistake = mistake.with_advice(Setting::Skip(vec![line]), "to leave it out");
                }
                return Err(mistake.with_advice(Setting::AllRows, "if it is a symbol"));
            }
        }
    }
    Ok(())
}

/// Decides about the first or the last row.
fn decide(entries: &[Entry], index: usize, expected: ExtraRows) -> Decision {
    let (entry, is_last) = (&entries[index], index > 0);
    let (label, weight, codeword) = (&*entry.symbol, &entry.weight, &entry.codeword);
    let is_an_average = is_last && has_word(AVERAGES, label);
    let is_a_total = is_an_average || has_word(TOTALS, label);
    // A row with a codeword but no label is the space character, not a total.
    let has_no_label = label.is_empty() && codeword.is_empty();
    let may_be_another_row = match expected {
        ExtraRows::Sums => false,
        ExtraRows::Totals => is_a_total,
        ExtraRows::TitlesAndTotals { has_a_header } => {
            (is_last || !has_a_header) && is_title_or_total(label)
        }
    };
    let is_sum_over = |divisor| is_sum_of_rest(entries, index, divisor);
    // "mean" is a common word, so it is suspect only if its weight fits.
    let may_be_a_mean =
        is_last && has_word("mean", label) && [1, index].into_iter().any(is_sum_over);
    if (is_a_total || has_no_label) && is_sum_over(1) {
        return Decision::LeaveOut("the sum of the rest");
    } else if may_be_a_mean || ["Σ", "∑"].contains(&label) && is_sum_over(1) {
        return Decision::Ask;
    } else if !may_be_another_row {
        return Decision::Symbol;
    }
    // Compare with the other symbols, except at the far end: a title may look like a total.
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
    let is_sure = is_a_total || is_title(label);
    if stands_out && is_sure {
        Decision::LeaveOut(if is_a_total {
            "a total or an average"
        } else {
            "a title or a note"
        })
    } else if stands_out
        || is_sure && others.all(|other| word_shape(other) != word_shape(label))
        // A word's count is a whole number, and an average seldom is.
        || is_an_average && weight.parse::<u64>().is_err()
    {
        Decision::Ask
    } else {
        Decision::Symbol
    }
}

pub fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%', ';']) && text.contains(char::is_alphabetic)
}

fn is_title(text: &str) -> bool {
    let words = text
        .split(' ')
        .filter(|word| word.contains(char::is_alphabetic));
    let describes_the_table =
        words.count() > 1 && (has_stem(WEIGHT_HEADINGS, text) || has_stem(SYMBOL_HEADINGS, text));
    is_comment(text) || describes_the_table || has_word(TITLES, text)
}

fn has_word(list: &str, text: &str) -> bool {
    any_word(text, |word| list.split(' ').any(|listed| listed == word))
}

/// Three ways in which a label such as `Grand total` often differs from real symbols.
fn word_shape(symbol: &str) -> [bool; 3] {
    [
        symbol.contains(' '),
        symbol.starts_with(char::is_uppercase),
        symbol.contains(char::is_lowercase),
    ]
}

/// Whether the weight at `index` is the sum of the others over `shares`, allowing for rounding.
fn is_sum_of_rest(entries: &[Entry], index: usize, shares: usize) -> bool {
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
            (sum + part.to_f64(), slack + part.rounding_error())
        });
        let slack = f64::max(slack, if total.ends_with('%') { 2.0 } else { 0.0 });
        let is_near = |total: Number| {
            (total.to_f64() * shares as f64 - sum).abs() <= slack.min(sum / 20.0) + sum * 1e-12
        };
        sum > 0.0 && Number::parse(total, mark).is_some_and(is_near)
    })
}
