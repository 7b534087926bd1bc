//! Decoding bytes, in several places at once.
//!
//! Each look-up has to wait for the one before it, to know where its bits start, and meanwhile most
//! of a processor is idle. So four lanes start at four places. Three of them may well start within a
//! codeword, but a Huffman code resynchronises: once a lane ends a codeword where the lane before
//! it does, it is right from there on.

use crate::decoder::descend;
use crate::{Bits, Code, DecodeError, Decoder};

/// Decodes up to six bytes with each look-up. See [`crate::ByteEncoder`] for an example.
pub struct ByteDecoder<'c> {
    /// For the two ends of each piece, and for mistakes.
    careful: Decoder<'c, u8>,
    /// For each value of the next `WIDTH` bits, from the lowest byte up: how many of the bits make
    /// whole codes, how many codes those are, and their symbols.
    table: Box<[u64; 1 << WIDTH]>,
    buffers: Box<[Buffer; LANES]>,
}

const WIDTH: u32 = 11;
const MOST_SYMBOLS: usize = 6;
const LOOKUPS_PER_WINDOW: u32 = 57 / WIDTH;
const LANES: usize = 4;
/// In bits. It is a multiple of 1 to 8, so lanes start in step if all codewords have one length.
const LANE_LENGTH: usize = 840 * 32;
/// A lane that has not resynchronised after this many codewords is abandoned.
const PATIENCE: usize = 500;

/// With room at every 16-bit index, so that writing needs no check.
type Buffer = [u8; (1 << 16) + 8];

#[derive(Clone, Copy)]
struct Lane {
    next: usize,
    end: usize,
    filled: u16,
}

impl<'c> ByteDecoder<'c> {
    /// Fills a table of 16 KiB, so keep the decoder for the next message.
    pub fn new(code: &'c Code<u8>) -> Self {
        let entry = |bits: usize| {
            let (mut entry, mut left) = ([0; 8], WIDTH);
            for count in 1..=MOST_SYMBOLS {
                let (node, used) = descend(&code.shape, bits, left);
                let Some(&symbol) = code.symbols.get(node as usize) else {
                    break;
                };
                left -= used;
                (entry[0], entry[1], entry[1 + count]) =
                    ((WIDTH - left) as u8, count as u8, symbol);
            }
            u64::from_le_bytes(entry)
        };
        ByteDecoder {
            careful: code.decoder(),
            table: Box::new(std::array::from_fn(entry)),
            buffers: Box::new([[0; _]; LANES]),
        }
    }

    /// Appends to `out` the bytes whose codes end in this piece.
    pub fn decode(&mut self, bits: &Bits, out: &mut Vec<u8>) -> Result<(), DecodeError> {
        let (mut index, mut lanes_agree) = (0, true);
        while index < bits.len() {
            if !self.careful.is_at_root() {
                // The rest of this codeword comes first.
            } else if lanes_agree && bits.len() - index > LANES * LANE_LENGTH {
                lanes_agree = self.decode_in::<LANES>(bits, &mut index, out);
            } else {
                self.decode_in::<1>(bits, &mut index, out);
            }
            if index < bits.len() {
                out.extend(self.careful.step(bits, &mut index)?);
            }
        }
        self.careful.earlier_bits += bits.len() as u64;
        Ok(())
    }

    /// Checks that the message ended with a whole code, and gets ready for the next message.
    pub fn finish(&mut self) -> Result<(), DecodeError> {
        self.careful.finish()
    }

    /// Takes `index` over as many of `N` lanes as join up, and says whether all did.
    fn decode_in<const N: usize>(
        &mut self,
        bits: &Bits,
        index: &mut usize,
        out: &mut Vec<u8>,
    ) -> bool {
        let starts: [usize; N] = std::array::from_fn(|number| *index + number * LANE_LENGTH);
        let lanes = self.run(
            bits,
            0,
            starts.map(|next| Lane {
                next,
                end: next + LANE_LENGTH,
                filled: 0,
            }),
        );
        (0..N).all(|number| {
            let [lane] = self.run(bits, number, [lanes[number]]);
            // Whichever is behind takes a codeword, until the two meet.
            let (mut guess, mut skipped) = (starts[number], 0);
            while guess != *index {
                match self.codeword_at(bits, guess.min(*index)) {
                    Some((_, next))
                        if guess < *index && skipped < PATIENCE.min(lane.filled.into()) =>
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

    /// Fills the buffers from the `first` on, until one of the lanes is at its end or is stuck.
    fn run<const N: usize>(
        &mut self,
        bits: &Bits,
        first: usize,
        mut lanes: [Lane; N],
    ) -> [Lane; N] {
        loop {
            let mut windows = [0; N];
            for (window, lane) in windows.iter_mut().zip(&lanes) {
                match bits.window(lane.next) {
                    // The lowest bit is never looked up. How far it moves tells how many were.
                    Some(bits) if lane.next < lane.end => *window = bits | 1,
                    _ => return lanes,
                }
            }
            let (buffers, mut entries) = (&mut self.buffers[first..][..N], [0; N]);
            for _ in 0..LOOKUPS_PER_WINDOW {
                for (number, lane) in lanes.iter_mut().enumerate() {
                    let entry = self.table[(windows[number] >> (64 - WIDTH)) as usize];
                    buffers[number][lane.filled.into()..][..8]
                        .copy_from_slice(&(entry >> 16).to_le_bytes());
                    lane.filled += u16::from((entry >> 8) as u8);
                    (windows[number], entries[number]) =
                        (windows[number].wrapping_shl(entry as u32), entry);
                }
            }
            // A long code has the entry 0, which takes no bits and gives no bytes. So it only has
            // to be looked for once, after the last look-up.
            for (number, lane) in lanes.iter_mut().enumerate() {
                lane.next += windows[number].trailing_zeros() as usize;
                if entries[number] == 0 {
                    let Some((symbol, next)) = self.codeword_at(bits, lane.next) else {
                        return lanes;
                    };
                    self.buffers[first + number][usize::from(lane.filled)] = symbol;
                    (lane.next, lane.filled) = (next, lane.filled + 1);
                }
            }
        }
    }

    /// The symbol whose codeword starts at `index`, and where the next one does.
    #[cold]
    fn codeword_at(&self, bits: &Bits, index: usize) -> Option<(u8, usize)> {
        let code = self.careful.code;
        let (node, used) = descend(&code.shape, (bits.window(index)? >> 32) as usize, 32);
        Some((*code.symbols.get(node as usize)?, index + used as usize))
    }
}
