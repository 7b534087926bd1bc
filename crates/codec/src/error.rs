//! What can go wrong. Every index is counted from 0.

use std::error::Error;
use std::fmt::{self, Display, Formatter};

/// Why some symbols make no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// There are none.
    Empty,
    /// One comes twice.
    Repeated {
        /// Where it comes first.
        first: usize,
        /// Where it comes again.
        again: usize,
    },
    /// There are more than 2³¹ - 1.
    TooMany,
    /// One codeword starts with another, or is the same.
    Prefix {
        /// The one that the other starts with.
        shorter: usize,
        /// The other.
        longer: usize,
    },
    /// A codeword has no bits.
    EmptyCodeword {
        /// Its index.
        index: usize,
    },
}

/// A symbol has no code. All before it were encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncodeError {
    /// Its index in the piece of the message that was given.
    pub index: usize,
}

/// Why some bits are not a message. Indexes count from the first bit that the decoder was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bits end between the root and a leaf.
    Unfinished {
        /// Where the last code starts.
        start: u64,
    },
    /// The bits lead to a missing branch, as 1 does in the code of a single symbol.
    NoSuchCode {
        /// Where that codeword would start.
        index: u64,
    },
}

impl Display for BuildError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "a code needs at least one symbol"),
            Self::Repeated { first, again } => write!(
                f,
                "the symbol at index {again} is the same as that at index {first}"
            ),
            Self::TooMany => write!(f, "a code can have at most 2147483647 symbols"),
            Self::Prefix { shorter, longer } => write!(
                f,
                "the codeword at index {shorter} is a prefix of that at index {longer}"
            ),
            Self::EmptyCodeword { index } => write!(f, "the codeword at index {index} is empty"),
        }
    }
}

impl Display for EncodeError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "the symbol at index {} has no code", self.index)
    }
}

impl Display for DecodeError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Unfinished { start } => {
                write!(f, "the code that starts at bit index {start} is unfinished")
            }
            Self::NoSuchCode { index } => write!(f, "the bit at index {index} starts no code"),
        }
    }
}

impl Error for BuildError {}
impl Error for EncodeError {}
impl Error for DecodeError {}
