//! A fast decoder for bytes, which works on several parts of the input at once.
//!
//! Each table look-up has to wait for the previous one to know where its bits start, and meanwhile
//! most of the processor is idle. So the decoder interleaves four *lanes*, each of which decodes a
//! different stretch of the bits. The last three lanes may start in the middle of a codeword and
//! give wrong symbols at first. But a Huffman code usually resynchronises: once a lane ends a
//! codeword at the same bit as the previous lane does, all its later symbols are right.

use crate::decoder::follow_bits_from_root;
use crate::{Bits, Code, DecodeError, Decoder};

/// A fast decoder for a code whose symbols are bytes. It decodes up to six bytes with each table
/// look-up. See [`crate::ByteEncoder`] for an example.
pub struct ByteDecoder<'c> {
    /// The general, slower decoder. It handles the start and the end of each piece of input, and
    /// reports invalid bits.
    careful: Decoder<'c, u8>,
    /// The look-up table, indexed by the next `LOOKUP_BITS` bits. From its lowest byte up, an entry
    /// holds how many of those bits form complete codewords, how many codewords they form, and the
    /// decoded symbols.
    table: Box<[u64; 1 << LOOKUP_BITS]>,
    /// One buffer of decoded bytes for each lane. A lane is one of the consecutive parts of the
    /// input that are decoded at the same time.
    buffers: Box<[Buffer; LANES]>,
}

/// How many input bits the decoder reads with one look-up in its decoding table.
const LOOKUP_BITS: u32 = 11;
/// The greatest number of decoded bytes that one entry of the look-up table can hold.
const MOST_SYMBOLS: usize = 6;
/// How many table look-ups the decoder can make after it loads one 64-bit word of input. At least
/// 57 bits of such a word are valid.
const LOOKUPS_PER_WINDOW: u32 = 57 / LOOKUP_BITS;
/// The number of lanes, which are consecutive parts of the input bits that the decoder works on at
/// the same time, to keep the processor busy.
const LANES: usize = 4;
/// The length in bits of a lane, one of the parts of the input that are decoded at the same time.
/// It is a multiple of every number from 1 to 8, so each lane starts at the start of a codeword if
/// all codewords have the same length.
const LANE_LENGTH: usize = 840 * 32;
/// How many wrong symbols may be skipped at the start of a lane, a part of the input whose decoding
/// may begin in the middle of a codeword. If the lane has not reached a true boundary between
/// codewords by then, its output is discarded.
const MOST_CODEWORDS_TO_RESYNCHRONISE: usize = 500;

/// The bytes decoded from one lane, which is one of the parts of the input that are decoded at the
/// same time. There is room for eight bytes at every 16-bit index, so writing needs no bounds
/// check.
type Buffer = [u8; (1 << 16) + 8];

/// The progress of decoding one part of the input bits. For speed, the decoder works on several
/// consecutive parts, called lanes, at the same time.
#[derive(Clone, Copy)]
struct Lane {
    /// The index of the next bit to decode in this part of the input.
    next: usize,
    /// The index of the bit at which this part of the input ends and the next part starts. Decoding
    /// may run a little past it.
    end: usize,
    /// The number of bytes that have been decoded from this part of the input into its buffer.
    filled: u16,
}

impl<'c> ByteDecoder<'c> {
    /// Creates a decoder for `code`. This fills a table of 16 KiB, so reuse the decoder for later
    /// messages.
    pub fn new(code: &'c Code<u8>) -> Self {
        let entry = |bits: usize| {
            let (mut entry, mut left) = ([0; 8], LOOKUP_BITS);
            for count in 1..=MOST_SYMBOLS {
                let (node, used) = follow_bits_from_root(&code.shape, bits, left);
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
            if !self.careful.is_between_codewords() {
                // A lane must start between codewords, so the step below finishes this one first.
            } else if lanes_agree && bits.len() - index > LANES * LANE_LENGTH {
                lanes_agree = self.decode_input_parts_interleaved::<LANES>(bits, &mut index, out);
            } else {
                self.decode_input_parts_interleaved::<1>(bits, &mut index, out);
            }
            if index < bits.len() {
                out.extend(self.careful.decode_at_most_one_symbol(bits, &mut index)?);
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

    /// Decodes `N` consecutive parts of `bits`, called lanes, at the same time. Appends their bytes
    /// to `out`, and moves `index` past the decoded bits. A lane may start within a codeword; if it
    /// does not reach a true boundary between codewords soon, this stops and returns `false`.
    fn decode_input_parts_interleaved<const N: usize>(
        &mut self,
        bits: &Bits,
        index: &mut usize,
        out: &mut Vec<u8>,
    ) -> bool {
        let starts: [usize; N] = std::array::from_fn(|number| *index + number * LANE_LENGTH);
        let lanes = self.decode_bit_ranges_into_buffers(
            bits,
            0,
            starts.map(|next| Lane {
                next,
                end: next + LANE_LENGTH,
                filled: 0,
            }),
        );
        (0..N).all(|number| {
            let [lane] = self.decode_bit_ranges_into_buffers(bits, number, [lanes[number]]);
            // `index` is the true start of a codeword, and `guess` is where this lane assumed one.
            // Advance the smaller of the two by one codeword, until they are equal.
            let (mut guess, mut skipped) = (starts[number], 0);
            while guess != *index {
                match self.decode_codeword_at(bits, guess.min(*index)) {
                    Some((_, next))
                        if guess < *index
                            && skipped
                                < MOST_CODEWORDS_TO_RESYNCHRONISE.min(lane.filled.into()) =>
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

    /// Decodes several parts of `bits`, the `lanes`, in turn, and returns how far each one got.
    /// Their bytes go into the buffers from number `first` on. Stops as soon as any lane reaches
    /// its end or meets bits that it cannot decode.
    fn decode_bit_ranges_into_buffers<const N: usize>(
        &mut self,
        bits: &Bits,
        first: usize,
        mut lanes: [Lane; N],
    ) -> [Lane; N] {
        loop {
            let mut windows = [0; N];
            for (window, lane) in windows.iter_mut().zip(&lanes) {
                match bits.peek_u64_at_bit_index(lane.next) {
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
                    let Some((symbol, next)) = self.decode_codeword_at(bits, lane.next) else {
                        return lanes;
                    };
                    self.buffers[first + number][usize::from(lane.filled)] = symbol;
                    (lane.next, lane.filled) = (next, lane.filled + 1);
                }
            }
        }
    }

    /// Decodes the one codeword that starts at bit `index`, and returns its symbol and the index
    /// after it. Returns `None` near the end of `bits`, or if no codeword of up to 32 bits matches.
    #[cold]
    fn decode_codeword_at(&self, bits: &Bits, index: usize) -> Option<(u8, usize)> {
        let code = self.careful.code;
        let (node, used) = follow_bits_from_root(
            &code.shape,
            (bits.peek_u64_at_bit_index(index)? >> 32) as usize,
            32,
        );
        Some((*code.symbols.get(node as usize)?, index + used as usize))
    }
}
