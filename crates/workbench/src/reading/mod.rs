//! Finding symbols, weights and codewords in a text, whatever it was saved from.
//!
//! There are two readers: `brackets` for data in the syntax of a programming language, and `cells`
//! for rows of text. Either gives a `table`, and from there on all layouts are alike.

mod brackets;
mod cells;
mod columns;
mod heading;
mod listing;
mod non_data_rows;
mod respelling;
mod row;
mod table;
pub mod tree;

pub use brackets::without_prompts;
pub use columns::Columns;

use crate::entry::{Entry, MOST_SYMBOLS, Mistake};
use crate::number::DecimalMark;

/// What is asked of a text, and what the user has settled about it.
#[derive(Clone, Copy, Default)]
pub struct Wanted {
    pub codewords: bool,
    /// It is the value of `--pairs`.
    pub is_typed: bool,
    pub columns: Option<Columns>,
    pub mark: Option<DecimalMark>,
    pub all_rows: bool,
}

#[derive(Default)]
pub struct Reading {
    pub entries: Vec<Entry>,
    /// The decimal mark, if the format settles it.
    pub mark: Option<DecimalMark>,
    /// What was left out, and which reading was chosen.
    pub remarks: Vec<String>,
}

pub fn read(text: &str, wanted: Wanted) -> Result<Reading, Mistake> {
    let mut remarks = Vec::new();
    let unprompted = without_prompts(text);
    let table = if brackets::is_meant(&unprompted) {
        listing::table(brackets::read(&unprompted)?, wanted)?
    } else {
        cells::table(text, wanted, &mut remarks)?
    };
    let mark = table.mark;
    let entries = table.entries(wanted, &mut remarks)?;
    if entries.len() > MOST_SYMBOLS {
        return Err(Mistake::too_many());
    }
    Ok(Reading {
        entries,
        mark,
        remarks,
    })
}

/// Empties the `skipped` lines, and those that come along when data is copied from a web page or a
/// program: Markdown's fences, and `//` comments. `// 5` is left, as a symbol with its weight.
pub fn without_surroundings(text: &str, skipped: &[usize]) -> String {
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
