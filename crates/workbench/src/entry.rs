//! The two results of parsing a text: entries, or a mistake.

use std::fmt;

use crate::columns::Columns;
use crate::number::DecimalMark;
use crate::spelling::quoted;

pub const MOST_SYMBOLS: usize = 2_000_000;
pub const MOST_CELLS: usize = 10_000_000;
/// The most values in bracketed data. `(A 4)` is three: the list and its two items.
pub const MOST_VALUES: usize = 8_000_000;
/// The limit on the total length of the user's codewords.
pub const MOST_BITS: usize = 32_000_000;

/// One symbol as the user wrote it. A missing weight or codeword is empty.
#[derive(Clone, Default, PartialEq)]
pub struct Entry {
    pub line: usize,
    pub symbol: String,
    pub weight: String,
    pub codeword: String,
}

/// Why a text cannot be read, with the options that may help.
pub struct Mistake {
    pub kind: MistakeKind,
    pub line: Option<usize>,
    pub problem: String,
    pub advice: Vec<Advice>,
}

/// What a mistake is about. An option that leads to another kind has solved the first.
#[derive(Clone, Copy, PartialEq)]
pub enum MistakeKind {
    Separator,
    Columns,
    /// A row's cells are not in the usual columns.
    UnevenRow,
    /// A row may be a title or a total.
    DoubtfulRow,
    DecimalMark,
    Encoding,
    /// The weights look like codewords.
    Codewords,
    Other,
}

/// An option that may help. It is suggested only if the text can be read with it.
pub struct Advice {
    pub setting: Setting,
    /// Words such as "to keep every row". Without them, the first entry is shown.
    pub purpose: Option<String>,
}

/// A command-line option that changes how a text is read.
#[derive(Clone, PartialEq)]
pub enum Setting {
    Separator(String),
    Columns(Columns),
    Decimal(DecimalMark),
    Skip(Vec<usize>),
    AllRows,
    /// `--encoding windows-1252`, which confirms the guess.
    Encoding,
    /// `--code` instead of `--weights`, or the reverse.
    OtherKind,
}

impl Entry {
    /// The symbol followed by `problem`, such as "has no weight".
    pub fn mistake(&self, problem: &str) -> Mistake {
        Mistake::at_line(self.line, format!("{} {problem}", quoted(&self.symbol)))
    }

    pub fn weight_mistake(&self, problem: &str) -> Mistake {
        self.mistake(&format!(
            "has the weight {}, but {problem}",
            quoted(&self.weight)
        ))
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = [("weight", &self.weight), ("codeword", &self.codeword)];
        let given = values.iter().filter(|(_, value)| !value.is_empty());
        let given: Vec<_> = given
            .map(|(name, value)| format!("{name} {}", quoted(value).trim_matches('`')))
            .collect();
        write!(f, "{} ({})", quoted(&self.symbol), given.join(", "))
    }
}

impl Mistake {
    pub fn at_line(line: usize, problem: impl Into<String>) -> Mistake {
        Mistake {
            line: Some(line),
            ..Mistake::new(problem)
        }
    }

    pub fn new(problem: impl Into<String>) -> Mistake {
        Mistake {
            kind: MistakeKind::Other,
            line: None,
            problem: problem.into(),
            advice: Vec::new(),
        }
    }

    pub fn too_many(most: usize, of_what: &str) -> Mistake {
        Mistake::new(format!(
            "there are more than {most} {of_what}, which is the limit"
        ))
    }

    pub fn with_kind(self, kind: MistakeKind) -> Mistake {
        Mistake { kind, ..self }
    }

    pub fn with_advice(mut self, setting: Setting, purpose: &str) -> Mistake {
        self.advice.push(Advice::new(setting, purpose));
        self
    }
}

impl Advice {
    pub fn new(setting: Setting, purpose: &str) -> Advice {
        let purpose = Some(purpose.to_owned());
        Advice { setting, purpose }
    }

    /// Advice that shows the first entry that the option reads.
    pub fn with_preview(setting: Setting) -> Advice {
        let purpose = None;
        Advice { setting, purpose }
    }
}
