//! The questions that the grader can ask a learner's answer, and the replies that can come back.
//! They are the same for every programming language.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::{Bit, Frequency, Tree, symbols};

use supervisor::Stop;

/// A symbol of a Huffman code's alphabet, such as `A`. It contains no white space and no brackets,
/// and it is never `+`, so that it can be sent to a child process as one word.
pub type Word = Rc<str>;

/// A list of symbols, each with its frequency. The book writes such a list as `((A 4) (B 2))`.
pub type Pairs = Vec<(Word, Frequency)>;

/// A code tree that many test inputs can share. For consecutive inputs with the same tree, the tree
/// is sent to the child process that runs the learner's answer only once.
pub type SharedTree = Rc<Tree<Word>>;

/// A request to call one function of a learner's answer, together with the arguments.
#[derive(Clone)]
pub enum Question {
    /// Asks `decode` for the message that these bits stand for in this tree.
    Decode(Vec<Bit>, SharedTree),
    /// Asks `encode-symbol` for the code of this symbol in this tree.
    Encode(Word, SharedTree),
    /// Asks the learner's copy of the book's `encode` for the bits of a whole message.
    EncodeMessage(Vec<Word>, SharedTree),
    /// Asks how many times `encode-symbol` compares or hashes a symbol while it encodes this
    /// symbol.
    Count(Word, SharedTree),
    /// Asks how many nodes `encode-symbol` gets to, counting the root and each branch that it selects.
    Visits(Word, SharedTree),
    /// Asks the same, with trees stored in another way behind the constructors and selectors. The
    /// reply is `NotAsked` if that cannot be done.
    OnOtherTrees(Box<Question>),
    /// Asks `successive-merge` to build a Huffman tree from the leaves for these pairs.
    Merge(Pairs),
    /// Asks the learner's copy of the book's `make-leaf-set` to make leaves from these pairs. The
    /// reply lists the symbols of those leaves.
    LeafSet(Pairs),
    /// Asks the learner's copy of the book's `generate-huffman-tree` for the tree of these pairs.
    Generate(Pairs),
    /// Asks how many bits this text takes in a Huffman code for these pairs (exercise 2.70).
    HuffmanBits(Pairs, String),
    /// Asks how many bits this text takes in a fixed-length code for these pairs (exercise 2.70).
    FixedLengthBits(Pairs, String),
    /// Asks for the code length of the most frequent of this many symbols (exercise 2.71).
    MostFrequentBits(u32),
    /// Asks for the code length of the least frequent of this many symbols (exercise 2.71).
    LeastFrequentBits(u32),
    /// Asks for the order of growth of encoding the most frequent symbol (exercise 2.72).
    MostFrequentGrowth,
    /// Asks for the order of growth of encoding the least frequent symbol (exercise 2.72).
    LeastFrequentGrowth,
}

impl Question {
    /// Returns the book's name for the learner's procedure that this request tests, such as
    /// `encode-symbol`, or `None` if it tests no procedure that an exercise of the book names.
    pub fn name_of_tested_procedure(&self) -> Option<&'static str> {
        match self {
            Self::Decode(..) => Some("decode"),
            Self::Encode(..) | Self::EncodeMessage(..) | Self::Count(..) => Some("encode-symbol"),
            Self::Merge(_) | Self::Generate(_) => Some("successive-merge"),
            _ => None,
        }
    }

    /// Returns the number of symbols in the tree or alphabet that this request passes to the
    /// learner's code, or 1 if it has neither. The number serves as a measure of the work.
    pub fn input_alphabet_size(&self) -> usize {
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

/// One line of a learner's source file, with its location and its text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SourceLine {
    /// The name by which reports refer to the file that holds this line.
    pub file: String,
    /// The path of the file that holds this line, either absolute or relative to the current
    /// folder.
    pub path: String,
    /// The number of the line in its file, counting from 1.
    pub number: usize,
    /// The source code on this line.
    pub code: String,
}

/// The outcome of calling a learner's answer on one input: the value that the answer returned, or
/// the reason why it returned none.
pub type Reply = Result<Value, RunFailure>;

/// A result that a learner's answer returned, or an error that it raised on purpose. The result may
/// be right or wrong.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Value {
    Bits(Vec<Bit>),
    Symbols(Vec<Word>),
    Tree(Tree<Word>),
    Number(u128),
    Growth(Growth),
    /// The answer rejected its input on purpose, with an `Err` or a `None`, or in Scheme with a
    /// call of `error`. The text describes the rejection.
    Refusal(String),
    /// The answer returned a list of trees. The fields are the number of trees and the list as
    /// text.
    Forest(usize, String),
    /// The learner's answer returned the wrong kind of value, such as a number in place of a list
    /// of bits. The field is that value as text.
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

/// The reason why a learner's answer returned no value for an input, such as a crash or a timeout.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum RunFailure {
    /// The answer reached a `todo!()`. The field is the location of that `todo!()`.
    Unwritten(String),
    /// The grader tried to call an optional function, which the learner's file does not define.
    NotAsked,
    /// A Rust answer panicked. The `location` is empty if the panic happened inside a library.
    Panic { location: String, message: String },
    /// The interpreter raised an error that the answer did not raise on purpose.
    Crash { location: String, message: String },
    /// The interpreter raised an error inside the learner's copy of `function`, which is one of the
    /// functions that the book provides.
    CrashInGiven {
        function: String,
        location: String,
        message: String,
    },
    /// The answer cannot be judged, because the failure may come from the way in which the grader
    /// ran it. The text gives the cause and the remedy.
    Unjudgeable(String),
    /// The answer's process ended or had to be stopped, for example because it ran out of time.
    Stopped(Stop),
}

impl RunFailure {
    /// Returns whether this failure is an interpreter's error that the answer did not raise on
    /// purpose. A Rust panic does not count as a crash.
    pub fn is_crash(&self) -> bool {
        matches!(self, Self::Crash { .. } | Self::CrashInGiven { .. })
    }
}

/// Formats the failure as the rest of a sentence that starts with "Your answer".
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
