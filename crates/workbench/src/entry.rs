//! The two results of parsing a text in any format: a list of entries, each with one symbol, or a
//! mistake that says why the text could not be read.

use std::fmt;

use crate::columns::Columns;
use crate::number::DecimalMark;
use crate::spelling::quoted;

pub const MOST_SYMBOLS: usize = 2_000_000;
/// The largest number of cells that a table may have.
pub const MOST_CELLS: usize = 10_000_000;
/// The largest number of values in JSON, Scheme or other data in brackets. A list counts as one
/// value, in addition to the values in it.
pub const MOST_VALUES: usize = 8_000_000;
/// The limit, in bits, on the total length of all the codewords that the user supplies.
pub const MOST_BITS: usize = 32_000_000;

/// One symbol of the user's input, with its line number, and its weight and codeword as they were
/// written. A weight or codeword that the input does not have is an empty string.
#[derive(Clone, Default, PartialEq)]
pub struct Entry {
    pub line: usize,
    pub symbol: String,
    pub weight: String,
    pub codeword: String,
}

/// A problem that keeps the user's text from being read, with the options that may solve it.
pub struct Mistake {
    pub kind: MistakeKind,
    pub line: Option<usize>,
    pub problem: String,
    pub advice: Vec<Advice>,
}

/// What an error in reading the user's table is about, such as its separator or its columns. If
/// reading it again with another option gives an error of a different kind, that option has solved
/// the first error.
#[derive(Clone, Copy, PartialEq)]
pub enum MistakeKind {
    Separator,
    Columns,
    /// A row has more or fewer cells than the other rows, or has them in other columns.
    UnevenRow,
    /// A row may be a title or a total instead of a symbol with its weight.
    DoubtfulRow,
    DecimalMark,
    Encoding,
    /// The column that should hold the weights seems to hold codewords.
    Codewords,
    Other,
}

/// A command-line option that may help to read the user's text. It is suggested to the user only
/// after the text has been read with it successfully.
pub struct Advice {
    pub setting: Setting,
    /// The words that follow a command-line option when it is suggested, such as "to keep every
    /// row". If this is `None`, the message shows the first symbol that is read with the option.
    pub purpose: Option<String>,
}

/// A command-line option, with its value, that changes how a text is read.
#[derive(Clone, PartialEq)]
pub enum Setting {
    Separator(String),
    Columns(Columns),
    Decimal(DecimalMark),
    Skip(Vec<usize>),
    AllRows,
    /// The option `--encoding windows-1252`, which confirms the encoding that was guessed.
    Encoding,
    /// The suggestion to pass the file as a table of codewords (`--code`) instead of a table of
    /// weights (`--weights`), or the other way round.
    OtherKind,
}

impl Entry {
    /// Creates an error about this symbol, at its line of the user's input. The message is the
    /// symbol followed by `problem`, which is the rest of a sentence, such as "has no weight".
    pub fn error_about_symbol(&self, problem: &str) -> Mistake {
        Mistake::at_line(self.line, format!("{} {problem}", quoted(&self.symbol)))
    }

    /// Creates an error about this symbol's weight, at its line of the user's input. The message is
    /// "SYMBOL has the weight WEIGHT, but PROBLEM".
    pub fn error_about_weight(&self, problem: &str) -> Mistake {
        self.error_about_symbol(&format!(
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
            ..Mistake::about_whole_input(problem)
        }
    }

    /// Creates an error that is about the user's whole input, and so has no line number.
    pub fn about_whole_input(problem: impl Into<String>) -> Mistake {
        Mistake {
            kind: MistakeKind::Other,
            line: None,
            problem: problem.into(),
            advice: Vec::new(),
        }
    }

    pub fn limit_exceeded(most: usize, of_what: &str) -> Mistake {
        Mistake::about_whole_input(format!(
            "there are more than {most} {of_what}, which is the limit"
        ))
    }

    pub fn with_kind(self, kind: MistakeKind) -> Mistake {
        Mistake { kind, ..self }
    }

    /// Adds `setting` to the options that may solve this mistake. `purpose` is the words that
    /// follow the option when it is suggested, such as "to leave it out".
    pub fn with_suggested_option(mut self, setting: Setting, purpose: &str) -> Mistake {
        self.advice.push(Advice::new(setting, purpose));
        self
    }
}

impl Advice {
    pub fn new(setting: Setting, purpose: &str) -> Advice {
        let purpose = Some(purpose.to_owned());
        Advice { setting, purpose }
    }

    /// Creates a suggestion to use the command-line option `setting`. Instead of a fixed
    /// explanation, it shows the first symbol, with its weight or codeword, that the option reads.
    pub fn with_preview_of_option(setting: Setting) -> Advice {
        let purpose = None;
        Advice { setting, purpose }
    }
}
