//! What an answer can be asked, and what can come back, in any language.

use std::fmt;
use std::rc::Rc;

use code_tree::growth::Growth;
use code_tree::{Bit, Frequency, Tree};

use crate::process::Stop;

/// A symbol. Capitals, digits and hyphens only, which every reader takes as they are.
pub type Word = Rc<str>;

/// Symbols with their frequencies.
pub type Pairs = Vec<(Word, Frequency)>;

/// A tree that many questions share, and that is sent to the answer only once.
pub type SharedTree = Rc<Tree<Word>>;

#[derive(Clone)]
pub enum Question {
    Decode(Vec<Bit>, SharedTree),
    Encode(Word, SharedTree),
    /// How many symbols does encoding compare?
    Count(Word, SharedTree),
    Merge(Pairs),
    HuffmanBits(Pairs, String),
    FixedLengthBits(Pairs, String),
    MostFrequentBits(u32),
    LeastFrequentBits(u32),
    MostFrequentGrowth,
    LeastFrequentGrowth,
}

pub type Reply = Result<Value, Mishap>;

/// What the answer gave on purpose, right or wrong.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bits(Vec<Bit>),
    Symbols(Vec<Word>),
    Tree(Tree<Word>),
    Number(u128),
    Growth(Growth),
    /// An `Err` or a `None`, or in Scheme a call of `error`.
    Refusal(String),
    /// A list of so many trees, as printed.
    Forest(usize, String),
    /// Something of the wrong kind, as printed.
    Other(String),
}

/// Why the answer gave nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Mishap {
    /// A `todo!()`, at this place.
    Unwritten(String),
    /// A Rust panic, with its place and message.
    Panic(String),
    /// A Scheme error that the answer did not ask for.
    Crash(String),
    /// The fault may lie with how the answer was run. The text has the cause and the remedy.
    Unjudgeable(String),
    Stopped(Stop),
}

/// Completes "Your answer …".
impl fmt::Display for Mishap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unwritten(place) => write!(f, "reached the todo!() at {place}"),
            Self::Panic(what) => write!(f, "panicked at {what}"),
            Self::Crash(what) => write!(f, "crashed: {what}"),
            Self::Unjudgeable(why) => write!(f, "could not be run: {why}"),
            Self::Stopped(stop) => stop.fmt(f),
        }
    }
}
