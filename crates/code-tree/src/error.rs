//! What can go wrong between a message and its bits.

use std::error::Error;
use std::fmt;

/// The symbol has no leaf in the tree, and so no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownSymbol;

/// Why some bits are not a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// The bits ran out between the root and a leaf.
    UnfinishedCode,
    /// The tree is a single leaf, so a bit has no branch to choose.
    NoBranch,
}

/// A character that is neither 0 nor 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadBit {
    /// The character.
    pub found: char,
    /// Its position in the text, counting characters from 1.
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
