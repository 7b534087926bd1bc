//! Finding symbols, weights and codewords in a text, whatever it was saved from.
//!
//! Every kind of text is first cut into the rows of a `table`, and one set of rules reads that table.
//! These modules do the cutting, with the commonest first:
//!
//! - `pairs` cuts the text of `--pairs`.
//! - `layouts` cuts CSV, and then any other rows of text, for which it has to choose a separator.
//! - `listing` cuts JSON, and other data in brackets, which `brackets` parses.

mod brackets;
mod cells;
mod heading;
mod layouts;
mod listing;
mod non_data_rows;
mod pairs;
mod request;
mod respelling;
mod roles;
mod row;
mod table;
mod tree;
mod vocabulary;

pub use brackets::without_prompts;
pub use request::{Kind, Reading, Wanted};

use crate::entry::Mistake;

pub fn read(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    let text = &without_surroundings(text, &wanted.skip);
    match wanted.kind {
        Kind::Pairs => pairs::read(text, wanted, |whole| read_a_table(whole, wanted)),
        Kind::Weights | Kind::Code => read_a_table(text, wanted),
        Kind::Tree => tree::read(text),
    }
}

/// Reads rows of text, such as CSV, or data in brackets, such as JSON.
fn read_a_table(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    let unprompted = without_prompts(text);
    match brackets::start(&unprompted).filter(|_| wanted.separator.is_none()) {
        None => layouts::read(text, wanted),
        Some(0) => listing::read(&unprompted, 0, wanted),
        // What stands above the brackets may be rows, and the brackets only a symbol or a remark.
        Some(start) => listing::read(&unprompted, start, wanted).or_else(|mistake| {
            let is_clean = |it: &Reading| {
                it.entries
                    .iter()
                    .all(|entry| !row::has_leftovers(&entry.symbol))
            };
            layouts::read(text, wanted)
                .and_then(|reading| Some(reading).filter(is_clean).ok_or(mistake))
        }),
    }
}

/// Empties the `skipped` lines, and those that come along when data is copied from a web page or a
/// program: Markdown's fences, and `//` comments. `// 5` is left, as a symbol with its weight.
fn without_surroundings(text: &str, skipped: &[usize]) -> String {
    let is_fence = |line: &str| {
        line.strip_prefix("```")
            .is_some_and(|rest| rest.chars().all(char::is_alphabetic))
    };
    let is_comment = |line: &str| {
        line.strip_prefix("// ")
            .is_some_and(|rest| rest.contains(char::is_alphabetic))
    };
    let lines = text.trim_end_matches('\n').split_inclusive('\n').zip(1..);
    let kept = lines.map(|(line, number)| match line.trim() {
        bare if is_fence(bare) || is_comment(bare) || skipped.contains(&number) => "\n",
        _ => line,
    });
    kept.collect()
}
