//! The errors of building a code, encoding and decoding. Every index is counted from 0.

use std::error::Error;
use std::fmt::{self, Display, Formatter};

/// The reason why a code cannot be built from a list of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The list of symbols is empty.
    Empty,
    /// A symbol occurs twice in the list of symbols from which a code is to be built.
    Repeated {
        /// The index of the first occurrence of the repeated symbol.
        first: usize,
        /// The index of the second occurrence of the repeated symbol.
        again: usize,
    },
    /// The code has more than 2³¹ - 1 symbols, or its tree has too many nodes to number in 32 bits.
    TooMany,
    /// One codeword is a prefix of another codeword, or the two are equal.
    Prefix {
        /// The index of the codeword that is the prefix.
        shorter: usize,
        /// The index of the codeword that starts with the `shorter` codeword.
        longer: usize,
    },
    /// A codeword has no bits.
    EmptyCodeword {
        /// The index of the empty codeword.
        index: usize,
    },
}

/// The error for a message with a symbol that has no codeword. All the symbols before that symbol
/// were encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncodeError {
    /// The index of the unknown symbol, within the piece of the message that the failed call was
    /// given.
    pub index: usize,
}

/// The reason why a sequence of bits cannot be decoded. Indexes count from the first bit of the
/// whole message, even if the message was decoded in pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bits end in the middle of a codeword.
    Unfinished {
        /// The index of the first bit of the unfinished codeword.
        start: u64,
    },
    /// The bits match no codeword. For example, the only codeword of a code with one symbol is `0`,
    /// so the bit 1 matches nothing.
    NoSuchCode {
        /// The index of the first of the bits that match no codeword.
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
            Self::NoSuchCode { index } => {
                write!(f, "the bits from index {index} on match no codeword")
            }
        }
    }
}

impl Error for BuildError {}
impl Error for EncodeError {}
impl Error for DecodeError {}
