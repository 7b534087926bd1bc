//! Appending codewords to [`Bits`], 64 bits at a time.

use crate::Bits;
use crate::shape::Shape;

const CAPACITY: usize = 4096;

/// Every write stores eight bytes, so there are eight spare ones at the end.
pub type Buffer = [u8; CAPACITY + 8];

/// Appends codewords to [`Bits`], which are complete only after `finish`. All methods are inlined,
/// so that the state can stay in registers.
pub struct Writer<'a> {
    out: &'a mut Bits,
    buffer: &'a mut Buffer,
    /// The number of full bytes in `buffer`.
    whole_bytes: usize,
    /// The written bits that do not fill a byte yet. Only the lowest `pending_len` bits count.
    pending: u64,
    pending_len: u32,
}

pub fn new_buffer() -> Buffer {
    [0; CAPACITY + 8]
}

impl<'a> Writer<'a> {
    /// Continues after the last bit of `out`.
    #[inline(always)]
    pub fn new(out: &'a mut Bits, buffer: &'a mut Buffer) -> Self {
        let pending_len = (out.len % 8) as u32;
        let partial = out.bytes.pop_if(|_| pending_len > 0).unwrap_or(0);
        Writer {
            pending: u64::from(partial) >> (8 - pending_len),
            out,
            buffer,
            whole_bytes: 0,
            pending_len,
        }
    }

    /// Appends the lowest `len` bits, from 1 to `LONGEST_PACKED`. The higher bits must be zero.
    #[inline(always)]
    pub fn write_bits(&mut self, bits: u64, len: u32) {
        if self.whole_bytes >= CAPACITY {
            self.out
                .bytes
                .extend_from_slice(&self.buffer[..self.whole_bytes]);
            self.whole_bytes = 0;
        }
        self.pending = self.pending << len | bits;
        self.pending_len += len;
        let word = self.pending << (64 - self.pending_len);
        self.buffer[self.whole_bytes..][..8].copy_from_slice(&word.to_be_bytes());
        self.whole_bytes += self.pending_len as usize / 8;
        self.pending_len %= 8;
    }

    #[inline(always)]
    pub fn write_codeword(&mut self, shape: &Shape, leaf: usize) {
        match shape.short_codeword(leaf) {
            Some((bits, len)) => self.write_bits(bits, len),
            None => {
                for bit in shape.long_codeword(leaf) {
                    self.write_bits(bit, 1);
                }
            }
        }
    }

    /// Flushes the buffer, and sets the output's length.
    #[inline(always)]
    pub fn finish(self) {
        let bytes = &mut self.out.bytes;
        bytes.extend_from_slice(&self.buffer[..self.whole_bytes]);
        self.out.len = 8 * bytes.len() + self.pending_len as usize;
        if self.pending_len > 0 {
            bytes.push((self.pending << (8 - self.pending_len)) as u8);
        }
    }
}
