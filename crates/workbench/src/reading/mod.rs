//! Finding symbols, weights and codewords in a text, whatever it was saved from.
//!
//! There are two readers: `brackets` for data in the syntax of a programming language, and
//! `layouts` for rows of text. Either gives a `table`, and from there on all layouts are alike.

mod brackets;
mod cells;
mod columns;
mod heading;
mod layouts;
mod listing;
mod non_data_rows;
mod respelling;
mod row;
mod table;
mod tree;
mod typed;

pub use brackets::without_prompts;
pub use columns::Columns;

use crate::entry::{Advice, Entry, Mistake};
use crate::number::DecimalMark;

/// What is asked of a text, and what the user has settled about it.
#[derive(Clone, Default)]
pub struct Wanted {
    pub kind: Kind,
    pub separator: Option<String>,
    pub columns: Option<Columns>,
    pub mark: Option<DecimalMark>,
    pub skip: Vec<usize>,
    pub all_rows: bool,
    pub encoding_is_named: bool,
}

/// The option that a text was given to.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Weights,
    Code,
    Pairs,
    Tree,
}

#[derive(Default)]
pub struct Reading {
    pub entries: Vec<Entry>,
    /// The decimal mark, if the format settles it.
    pub mark: Option<DecimalMark>,
    pub separator: Option<String>,
    /// What was decided for the user. A plain table needs none.
    pub choices: Vec<String>,
    /// How to decide otherwise.
    pub advice: Vec<Advice>,
}

pub fn read(text: &str, wanted: &Wanted) -> Result<Reading, Mistake> {
    let text = &without_surroundings(text, &wanted.skip);
    if wanted.kind == Kind::Tree {
        return tree::read(text);
    }
    let in_rows = || match wanted.kind {
        Kind::Pairs => typed::read(text, wanted),
        _ => layouts::read(text, wanted),
    };
    let unprompted = without_prompts(text);
    match brackets::start(&unprompted).filter(|_| wanted.separator.is_none()) {
        None => in_rows(),
        Some(0) => listing::read(&unprompted, 0, wanted),
        // What stands above the brackets may be rows, and they only a symbol or a remark.
        Some(start) => listing::read(&unprompted, start, wanted).or_else(|mistake| {
            let is_clean = |reading: &Reading| {
                (reading.entries.iter()).all(|entry| !cells::has_leftovers(&entry.symbol))
            };
            in_rows().and_then(|reading| Some(reading).filter(is_clean).ok_or(mistake))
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
