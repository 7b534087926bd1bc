//! What every reader gives: entries, or a mistake.

use std::fmt;

use crate::columns::Columns;
use crate::number::DecimalMark;
use crate::spelling::quoted;

pub const MOST_SYMBOLS: usize = 2_000_000;
pub const MOST_CELLS: usize = 10_000_000;
/// In bracketed data, where a list is a value too.
pub const MOST_VALUES: usize = 8_000_000;
pub const MOST_BITS: usize = 32_000_000;

/// A symbol, with its weight and its codeword as they were written. What is not there is empty.
#[derive(Clone, Default, PartialEq)]
pub struct Entry {
    pub line: usize,
    pub symbol: String,
    pub weight: String,
    pub codeword: String,
}

/// What is wrong and what to do about it.
pub struct Mistake {
    pub kind: MistakeKind,
    pub line: Option<usize>,
    pub problem: String,
    pub advice: Vec<Advice>,
}

/// What a mistake is about. An option has helped if the next mistake is of another kind.
#[derive(Clone, Copy, PartialEq)]
pub enum MistakeKind {
    Separator,
    Columns,
    UnevenRow,
    DoubtfulRow,
    DecimalMark,
    Encoding,
    Codewords,
    Other,
}

/// An option that may help. It is shown only after it has been tried.
pub struct Advice {
    pub setting: Setting,
    /// Without one, the first entry that it gives is shown.
    pub purpose: Option<String>,
}

#[derive(Clone, PartialEq)]
pub enum Setting {
    Separator(String),
    Columns(Columns),
    Decimal(DecimalMark),
    Skip(Vec<usize>),
    AllRows,
    /// The one that was guessed.
    Encoding,
    /// `--code` for `--weights`, or the other way round.
    OtherKind,
}

impl Entry {
    /// Completes a sentence that starts with the symbol.
    pub fn mistake(&self, problem: &str) -> Mistake {
        Mistake::at(self.line, format!("{} {problem}", quoted(&self.symbol)))
    }

    pub fn bad_weight(&self, problem: &str) -> Mistake {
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
    pub fn at(line: usize, problem: impl Into<String>) -> Mistake {
        Mistake {
            line: Some(line),
            ..Mistake::nowhere(problem)
        }
    }

    pub fn nowhere(problem: impl Into<String>) -> Mistake {
        Mistake {
            kind: MistakeKind::Other,
            line: None,
            problem: problem.into(),
            advice: Vec::new(),
        }
    }

    pub fn past_the_limit(most: usize, of_what: &str) -> Mistake {
        Mistake::nowhere(format!(
            "there are more than {most} {of_what}, which is the limit"
        ))
    }

    pub fn of_kind(self, kind: MistakeKind) -> Mistake {
        Mistake { kind, ..self }
    }

    /// With one more thing to try.
    pub fn or(mut self, setting: Setting, purpose: &str) -> Mistake {
        self.advice.push(Advice::new(setting, purpose));
        self
    }
}

impl Advice {
    pub fn new(setting: Setting, purpose: &str) -> Advice {
        let purpose = Some(purpose.to_owned());
        Advice { setting, purpose }
    }

    pub fn to_show(setting: Setting) -> Advice {
        let purpose = None;
        Advice { setting, purpose }
    }
}
