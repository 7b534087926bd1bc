//! What the parsers take and return.

use crate::columns::{Columns, Headings};
use crate::entry::{Advice, Entry};
use crate::number::DecimalMark;

/// The user's options for one text. Anything left open is guessed.
#[derive(Clone, Default)]
pub struct ReadOptions {
    pub kind: InputKind,
    pub separator: Option<String>,
    pub columns: Option<Columns>,
    pub headings: Option<Headings>,
    pub mark: Option<DecimalMark>,
    pub skip: Vec<usize>,
    pub all_rows: bool,
    /// Accepts a guessed encoding. Set only to test whether `--encoding` would help.
    pub encoding_is_named: bool,
}

/// The option that a text was passed to.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum InputKind {
    #[default]
    Weights,
    Code,
    Pairs,
    Tree,
}

/// The entries of a table or a tree, and what was guessed to read them.
#[derive(Default)]
pub struct ParsedInput {
    pub entries: Vec<Entry>,
    /// The decimal mark, if the format decides it, as JSON does.
    pub mark: Option<DecimalMark>,
    pub separator: Option<String>,
    /// A note for the user on each guess, such as "the symbols are in one row".
    pub choices: Vec<String>,
    /// Options to pass if a guess was wrong.
    pub advice: Vec<Advice>,
}
