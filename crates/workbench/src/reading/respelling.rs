//! Recovers symbols that were spelled for people, such as `'a'` or `space`.

use super::cells::in_backticks;
use crate::entry::Entry;
use crate::spelling::unescape;

/// Removes bullets and quotes, and reads `space`, if the other symbols show that this is meant.
/// Each kind of change is noted in `choices`.
pub fn respell(entries: &mut [Entry], choices: &mut Vec<String>) {
    if entries
        .iter()
        .all(|entry| entry.symbol.starts_with("- ") || entry.symbol.starts_with("* "))
    {
        entries
            .iter_mut()
            .for_each(|entry| entry.symbol.replace_range(..2, ""));
        choices.push("removed the bullets from the symbols".to_owned());
    }
    if let [others @ .., last] = &mut *entries
        && let Some(rest) = last.symbol.strip_prefix("and ")
        && others
            .iter()
            .all(|other| other.line == last.line && !other.symbol.trim().contains(' '))
    {
        last.symbol = rest.to_owned();
        choices.push("took the `and` before the last symbol for part of a sentence".to_owned());
    }
    let inside = |symbol: &str| {
        let in_quotes = || {
            symbol
                .strip_prefix(['\'', '‘', '“', '`', '"'])?
                .strip_suffix(['\'', '’', '”', '`', '"'])
        };
        let inside = in_backticks(symbol).or_else(in_quotes)?;
        (!inside.is_empty()).then(|| {
            if inside == "\\" {
                inside.to_owned()
            } else {
                unescape(inside).into_owned()
            }
        })
    };
    let is_blank = |symbol: &str| {
        symbol == "␣"
            || symbol.starts_with(' ') && symbol.trim().is_empty()
            || symbol
                .trim_matches(['<', '>', '(', ')', '[', ']'])
                .eq_ignore_ascii_case("space")
    };
    let is_odd =
        |symbol: &str| symbol.chars().count() > 1 && inside(symbol).is_none() && !is_blank(symbol);
    let is_exceptional = |count: usize| 2 * count < entries.len();
    let are_characters =
        is_exceptional(entries.iter().filter(|entry| is_odd(&entry.symbol)).count());
    let mut changes = [
        ("removed the quotes from the symbols", false),
        ("one symbol is the space character", false),
    ];
    // Among words, a quote may be part of a word. Backticks are always markup.
    for entry in entries
        .iter_mut()
        .filter(|it| are_characters || in_backticks(&it.symbol).is_some())
    {
        if let Some(bare) = inside(&entry.symbol) {
            (entry.symbol, changes[0].1) = (bare, true);
        } else if is_blank(&entry.symbol) {
            (entry.symbol, changes[1].1) = (" ".to_owned(), true);
        }
    }
    choices.extend(
        changes
            .iter()
            .filter(|(_, is_made)| *is_made)
            .map(|(change, _)| change.to_string()),
    );
}
