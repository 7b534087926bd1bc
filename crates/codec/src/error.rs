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
    /// One codeword starts with another, or is the same.
    #[error("the codeword at index {shorter} is a prefix of that at index {longer}")]
    Prefix {
        /// The one that the other starts with.
        shorter: usize,
        /// The other.
        longer: usize,
    },
    /// A codeword has no bits.
    #[error("the codeword at index {index} is empty")]
    EmptyCodeword {
        /// Its place.
        index: usize,
    },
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
    /// The bits lead to a missing branch, as 1 does in the code of a single symbol.
    #[error("the bit at index {index} starts no code")]
    NoSuchCode {
        /// Where that codeword would start.
        index: u64,
    },
}
