//! The decoder for any type of symbol. It reads several bits in each step by using a look-up table.

use crate::shape::{MISSING_NODE, Node, Shape};
use crate::{Bits, Code, DecodeError};

/// A decoder that turns bits into the symbols of a [`Code`]. The bits may arrive in pieces that are
/// cut anywhere, even within a codeword.
pub struct Decoder<'c, S> {
    pub(crate) code: &'c Code<S>,
    /// The look-up table, indexed by the next `width` bits. An entry holds the node that those bits
    /// lead to from the root, and how many of the bits are needed to reach that node.
    table: Vec<(Node, u32)>,
    /// How many input bits the decoder reads with one look-up in its decoding `table`.
    width: u32,
    /// The node of the code tree that the bits so far have led to. It is the root between
    /// codewords.
    node: Node,
    /// How many bits of the current codeword have been read, which is the depth of `node`.
    depth: u32,
    /// The number of bits in the earlier pieces of the current message. Errors use it to give an
    /// index within the whole message.
    pub(crate) earlier_bits: u64,
}

impl<'c, S> Decoder<'c, S> {
    pub(crate) fn new(code: &'c Code<S>) -> Self {
        let shape = &code.shape;
        // The table is wide enough for most codewords, and small enough to stay in a CPU cache.
        let width = (shape.leaf_count().ilog2() + 4).min(16);
        Decoder {
            code,
            table: (0..1 << width)
                .map(|bits| follow_bits_from_root(shape, bits, width))
                .collect(),
            width,
            node: shape.root(),
            depth: 0,
            earlier_bits: 0,
        }
    }

    /// Decodes the next piece of a message, and appends its symbols to `out`. If `bits` ends within
    /// a codeword, the next call continues that codeword.
    pub fn decode(&mut self, bits: &Bits, out: &mut Vec<&'c S>) -> Result<(), DecodeError> {
        let mut index = 0;
        while index < bits.len() {
            out.extend(self.decode_at_most_one_symbol(bits, &mut index)?);
        }
        self.earlier_bits += bits.len() as u64;
        Ok(())
    }

    /// Checks that the message ended with a complete codeword, and resets the decoder for the next
    /// message.
    pub fn finish(&mut self) -> Result<(), DecodeError> {
        // After an error, the bits of the piece that failed have not been counted.
        let start = self.earlier_bits.saturating_sub(self.depth.into());
        let was_at_root = self.is_between_codewords();
        (self.node, self.depth, self.earlier_bits) = (self.code.shape.root(), 0, 0);
        if was_at_root {
            Ok(())
        } else {
            Err(DecodeError::Unfinished { start })
        }
    }

    /// Returns whether the decoder is between two codewords.
    pub(crate) fn is_between_codewords(&self) -> bool {
        self.depth == 0
    }

    /// Reads one or more bits, starting at `index`, and moves `index` past them. Returns a symbol
    /// if those bits complete its codeword.
    #[inline]
    pub(crate) fn decode_at_most_one_symbol(
        &mut self,
        bits: &Bits,
        index: &mut usize,
    ) -> Result<Option<&'c S>, DecodeError> {
        let shape = &self.code.shape;
        let (node, used) = match bits.peek_u64_at_bit_index(*index) {
            Some(window) if self.is_between_codewords() => {
                self.table[(window >> (64 - self.width)) as usize]
            }
            _ => (shape.child(self.node, bits.bit_at(*index)), 1),
        };
        if node == MISSING_NODE {
            return Err(DecodeError::NoSuchCode {
                index: self.earlier_bits + *index as u64 - u64::from(self.depth),
            });
        }
        *index += used as usize;
        let symbol = self.code.symbols.get(node as usize);
        (self.node, self.depth) = match symbol {
            Some(_) => (shape.root(), 0),
            None => (node, self.depth + used),
        };
        Ok(symbol)
    }
}

/// Walks down from the root along the lowest `len` bits of `bits`, highest first, and stops early
/// at a leaf or a missing branch. Returns the node reached and the number of bits used.
pub(crate) fn follow_bits_from_root(shape: &Shape, bits: usize, len: u32) -> (Node, u32) {
    let (mut node, mut used) = (shape.root(), 0);
    while used < len && shape.is_branch(node) {
        used += 1;
        node = shape.child(node, bits >> (len - used) & 1);
    }
    (node, used)
}
