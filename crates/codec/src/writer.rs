//! Appending codewords to [`Bits`], 64 bits at a time.

use crate::Bits;
use crate::shape::Shape;

/// How many bytes a [`CodewordWriter`] collects in its buffer before it copies them to its output.
const BUFFER_CAPACITY: usize = 4096;

/// The working memory of a [`CodewordWriter`]. Every write stores eight bytes, so the buffer has
/// eight spare bytes at the end.
pub type Buffer = [u8; BUFFER_CAPACITY + 8];

/// A buffered writer that appends codewords to a [`Bits`]. The output is complete only after
/// `finish` is called. All methods are inlined, so that the writer's state can stay in registers.
pub struct CodewordWriter<'a> {
    out: &'a mut Bits,
    buffer: &'a mut Buffer,
    /// The number of bytes at the start of `buffer` that the writer has completely filled with
    /// bits.
    whole_bytes: usize,
    /// The written bits that do not fill a byte yet. Only the lowest `pending_len` bits count.
    pending: u64,
    pending_len: u32,
}

/// Returns an empty buffer for a [`CodewordWriter`].
pub fn new_bit_writer_buffer() -> Buffer {
    [0; BUFFER_CAPACITY + 8]
}

impl<'a> CodewordWriter<'a> {
    /// Creates a writer that continues after the last bit of `out`.
    #[inline(always)]
    pub fn new(out: &'a mut Bits, buffer: &'a mut Buffer) -> Self {
        let pending_len = (out.len % 8) as u32;
        let partial = out.bytes.pop_if(|_| pending_len > 0).unwrap_or(0);
        CodewordWriter {
            pending: u64::from(partial) >> (8 - pending_len),
            out,
            buffer,
            whole_bytes: 0,
            pending_len,
        }
    }

    /// Appends the lowest `len` bits of `bits`. `len` must be from 1 to `LONGEST_PACKED_CODEWORD`,
    /// and the higher bits of `bits` must be zero.
    #[inline(always)]
    pub fn write_bits(&mut self, bits: u64, len: u32) {
        if self.whole_bytes >= BUFFER_CAPACITY {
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

    /// Appends a symbol's codeword to the output. `shape` is the code tree, and `leaf` is the
    /// number of the symbol's leaf in it.
    #[inline(always)]
    pub fn write_codeword_of_leaf(&mut self, shape: &Shape, leaf: usize) {
        match shape.codeword_bits_if_short(leaf) {
            Some((bits, len)) => self.write_bits(bits, len),
            None => {
                for bit in shape.compute_long_codeword_bits(leaf) {
                    self.write_bits(bit, 1);
                }
            }
        }
    }

    /// Copies all buffered bits to the output, and updates the output's length.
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
