//! Bits, and their form as text.

use std::fmt;

use crate::BadBit;

/// One bit of an encoded message. In a code tree, 0 chooses the left side and 1 the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bit {
    /// The bit 0, which chooses the left side of a branch in a code tree.
    Zero,
    /// The bit 1, which chooses the right side of a branch in a code tree.
    One,
}

/// Reads 0s and 1s, with or without white space between them.
///
/// ```
/// use code_tree::{BadBit, Bit, parse_bits};
///
/// assert_eq!(parse_bits("0 1"), Ok(vec![Bit::Zero, Bit::One]));
/// assert_eq!(parse_bits("012"), Err(BadBit { found: '2', position: 3 }));
/// ```
pub fn parse_bits(text: &str) -> Result<Vec<Bit>, BadBit> {
    text.chars()
        .zip(1..)
        .filter(|(found, _)| !found.is_whitespace())
        .map(|(found, position)| match found {
            '0' => Ok(Bit::Zero),
            '1' => Ok(Bit::One),
            _ => Err(BadBit { found, position }),
        })
        .collect()
}

/// Writes bits as 0s and 1s.
///
/// ```
/// use code_tree::{Bit, bit_string};
///
/// assert_eq!(bit_string(&[Bit::One, Bit::Zero]), "10");
/// ```
pub fn bit_string(bits: &[Bit]) -> String {
    bits.iter().copied().map(char::from).collect()
}

impl From<Bit> for char {
    fn from(bit: Bit) -> char {
        match bit {
            Bit::Zero => '0',
            Bit::One => '1',
        }
    }
}

impl fmt::Display for Bit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        char::from(*self).fmt(f)
    }
}
