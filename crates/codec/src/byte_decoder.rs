//! A fast decoder for bytes, which works on several parts of the input at once.
//!
//! Each table look-up has to wait for the previous one to know where its bits start, and meanwhile
//! most of the processor is idle. So the decoder interleaves four *lanes*, each of which decodes a
//! different stretch of the bits. The last three lanes may start in the middle of a codeword and
//! give wrong symbols at first. But a Huffman code usually resynchronises: once a lane ends a
//! codeword at the same bit as the previous lane does, all its later symbols are right.

use crate::decoder::descend;
use crate::{Bits, Code, DecodeError, Decoder};

/// A fast decoder for a code whose symbols are bytes. It decodes up to six bytes with each table
/// look-up. See [`crate::ByteEncoder`] for an example.
pub struct ByteDecoder<'c> {
    /// The slower decoder, which handles the ends of each piece and reports invalid bits.
    careful: Decoder<'c, u8>,
    /// Indexed by the next `LOOKUP_BITS` bits. From its lowest byte up, an entry holds the bits
    /// used, the number of symbols, and the symbols.
    table: Box<[u64; 1 << LOOKUP_BITS]>,
    buffers: Box<[Buffer; LANES]>,
}

const LOOKUP_BITS: u32 = 11;
/// The most bytes in one entry of the table.
const MOST_SYMBOLS: usize = 6;
/// At least 57 bits of a 64-bit window are valid.
const LOOKUPS_PER_WINDOW: u32 = 57 / LOOKUP_BITS;
const LANES: usize = 4;
/// In bits. It is a multiple of 1 to 8, so lanes of a fixed-length code start on a codeword.
const LANE_LENGTH: usize = 840 * 32;
/// A lane that has not resynchronised after this many symbols is discarded.
const MOST_SKIPPED: usize = 500;

/// A lane's output. Eight bytes fit at every 16-bit index, so writing needs no bounds check.
type Buffer = [u8; (1 << 16) + 8];

#[derive(Clone, Copy)]
struct Lane {
    /// The next bit to decode.
    next: usize,
    /// The bit at which the next lane starts. Decoding may run a little past it.
    end: usize,
    /// The number of bytes in the lane's buffer.
    filled: u16,
}

impl<'c> ByteDecoder<'c> {
    /// Creates a decoder for `code`. This fills a table of 16 KiB, so reuse the decoder for later
    /// messages.
    pub fn new(code: &'c Code<u8>) -> Self {
        let entry = |bits: usize| {
            let (mut entry, mut left) = ([0; 8], LOOKUP_BITS);
            for count in 1..=MOST_SYMBOLS {
                let (node, used) = descend(&code.shape, bits, left);
                let Some(&symbol) = code.symbols.get(node as usize) else {
                    break;
                };
                left -= used;
                (entry[0], entry[1], entry[1 + count]) =
                    ((LOOKUP_BITS - left) as u8, count as u8, symbol);
            }
            u64::from_le_bytes(entry)
        };
        ByteDecoder {
            careful: code.decoder(),
            table: Box::new(std::array::from_fn(entry)),
            buffers: Box::new([[0; _]; LANES]),
        }
    }

    /// Decodes the next piece of a message, and appends its bytes to `out`. If `bits` ends within a
    /// codeword, the next call continues that codeword.
    pub fn decode(&mut self, bits: &Bits, out: &mut Vec<u8>) -> Result<(), DecodeError> {
        let (mut index, mut lanes_agree) = (0, true);
        while index < bits.len() {
            if !self.careful.is_at_root() {
                // A lane must start between codewords, so the step below finishes this one first.
            } else if lanes_agree && bits.len() - index > LANES * LANE_LENGTH {
                lanes_agree = self.decode_lanes::<LANES>(bits, &mut index, out);
            } else {
                self.decode_lanes::<1>(bits, &mut index, out);
            }
            if index < bits.len() {
                out.extend(self.careful.step(bits, &mut index)?);
            }
        }
        self.careful.earlier_bits += bits.len() as u64;
        Ok(())
    }

