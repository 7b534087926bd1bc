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

pub use brackets::blank_out_repl_prompts;
pub use request::{InputKind, ParsedInput, ReadOptions};

use crate::entry::Mistake;

/// Parses `text` into symbols with their weights or codewords. `wanted` says whether the text is a
/// table, a tree, or pairs that were typed on the command line, such as `A 4, B 2`.
pub fn parse_symbols_and_their_values(
    text: &str,
    wanted: &ReadOptions,
) -> Result<ParsedInput, Mistake> {
    let text = &clear_comments_and_skipped_lines(text, &wanted.skip);
    match wanted.kind {
        InputKind::Pairs => pairs::parse_symbol_weight_pairs(text, wanted, |whole| {
            parse_table_in_any_format(whole, wanted)
        }),
        InputKind::Weights | InputKind::Code => parse_table_in_any_format(text, wanted),
        // Every other notation for a tree has `leaf` or `make-leaf` in it.
        InputKind::Tree if text.contains(['(', '[']) && !text.to_lowercase().contains("leaf") => {
            shape::parse(&blank_out_repl_prompts(text))
        }
        InputKind::Tree => tree::parse_tree_written_in_scheme(text),
    }
}

/// Reads symbols with their weights or codewords from `text`, which is either rows of text, such as
/// CSV, or data in brackets, such as JSON.
fn parse_table_in_any_format(text: &str, wanted: &ReadOptions) -> Result<ParsedInput, Mistake> {
    let unprompted = blank_out_repl_prompts(text);
    match brackets::find_start_of_bracketed_data(&unprompted).filter(|_| wanted.separator.is_none())
    {
        None => layouts::parse_text_table(text, wanted),
        Some(0) => listing::parse_bracketed_table(&unprompted, 0, wanted),
        // The brackets start below the first line. The lines above them may be the real rows of a
        // table, in which the brackets are only a symbol or a remark.
        Some(start) => {
            listing::parse_bracketed_table(&unprompted, start, wanted).or_else(|mistake| {
                let is_clean = |it: &ParsedInput| {
                    it.entries
                        .iter()
                        .all(|entry| !row::looks_split_at_wrong_separator(&entry.symbol))
                };
                layouts::parse_text_table(text, wanted)
                    .and_then(|reading| Some(reading).filter(is_clean).ok_or(mistake))
            })
        }
    }
}

/// Returns `text` with some lines emptied: the lines whose numbers are in `skipped`, Markdown's
/// code fences, and `//` comments. The last two often come along when data is copied from a web
/// page or a program. A line such as `// 5` is kept, because it is a symbol with its weight.
fn clear_comments_and_skipped_lines(text: &str, skipped: &[usize]) -> String {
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
