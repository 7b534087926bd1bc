//! What a reader is asked for, and what it gives back.

use crate::columns::{Columns, Headings};
use crate::entry::{Advice, Entry};
use crate::number::DecimalMark;

/// What is asked of a text, and what the user has settled about it.
#[derive(Clone, Default)]
pub struct Wanted {
    pub kind: Kind,
    pub separator: Option<String>,
    pub columns: Option<Columns>,
    pub headings: Option<Headings>,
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