    /// Checks that the message ended with a complete codeword, and resets the decoder for the next
    /// message.
    pub fn finish(&mut self) -> Result<(), DecodeError> {
        self.careful.finish()
    }

    /// Decodes `N` lanes into `out`, and advances `index`. Stops with `false` if a lane does not
    /// resynchronise.
    fn decode_lanes<const N: usize>(
        &mut self,
        bits: &Bits,
        index: &mut usize,
        out: &mut Vec<u8>,
    ) -> bool {
        let starts: [usize; N] = std::array::from_fn(|number| *index + number * LANE_LENGTH);
        let lanes = self.fill_buffers(
            bits,
            0,
            starts.map(|next| Lane {
                next,
                end: next + LANE_LENGTH,
                filled: 0,
            }),
        );
        (0..N).all(|number| {
            let [lane] = self.fill_buffers(bits, number, [lanes[number]]);
            // `index` is the true start of a codeword, and `guess` is where this lane assumed one.
            // Advance the smaller of the two by one codeword, until they are equal.
            let (mut guess, mut skipped) = (starts[number], 0);
            while guess != *index {
                match self.symbol_at(bits, guess.min(*index)) {
                    Some((_, next))
                        if guess < *index && skipped < MOST_SKIPPED.min(lane.filled.into()) =>
                    {
                        (guess, skipped) = (next, skipped + 1)
                    }
                    Some((symbol, next)) if guess > *index => {
                        out.push(symbol);
                        *index = next;
                    }
                    _ => return false,
                }
            }
            out.extend_from_slice(&self.buffers[number][skipped..lane.filled.into()]);
            *index = lane.next;
            true
        })
    }

    /// Fills the buffers from `first` on, until any lane ends or meets bits that it cannot decode.
    fn fill_buffers<const N: usize>(
        &mut self,
        bits: &Bits,
        first: usize,
        mut lanes: [Lane; N],
    ) -> [Lane; N] {
        loop {
            let mut windows = [0; N];
            for (window, lane) in windows.iter_mut().zip(&lanes) {
                match bits.window(lane.next) {
                    // The lowest bit is never looked up, so it is set as a marker. How far the
                    // marker has been shifted shows how many bits were used.
                    Some(bits) if lane.next < lane.end => *window = bits | 1,
                    _ => return lanes,
                }
            }
            let (buffers, mut entries) = (&mut self.buffers[first..][..N], [0; N]);
            for _ in 0..LOOKUPS_PER_WINDOW {
                for (number, lane) in lanes.iter_mut().enumerate() {
                    let entry = self.table[(windows[number] >> (64 - LOOKUP_BITS)) as usize];
                    buffers[number][lane.filled.into()..][..8]
                        .copy_from_slice(&(entry >> 16).to_le_bytes());
                    lane.filled += u16::from((entry >> 8) as u8);
                    (windows[number], entries[number]) =
                        (windows[number].wrapping_shl(entry as u32), entry);
                }
            }
            // A codeword that is too long for the table has the entry 0, which uses no bits and
            // gives no bytes. So it is enough to check for that entry after the last look-up.
            for (number, lane) in lanes.iter_mut().enumerate() {
                lane.next += windows[number].trailing_zeros() as usize;
                if entries[number] == 0 {
                    let Some((symbol, next)) = self.symbol_at(bits, lane.next) else {
                        return lanes;
                    };
                    self.buffers[first + number][usize::from(lane.filled)] = symbol;
                    (lane.next, lane.filled) = (next, lane.filled + 1);
                }
            }
        }
    }

    /// The symbol at `index` and its end, unless `bits` nearly ends or no codeword of up to 32 bits
    /// matches.
    #[cold]
    fn symbol_at(&self, bits: &Bits, index: usize) -> Option<(u8, usize)> {
        let code = self.careful.code;
        let (node, used) = descend(&code.shape, (bits.window(index)? >> 32) as usize, 32);
        Some((*code.symbols.get(node as usize)?, index + used as usize))
    }
}
