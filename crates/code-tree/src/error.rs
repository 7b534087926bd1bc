//! The errors of encoding a message, and of reading and decoding bits.

use std::error::Error;
use std::fmt;

/// The symbol has no leaf in the tree, and so no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownSymbol;

/// The reason why a sequence of bits cannot be decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// The bits ended in the middle of a symbol's code, before they reached a leaf of the tree.
    UnfinishedCode,
    /// The tree is a single leaf, so a bit has no branch to choose.
    NoBranch,
}

/// The error for a text of bits that contains a character other than 0, 1 or white space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadBit {
    /// The character that is not a bit.
    pub found: char,
    /// The position of the bad character in the text, counting characters from 1.
    pub position: usize,
}

impl fmt::Display for UnknownSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the symbol is not in the tree")
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnfinishedCode => "the bits end in the middle of a code",
            Self::NoBranch => "a tree of one leaf has no branch to choose",
        })
    }
}

impl fmt::Display for BadBit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { found, position } = self;
        write!(f, "character {position} is {found:?}, but a bit is 0 or 1")
    }
}

impl Error for UnknownSymbol {}
impl Error for DecodeError {}
impl Error for BadBit {}
