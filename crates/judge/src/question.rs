//! Questions and replies, which are the same in every language.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::{Bit, Frequency, Tree, symbols};

use supervisor::Stop;

/// A symbol. It is sent as one word, so it has no white space or brackets, and is never `+`.
pub type Word = Rc<str>;

/// Symbols with their frequencies, as in `((A 4) (B 2))`.
pub type Pairs = Vec<(Word, Frequency)>;

/// Consecutive questions that share a tree send it only once.
pub type SharedTree = Rc<Tree<Word>>;

/// A call of one of an answer's functions, with its arguments.
#[derive(Clone)]
pub enum Question {
    Decode(Vec<Bit>, SharedTree),
    Encode(Word, SharedTree),
    /// Calls the learner's copy of `encode`.
    EncodeMessage(Vec<Word>, SharedTree),
    /// How often `encode-symbol` compares or hashes a symbol.
    Count(Word, SharedTree),
    /// How many nodes `encode-symbol` gets to: the root, and each branch that it selects.
    Visits(Word, SharedTree),
    /// A question with trees stored in another way. The reply is `NotAsked` if they cannot be.
    OnOtherTrees(Box<Question>),
    Merge(Pairs),
    /// Calls the learner's copy of `make-leaf-set`. The reply lists the leaves' symbols.
    LeafSet(Pairs),
    /// Calls the learner's copy of `generate-huffman-tree`.
    Generate(Pairs),
    HuffmanBits(Pairs, String),
    FixedLengthBits(Pairs, String),
    MostFrequentBits(u32),
    LeastFrequentBits(u32),
    MostFrequentGrowth,
    LeastFrequentGrowth,
}

impl Question {
    /// The book's name for the procedure that this tests, such as `encode-symbol`.
    pub fn procedure(&self) -> Option<&'static str> {
        match self {
            Self::Decode(..) => Some("decode"),
            Self::Encode(..) | Self::EncodeMessage(..) | Self::Count(..) => Some("encode-symbol"),
            Self::Merge(_) | Self::Generate(_) => Some("successive-merge"),
            _ => None,
        }
    }

    /// The number of symbols in the tree or alphabet, as a measure of work.
    pub fn size(&self) -> usize {
        match self {
            Self::Merge(pairs)
            | Self::LeafSet(pairs)
            | Self::Generate(pairs)
            | Self::HuffmanBits(pairs, _)
            | Self::FixedLengthBits(pairs, _) => pairs.len(),
            Self::MostFrequentBits(n) | Self::LeastFrequentBits(n) => *n as usize,
            _ => self.tree().map_or(1, |tree| symbols(tree).len()),
        }
    }

    pub fn tree(&self) -> Option<&SharedTree> {
        match self {
            Self::Decode(_, tree)
            | Self::Encode(_, tree)
            | Self::EncodeMessage(_, tree)
            | Self::Count(_, tree)
            | Self::Visits(_, tree) => Some(tree),
            Self::OnOtherTrees(question) => question.tree(),
            _ => None,
        }
    }
}

/// One line of a learner's file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SourceLine {
    /// The file's name in reports.
    pub file: String,
    /// The file's path, absolute or relative to the current folder.
    pub path: String,
    /// The number of the line in its file, counting from 1.
    pub number: usize,
    /// The source code on this line.
    pub code: String,
}

/// The value that an answer returned, or why it returned none.
pub type Reply = Result<Value, RunFailure>;

/// A result, right or wrong, or an error that was raised on purpose.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Value {
    Bits(Vec<Bit>),
    Symbols(Vec<Word>),
    Tree(Tree<Word>),
    Number(u128),
    Growth(Growth),
    /// A description of an `Err`, a `None` or a call of `error`.
    Refusal(String),
    /// A list of trees: its length and its text.
    Forest(usize, String),
    /// The wrong kind of value, as text.
    Other(String),
}

impl Value {
    pub(crate) fn as_number(&self) -> Option<u128> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }
}

/// Why an answer returned no value.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum RunFailure {
    /// It reached the `todo!()` at this location.
    Unwritten(String),
    /// The learner's file lacks this optional function.
    NotAsked,
    /// A Rust answer panicked. The `location` is empty if the panic happened inside a library.
    Panic { location: String, message: String },
    /// The interpreter raised an error that the answer did not raise on purpose.
    Crash { location: String, message: String },
    /// The interpreter raised an error inside the learner's copy of a given `function`.
    CrashInGiven {
        function: String,
        location: String,
        message: String,
    },
    /// The failure may come from how the grader ran it. The text gives the cause and the remedy.
    Unjudgeable(String),
    /// The child ended, or had to be stopped.
    Stopped(Stop),
}

impl RunFailure {
    /// Whether this is an interpreter's accidental error. A Rust panic is not.
    pub fn is_crash(&self) -> bool {
        matches!(self, Self::Crash { .. } | Self::CrashInGiven { .. })
    }
}

/// Completes a sentence that starts with "Your answer".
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
