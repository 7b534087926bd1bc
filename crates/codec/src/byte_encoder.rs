//! A fast encoder for bytes. There are only 256 symbols, so a table can hold every pair of them.

use crate::shape::LONGEST_PACKED;
use crate::writer::{self, Writer};
use crate::{Bits, Code, EncodeError};

/// A fast encoder for a code whose symbols are bytes. It encodes two bytes with each table look-up,
/// and four bytes with each write.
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
    /// The leaf of each byte that has a codeword.
    leaves: [Option<u8>; 256],
    /// For each two bytes, their joined codewords above their length in `LENGTH_BITS` bits. It is 0
    /// if a codeword is missing, or they do not fit.
    pairs: Box<[u32; 1 << 16]>,
}

const LENGTH_BITS: u32 = 5;
const LONGEST_PAIR: u32 = u32::BITS - LENGTH_BITS;
const _: () = assert!(2 * LONGEST_PAIR <= LONGEST_PACKED);

impl<'c> ByteEncoder<'c> {
    /// Creates an encoder for `code`. This fills a table of 256 KiB, so reuse the encoder for later
    /// messages.
    pub fn new(code: &'c Code<u8>) -> Self {
        let mut leaves = [None; 256];
        let mut short_codes = Vec::new();
        for (leaf, &byte) in code.symbols().enumerate() {
            leaves[usize::from(byte)] = Some(leaf as u8);
            short_codes.extend(code.shape.short_codeword(leaf).map(|short| (byte, short)));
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

    /// Encodes `message` and appends its bits to `out`. A long message can be encoded in pieces,
    /// with one call for each piece.
    pub fn encode(&self, message: &[u8], out: &mut Bits) -> Result<(), EncodeError> {
        let buffer = &mut writer::new_buffer();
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
                writer.write_bits(bits << more_len | more_bits, len + more_len);
                rest = more;
            }
            let [byte, more @ ..] = rest else {
                break Ok(());
            };
            match self.leaves[usize::from(*byte)] {
                Some(leaf) => writer.write_codeword(&self.code.shape, leaf.into()),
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
