//! The decoder for any type of symbol. It reads several bits in each step by using a look-up table.

use crate::shape::{MISSING_NODE, Node, Shape};
use crate::{Bits, Code, DecodeError};

/// A decoder that turns bits into the symbols of a [`Code`]. The bits may arrive in pieces that are
/// cut anywhere, even within a codeword.
pub struct Decoder<'c, S> {
    pub(crate) code: &'c Code<S>,
    /// For each `width` bits, the node that they lead to, and how many of them that takes.
    table: Vec<(Node, u32)>,
    width: u32,
    /// Where the bits so far have led. It is the root between codewords.
    node: Node,
    /// The depth of `node`.
    depth: u32,
    /// The bits in this message's earlier pieces, for the index in an error.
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
                .map(|bits| descend(shape, bits, width))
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
            out.extend(self.step(bits, &mut index)?);
        }
        self.earlier_bits += bits.len() as u64;
        Ok(())
    }

    /// Checks that the message ended with a complete codeword, and resets the decoder for the next
    /// message.
    pub fn finish(&mut self) -> Result<(), DecodeError> {
        // After an error, the bits of the piece that failed have not been counted.
        let start = self.earlier_bits.saturating_sub(self.depth.into());
        let was_at_root = self.is_at_root();
        (self.node, self.depth, self.earlier_bits) = (self.code.shape.root(), 0, 0);
        if was_at_root {
            Ok(())
        } else {
            Err(DecodeError::Unfinished { start })
        }
    }

    pub(crate) fn is_at_root(&self) -> bool {
        self.depth == 0
    }

    /// Advances `index` by one or more bits, and returns any symbol that they complete.
    #[inline]
    pub(crate) fn step(
        &mut self,
        bits: &Bits,
        index: &mut usize,
    ) -> Result<Option<&'c S>, DecodeError> {
        let shape = &self.code.shape;
        let (node, used) = match bits.window(*index) {
            Some(window) if self.is_at_root() => self.table[(window >> (64 - self.width)) as usize],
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

/// Follows the lowest `len` bits from the root, highest first, as far as there are branches.
/// Returns the node reached and the number of bits used.
pub(crate) fn descend(shape: &Shape, bits: usize, len: u32) -> (Node, u32) {
    let (mut node, mut used) = (shape.root(), 0);
    while used < len && shape.is_branch(node) {
        used += 1;
        node = shape.child(node, bits >> (len - used) & 1);
    }
    (node, used)
}
