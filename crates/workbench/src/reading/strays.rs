//! Rows that look like a symbol with its weight, and are a title, a note or a total.
//!
//! No one sign tells: `a 4` may be the sum of the rest, and `table 5` a word with its count. So a
//! row is left out on two signs, and on one the user is asked.

use super::heading::names;
use crate::entry::{Entry, Mistake};
use crate::number::{MARKS, Number, is_numeric};
use crate::spelling::quoted;

const TOTALS: &str =
    "total sum gesamt insgesamt overall altogether grand somme suma soma итого всего 合计 合計";
const TITLES: &str = "exercise table figure fig problem example question chapter homework week section page source aufgabe exercice";
const NAMED_LETTERS: &str =
    "space blank newline linefeed return enter comma period other apostrophe";
/// Strays are looked for among so many rows at each end.
const REACH: usize = 4;

/// Where a table may have strays.
#[derive(Clone, Copy, PartialEq)]
pub enum Room {
    /// A program prints no titles.
    ForATotal,
    /// What was above the header is gone already.
    Below,
    Around,
}

pub fn remove(
    entries: &mut Vec<Entry>,
    room: Room,
    remarks: &mut Vec<String>,
) -> Result<(), Mistake> {
    for _ in 0..2 * REACH {
        let ends =
            (0..entries.len()).filter(|&index| index < REACH || index + REACH >= entries.len());
        let signs = ends.map(|index| (index, signs_against(entries, index, room)));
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

/// How many signs there are that an entry is no symbol, and what it is then.
fn signs_against(entries: &[Entry], index: usize, room: Room) -> (usize, &'static str) {
    let Entry { line, symbol, .. } = &entries[index];
    let length = symbol.chars().count();
    let is_named_total = names(TOTALS, symbol) || symbol.eq_ignore_ascii_case("all");
    // These are letters, but may stand for a count or a sum.
    let is_a_variable = ["n", "N", "Σ", "∑", " "].contains(&symbol.as_str());
    if entries.len() < 3 || length == 1 && !is_a_variable {
        return (0, "");
    }
    let others = || entries[..index].iter().chain(&entries[index + 1..]);
    let words = others()
        .filter(|other| other.symbol.chars().count() > 1)
        .take(REACH)
        .count();
    let is_among_letters = words < REACH && 2 * words < entries.len() - 1;
    let is_end = index == 0 || index + 1 == entries.len();
    // A title and a total may well look like each other.
    let body = if is_end && entries.len() > 3 {
        1..entries.len() - 1
    } else {
        0..entries.len()
    };
    let is_odd = is_among_letters
        || body
            .filter(|&other| other != index)
            .all(|other| shape(&entries[other].symbol) != shape(symbol));

    if is_a_variable {
        let is_a_count =
            index == 0 && symbol != " " && entries[0].weight == (entries.len() - 1).to_string();
        let is_a_sum = index + 1 == entries.len() && is_the_sum(&entries[index], others());
        return (
            usize::from((is_a_count || is_a_sum) && room != Room::ForATotal),
            "a count or a sum",
        );
    } else if (is_named_total || is_end) && is_the_sum(&entries[index], others()) {
        let is_marked = is_odd && room != Room::ForATotal && !names(NAMED_LETTERS, symbol);
        return (
            usize::from(is_marked).max(2 * usize::from(is_named_total || symbol.is_empty())),
            "the sum of the rest",
        );
    } else if room == Room::ForATotal
        || length < 2
        || room == Room::Below && index + 1 < entries.len()
    {
        return (0, "");
    }
    let is_gap = |one: usize, next: usize| {
        entries
            .get(next)
            .is_some_and(|next| next.line > entries[one].line + 1)
    };
    let is_first_line = *line == entries[0].line;
    let past = entries
        .iter()
        .position(|entry| entry.line > *line)
        .unwrap_or(entries.len());
    let stands_apart = match is_first_line {
        true => is_gap(past - 1, past) && !is_gap(past, past + 1),
        false => is_end && is_gap(index - 1, index) && !(index > 1 && is_gap(index - 2, index - 1)),
    };
    let is_named = is_named_total
        || names(TITLES, symbol)
        || symbol.starts_with(['#', '%', ';']) && symbol.contains(char::is_alphabetic);
    let is_a_word =
        symbol.chars().filter(|c| c.is_alphabetic()).count() > 3 && !names(NAMED_LETTERS, symbol);
    let is_out_of_place =
        is_odd && is_named || is_among_letters && is_a_word && (is_end || is_first_line);
    let signs = [
        is_out_of_place,
        is_named && (is_among_letters && is_end || stands_apart),
        stands_apart && (is_odd || is_named),
    ];
    (
        signs.into_iter().filter(|&sign| sign).count(),
        if is_named_total {
            "a total"
        } else {
            "a title or a note"
        },
    )
}

/// Whether it has blanks, starts with a capital, and has small letters.
fn shape(symbol: &str) -> [bool; 3] {
    [
        symbol.contains(' '),
        symbol.starts_with(char::is_uppercase),
        symbol.contains(char::is_lowercase),
    ]
}

/// Under either decimal mark, and allowing for weights that were rounded.
fn is_the_sum<'e>(total: &Entry, parts: impl Iterator<Item = &'e Entry> + Clone) -> bool {
    MARKS.into_iter().any(|mark| {
        let value = |entry: &Entry| Number::parse(&entry.weight, mark);
        let (sum, slack) = parts
            .clone()
            .filter_map(value)
            .fold((0.0, 0.0), |(sum, slack), part| {
                (sum + part.roughly(), slack + part.rounding())
            });
        let slack = if total.weight.ends_with('%') {
            f64::max(slack, 2.0)
        } else {
            slack
        };
        sum > 0.0
            && value(total).is_some_and(|total| {
                (total.roughly() - sum).abs() <= slack.min(sum / 20.0) + sum * 1e-12
            })
    })
}
