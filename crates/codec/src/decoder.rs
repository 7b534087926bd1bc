//! Decoding several bits at a step.

use crate::shape::{NOWHERE, Node, Shape};
use crate::{Bits, Code, DecodeError};

/// Turns bits into symbols. The bits may be cut into pieces anywhere, even within a code.
pub struct Decoder<'c, S> {
    pub(crate) code: &'c Code<S>,
    /// For each value of the next `width` bits: where they lead from the root, and how many of
    /// them it takes to get there.
    table: Vec<(Node, u32)>,
    width: u32,
    /// Where in the tree the last bit has led, and by how many bits from the root.
    node: Node,
    depth: u32,
    /// The bits in the pieces before this one.
    pub(crate) earlier_bits: u64,
}

impl<'c, S> Decoder<'c, S> {
    pub(crate) fn new(code: &'c Code<S>) -> Self {
        let shape = &code.shape;
        // Wide enough for most codes, and small enough to stay in a cache.
        let width = (shape.leaves().ilog2() + 4).min(16);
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

    /// Appends to `out` the symbols whose codes end in this piece.
    pub fn decode(&mut self, bits: &Bits, out: &mut Vec<&'c S>) -> Result<(), DecodeError> {
        let mut index = 0;
        while index < bits.len() {
            out.extend(self.step(bits, &mut index)?);
        }
        self.earlier_bits += bits.len() as u64;
        Ok(())
    }

    /// Checks that the message ended with a whole code, and gets ready for the next message.
    pub fn finish(&mut self) -> Result<(), DecodeError> {
        let start = self.earlier_bits - u64::from(self.depth);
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

    /// Takes at least the bit at `index`, and gives the symbol if that has reached one.
    #[inline]
    pub(crate) fn step(
        &mut self,
        bits: &Bits,
        index: &mut usize,
    ) -> Result<Option<&'c S>, DecodeError> {
        let shape = &self.code.shape;
        let (node, used) = match bits.window(*index) {
            Some(window) if self.is_at_root() => self.table[(window >> (64 - self.width)) as usize],
            _ => (shape.child(self.node, bits.at(*index)), 1),
        };
        if node == NOWHERE {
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

/// Follows the lowest `len` of `bits` from the root, and says where that ends and after how many.
pub(crate) fn descend(shape: &Shape, bits: usize, len: u32) -> (Node, u32) {
    let (mut node, mut used) = (shape.root(), 0);
    while used < len && shape.is_branch(node) {
        used += 1;
        node = shape.child(node, bits >> (len - used) & 1);
    }
    (node, used)
}
