//! The settings that are passed to the parsers of the `reading` module, and the result that they
//! return.

use crate::columns::{Columns, Headings};
use crate::entry::{Advice, Entry};
use crate::number::DecimalMark;

/// The settings for reading one text: what kind of data it should hold, and the user's command-line
/// options. Anything that the user left open is guessed from the text.
#[derive(Clone, Default)]
pub struct ReadOptions {
    pub kind: InputKind,
    pub separator: Option<String>,
    pub columns: Option<Columns>,
    pub headings: Option<Headings>,
    pub mark: Option<DecimalMark>,
    pub skip: Vec<usize>,
    pub all_rows: bool,
    /// Whether to accept an encoding that was guessed, as if the user had named it. This is set
    /// only to test whether suggesting `--encoding` would help.
    pub encoding_is_named: bool,
}

/// The kind of data that a text should hold, which depends on the option that it was passed to:
/// `--weights`, `--code`, `--pairs` or `--tree`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum InputKind {
    #[default]
    Weights,
    Code,
    Pairs,
    Tree,
}

/// The result of parsing the user's table or tree: each symbol with its weight or codeword, and
/// notes on what had to be guessed about the format.
#[derive(Default)]
pub struct ParsedInput {
    pub entries: Vec<Entry>,
    /// The decimal mark of the weights, if the text's format decides it. JSON always uses a point,
    /// for example.
    pub mark: Option<DecimalMark>,
    pub separator: Option<String>,
    /// Notes for the user on each guess that was made, such as "the symbols are in one row". A
    /// plain table needs no guesses.
    pub choices: Vec<String>,
    /// The command-line options, such as `--all-rows`, that the user can pass if a guess about the
    /// format of their text was wrong.
    pub advice: Vec<Advice>,
}
