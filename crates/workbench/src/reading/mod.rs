//! Finds the symbols, weights and codewords in a text, whichever program it was saved from.
//!
//! A tree is read by `tree` or `shape`. Every other text is first split into rows of cells, and
//! then the rules in `table` interpret those rows. These modules do the splitting, with the most
//! common case first:
//!
//! - `pairs` splits the text of `--pairs`.
//! - `layouts` splits CSV, and any other rows of text, for which it has to choose a separator.
//! - `listing` splits JSON, and other data in brackets, which `brackets` parses.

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
pub mod shape;
mod table;
mod tree;
mod vocabulary;

pub use brackets::blank_prompts;
pub use request::{InputKind, ParsedInput, ReadOptions};

use crate::entry::Mistake;

/// Reads a table, a tree or typed pairs, as `wanted` says.
pub fn parse(text: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    let text = &clear_lines(text, &wanted.skip);
    match wanted.kind {
        InputKind::Pairs => pairs::parse(text, wanted, |whole| parse_table(whole, wanted)),
        InputKind::Weights | InputKind::Code => parse_table(text, wanted),
        // Every other notation for a tree has `leaf` or `make-leaf` in it.
        InputKind::Tree if text.contains(['(', '[']) && !text.to_lowercase().contains("leaf") => {
            shape::parse(&blank_prompts(text))
        }
        InputKind::Tree => tree::parse(text),
    }
}

/// Reads rows of text, such as CSV, or data in brackets, such as JSON.
fn parse_table(text: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    let unprompted = blank_prompts(text);
    match brackets::find_start(&unprompted).filter(|_| wanted.separator.is_none()) {
        None => layouts::parse(text, wanted),
        Some(0) => listing::parse(&unprompted, 0, wanted),
        // The brackets start below the first line. The lines above them may be the real rows of a
        // table, in which the brackets are only a symbol or a remark.
        Some(start) => listing::parse(&unprompted, start, wanted).or_else(|mistake| {
            let is_clean = |it: &ParsedInput| {
                it.entries
                    .iter()
                    .all(|entry| !row::is_badly_split(&entry.symbol))
            };
            layouts::parse(text, wanted)
                .and_then(|reading| Some(reading).filter(is_clean).ok_or(mistake))
        }),
    }
}

/// Empties the `skipped` lines, and the code fences and `//` comments of copied data.
fn clear_lines(text: &str, skipped: &[usize]) -> String {
    let is_fence = |line: &str| {
        line.strip_prefix("```")
            .is_some_and(|rest| rest.chars().all(char::is_alphabetic))
    };
    // `// 5` is kept, because it is a symbol with its weight.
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
