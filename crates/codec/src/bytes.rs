//! Codes for bytes. So small an alphabet lets one look-up handle several symbols.

use crate::decoder::descend;
use crate::shape::LONGEST_PIECE;
use crate::writer::{self, Writer};
use crate::{Bits, Code, DecodeError, Decoder, EncodeError};

/// Encodes two bytes with each look-up, and four with each write.
///
/// ```
/// use codec::{Bits, ByteDecoder, ByteEncoder, Code};
///
/// let code = Code::huffman([(b'a', 3), (b'b', 1), (b'n', 2)])?;
/// let (mut bits, mut bytes) = (Bits::new(), Vec::new());
/// ByteEncoder::new(&code).encode(b"banana", &mut bits)?;
/// ByteDecoder::new(&code).decode(&bits, &mut bytes)?;
/// assert_eq!((bits.len(), &bytes[..]), (9, &b"banana"[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct ByteEncoder<'c> {
    code: &'c Code<u8>,
    leaves: [Option<u8>; 256],
    /// For each two bytes, their joined codes above their length. 0 if they lack a code or are long.
    pairs: Box<[u32; 1 << 16]>,
}

const LENGTH_BITS: u32 = 5;
const LONGEST_PAIR: u32 = u32::BITS - LENGTH_BITS;
const _: () = assert!(2 * LONGEST_PAIR <= LONGEST_PIECE);

impl<'c> ByteEncoder<'c> {
    /// Fills a table of 256 KiB, so keep the encoder for the next message.
    pub fn new(code: &'c Code<u8>) -> Self {
        let mut leaves = [None; 256];
        let mut short_codes = Vec::new();
        for (leaf, &byte) in code.symbols().enumerate() {
            leaves[usize::from(byte)] = Some(leaf as u8);
            short_codes.extend(code.shape.short_code(leaf).map(|short| (byte, short)));
        }
        let mut pairs = Box::new([0; 1 << 16]);
        for &(first, (bits, len)) in &short_codes {
            for &(second, (more_bits, more_len)) in &short_codes {
                if len + more_len <= LONGEST_PAIR {
                    let joined = (bits << more_len | more_bits) as u32;
                    pairs[pair_index([first, second])] = joined << LENGTH_BITS | (len + more_len);
                }
            }
        }
        ByteEncoder {
            code,
            leaves,
            pairs,
        }
    }

    /// Appends the codes of a message, or of its next piece, to `out`.
    pub fn encode(&self, message: &[u8], out: &mut Bits) -> Result<(), EncodeError> {
        let buffer = &mut writer::buffer();
        let mut writer = Writer::new(out, buffer);
        let pairs = &*self.pairs;
        let open = |entry: u32| (u64::from(entry >> LENGTH_BITS), entry % (1 << LENGTH_BITS));
        let mut rest = message;
        let outcome = loop {
            while let [a, b, c, d, more @ ..] = rest {
                let entries = [pairs[pair_index([*a, *b])], pairs[pair_index([*c, *d])]];
                if entries[0] == 0 || entries[1] == 0 {
                    break;
                }
                let [(bits, len), (more_bits, more_len)] = entries.map(open);
                writer.write(bits << more_len | more_bits, len + more_len);
                rest = more;
            }
            let [byte, more @ ..] = rest else {
                break Ok(());
            };
            match self.leaves[usize::from(*byte)] {
                Some(leaf) => writer.write_code(&self.code.shape, leaf.into()),
                None => {
                    break Err(EncodeError {
                        index: message.len() - rest.len(),
                    });
                }
            }
            rest = more;
        };
        writer.finish();
        outcome
    }
}

fn pair_index(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes).into()
}

/// Decodes up to six bytes with each look-up. See [`ByteEncoder`] for an example.
pub struct ByteDecoder<'c> {
    /// For long codes, and the two ends of each piece.
    careful: Decoder<'c, u8>,
    /// For each value of the next `WIDTH` bits, from the lowest byte up: how many of the bits make
    /// whole codes, how many codes those are, and their symbols.
    table: Box<[u64; 1 << WIDTH]>,
}

const WIDTH: u32 = 11;
const MOST_SYMBOLS: usize = 6;
const LOOKUPS_PER_WINDOW: u32 = 57 / WIDTH;
const ROOM: usize = 4096;

impl<'c> ByteDecoder<'c> {
    /// Fills a table of 16 KiB, so keep the decoder for the next message.
    pub fn new(code: &'c Code<u8>) -> Self {
        let entry = |bits: usize| {
            let (mut entry, mut left) = ([0; 8], WIDTH);
            for count in 1..=MOST_SYMBOLS {
                let (node, used) = descend(&code.shape, bits, left);
                let Some(&symbol) = code.symbols.get_index(node as usize) else {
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
        }
    }

    /// Appends to `out` the bytes whose codes end in this piece.
    pub fn decode(&mut self, bits: &Bits, out: &mut Vec<u8>) -> Result<(), DecodeError> {
        // A window can overshoot `ROOM` by a word for each of its look-ups.
        let mut buffer = [0; ROOM + 8 * LOOKUPS_PER_WINDOW as usize];
        let mut index = 0;
        while index < bits.len() {
            if self.careful.is_at_root() {
                let filled = self.decode_short_codes(bits, &mut index, &mut buffer);
                out.extend_from_slice(&buffer[..filled]);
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

    /// Goes on until the buffer is full, the end is near or a long code comes.
    fn decode_short_codes(&self, bits: &Bits, index: &mut usize, buffer: &mut [u8]) -> usize {
        let (mut next, mut filled) = (*index, 0);
        while filled < ROOM
            && let Some(mut window) = bits.window(next)
        {
            let mut entry = 0;
            // A long code has the entry 0, which takes no bits and gives no bytes. So it only has
            // to be looked for once, after the last look-up.
            for _ in 0..LOOKUPS_PER_WINDOW {
                entry = self.table[(window >> (64 - WIDTH)) as usize];
                buffer[filled..][..8].copy_from_slice(&(entry >> 16).to_le_bytes());
                filled += usize::from((entry >> 8) as u8);
                next += usize::from(entry as u8);
                window = window.wrapping_shl(entry as u32);
            }
            if entry == 0 {
                break;
            }
        }
        *index = next;
        filled
    }
}
