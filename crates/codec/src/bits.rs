//! Bits, packed eight to a byte.

use std::fmt;

use code_tree::Bit;

/// A growable sequence of bits, packed eight to a byte. The first bit is the highest bit of the
/// first byte.
///
/// ```
/// use code_tree::Bit;
///
/// let bits: codec::Bits = [Bit::One, Bit::Zero, Bit::One].into_iter().collect();
/// assert_eq!((bits.len(), bits.as_bytes()), (3, &[0b1010_0000][..]));
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Bits {
    /// The unused bits of the last byte are always zero.
    pub(crate) bytes: Vec<u8>,
    pub(crate) len: usize,
}

impl Bits {
    /// Creates an empty sequence of bits.
    pub fn new() -> Bits {
        Bits::default()
    }

    /// Builds a sequence from the first `len` bits of `bytes`. Returns `None` if `bytes` holds
    /// fewer than `len` bits.
    pub fn from_bytes(mut bytes: Vec<u8>, len: usize) -> Option<Bits> {
        if bytes.len() < len.div_ceil(8) {
            return None;
        }
        bytes.truncate(len.div_ceil(8));
        if let Some(partial) = bytes.get_mut(len / 8) {
            *partial &= !(0xff >> (len % 8));
        }
        Some(Bits { bytes, len })
    }

    /// Returns the bits packed into bytes. The last byte is padded with zeros, so you also need
    /// [`Bits::len`] to restore the sequence from the bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Returns the number of bits in the sequence.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Returns whether the sequence has no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Removes all bits, but keeps the allocated memory for reuse.
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.len = 0;
    }

    /// Appends one bit.
    #[inline]
    pub fn push(&mut self, bit: Bit) {
        if self.len.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.len / 8] |= u8::from(bit == Bit::One) << (7 - self.len % 8);
        self.len += 1;
    }

    /// Returns an iterator over the bits, from first to last.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Bit> {
        (0..self.len).map(|index| {
            if self.bit_at(index) == 1 {
                Bit::One
            } else {
                Bit::Zero
            }
        })
    }

    #[inline]
    pub(crate) fn bit_at(&self, index: usize) -> usize {
        usize::from(self.bytes[index / 8] >> (7 - index % 8) & 1)
    }

    /// The next 57 bits or more, highest first and padded with zeros, if eight full bytes remain.
    #[inline]
    pub(crate) fn window(&self, index: usize) -> Option<u64> {
        let bytes = self.bytes[..self.len / 8].get(index / 8..)?.first_chunk()?;
        Some(u64::from_be_bytes(*bytes) << (index % 8))
    }
}

impl FromIterator<Bit> for Bits {
    fn from_iter<I: IntoIterator<Item = Bit>>(source: I) -> Bits {
        let mut bits = Bits::new();
        source.into_iter().for_each(|bit| bits.push(bit));
        bits
    }
}

/// Formats the bits as a string of 0s and 1s.
impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |&byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|index| b'0' + (byte >> index & 1));
        let text: Vec<[u8; 8]> = self.bytes.iter().map(digits).collect();
        f.pad(str::from_utf8(&text.as_flattened()[..self.len]).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bits({self})")
    }
}
