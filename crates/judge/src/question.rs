//! What an answer can be asked, and what can come back, in any language.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::{Bit, Frequency, Tree, symbols};

use supervisor::Stop;

/// A symbol. It contains no white space and no brackets, and it is never `+`, so that it can be
/// sent to a child as one word.
pub type Word = Rc<str>;

/// Symbols with their frequencies.
pub type Pairs = Vec<(Word, Frequency)>;

/// A tree that many questions share, and that is sent to the answer only once.
pub type SharedTree = Rc<Tree<Word>>;

#[derive(Clone)]
pub enum Question {
    Decode(Vec<Bit>, SharedTree),
    Encode(Word, SharedTree),
    /// For the given `encode`.
    EncodeMessage(Vec<Word>, SharedTree),
    /// How often does encoding compare or hash a symbol?
    Count(Word, SharedTree),
    Merge(Pairs),
    /// For a copy of the given `make-leaf-set`: the symbols of the leaves that it makes.
    LeafSet(Pairs),
    /// For the given `generate-huffman-tree`.
    Generate(Pairs),
    HuffmanBits(Pairs, String),
    FixedLengthBits(Pairs, String),
    MostFrequentBits(u32),
    LeastFrequentBits(u32),
    MostFrequentGrowth,
    LeastFrequentGrowth,
}

impl Question {
    /// The book's name for the procedure that it is put to, if the book has one.
    pub fn procedure(&self) -> Option<&'static str> {
        match self {
            Self::Decode(..) => Some("decode"),
            Self::Encode(..) | Self::EncodeMessage(..) | Self::Count(..) => Some("encode-symbol"),
            Self::Merge(_) | Self::Generate(_) => Some("successive-merge"),
            _ => None,
        }
    }

    /// Returns the number of symbols in the question's tree or alphabet, as a measure of the work
    /// that it takes.
    pub fn size(&self) -> usize {
        match self {
            Self::Merge(pairs)
            | Self::LeafSet(pairs)
            | Self::Generate(pairs)
            | Self::HuffmanBits(pairs, _)
            | Self::FixedLengthBits(pairs, _) => pairs.len(),
            _ => self.tree().map_or(1, |tree| symbols(tree).len()),
        }
    }

    pub fn tree(&self) -> Option<&SharedTree> {
        match self {
            Self::Decode(_, tree)
            | Self::Encode(_, tree)
            | Self::EncodeMessage(_, tree)
            | Self::Count(_, tree) => Some(tree),
            _ => None,
        }
    }
}

/// A line of a learner's file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SourceLine {
    /// As reports name it.
    pub file: String,
    /// Absolute, or relative to the current folder.
    pub path: String,
    /// Counting from 1.
    pub number: usize,
    /// What the line holds.
    pub code: String,
}

/// What came of one question.
pub type Reply = Result<Value, RunFailure>;

/// What the answer gave on purpose, right or wrong.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Value {
    Bits(Vec<Bit>),
    Symbols(Vec<Word>),
    Tree(Tree<Word>),
    Number(u128),
    Growth(Growth),
    /// An `Err` or a `None`, or in Scheme a call of `error`.
    Refusal(String),
    /// A list of this many trees, as printed.
    Forest(usize, String),
    /// Something of the wrong kind, as printed.
    Other(String),
}

impl Value {
    pub(crate) fn number(&self) -> Option<u128> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }
}

/// Why the answer gave nothing.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum RunFailure {
    /// A `todo!()`, at this location.
    Unwritten(String),
    /// The function is not in the learner's file, and need not be.
    NotAsked,
    /// A Rust panic. Its location is empty if that is in a library.
    Panic {
        location: String,
        message: String,
    },
    /// An interpreter's error that the answer did not ask for.
    Crash {
        location: String,
        message: String,
    },
    /// The same, in the learner's copy of this given function.
    CrashInGiven {
        function: String,
        location: String,
        message: String,
    },
    /// The fault may lie with how the answer was run. The text has the cause and the remedy.
    Unjudgeable(String),
    Stopped(Stop),
}

impl RunFailure {
    /// Whether it is an interpreter's error that the answer did not ask for.
    pub fn is_crash(&self) -> bool {
        matches!(self, Self::Crash { .. } | Self::CrashInGiven { .. })
    }
}

/// Completes "Your answer …".
impl fmt::Display for RunFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unwritten(location) => write!(f, "reached the todo!() at {location}"),
            Self::NotAsked => f.write_str("has no such function"),
            Self::Panic { location, message } if location.is_empty() => {
                write!(f, "panicked inside a library function: {message}")
            }
            Self::Panic { location, message } => write!(f, "panicked at {location}: {message}"),
            Self::Crash { location, message }
            | Self::CrashInGiven {
                location, message, ..
            } => write!(f, "crashed at {location}: {message}"),
            Self::Unjudgeable(why) => write!(f, "could not be run: {why}"),
            Self::Stopped(stop) => stop.fmt(f),
        }
    }
}
