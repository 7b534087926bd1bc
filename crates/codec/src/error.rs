//! What can go wrong. Every place is counted from 0.

/// Why some symbols make no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There are none.
    #[error("a code needs at least one symbol")]
    Empty,
    /// One comes twice.
    #[error("the symbol at index {again} is the same as that at index {first}")]
    Repeated {
        /// Where it comes first.
        first: usize,
        /// Where it comes again.
        again: usize,
    },
    /// There are more than 2³¹ - 1.
    #[error("a code can have at most 2147483647 symbols")]
    TooMany,
}

/// A symbol has no code. All before it were encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the symbol at index {index} has no code")]
pub struct EncodeError {
    /// Its place in the piece of the message that was given.
    pub index: usize,
}

/// Why some bits are not a message. Places count from the first bit that the decoder was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bits end between the root and a leaf.
    #[error("the code that starts at bit index {start} is unfinished")]
    Unfinished {
        /// Where the last code starts.
        start: u64,
    },
    /// A 1 in the code of a single symbol, which only has a use for 0.
    #[error("the bit at index {index} starts no code")]
    NoSuchCode {
        /// Where it is.
        index: u64,
    },
}
