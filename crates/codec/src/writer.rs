//! Appending codes to [`Bits`], a word at a time.

use crate::Bits;
use crate::shape::Shape;

const ROOM: usize = 4096;

/// Every write stores a whole word, so there is one to spare at the end.
pub type Buffer = [u8; ROOM + 8];

/// Its methods are all inlined, which lets its state live in registers.
pub struct Writer<'a> {
    out: &'a mut Bits,
    buffer: &'a mut Buffer,
    whole_bytes: usize,
    /// Its lowest `pending_len` bits come after the whole bytes.
    pending: u64,
    pending_len: u32,
}

pub fn buffer() -> Buffer {
    [0; ROOM + 8]
}

impl<'a> Writer<'a> {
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

    /// Appends the lowest `len` bits of `bits`: at least one, and at most a piece.
    #[inline(always)]
    pub fn write(&mut self, bits: u64, len: u32) {
        if self.whole_bytes >= ROOM {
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
    pub fn write_code(&mut self, shape: &Shape, leaf: usize) {
        match shape.short_code(leaf) {
            Some((bits, len)) => self.write(bits, len),
            None => {
                for bit in shape.long_code(leaf) {
                    self.write(bit, 1);
                }
            }
        }
    }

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
