//! The book's Huffman codes, implemented for speed: a follow-up to exercise 2.72. The `code-tree`
//! crate and the exercises follow the book so that they are easy to read. This crate builds the
//! same codes with faster algorithms, for large alphabets and long messages.
//!
//! | Step | The exercises | Here |
//! | --- | --- | --- |
//! | Build | an ordered list: O(n²) | one sort and two queues: O(n log n) |
//! | Encode | search the symbol lists: up to O(n²) a symbol | look the code up: O(1) |
//! | Decode | one bit a step | eleven bits or more a step, from a table |
//!
//! The codes are the same as those of the worked solutions, even in how ties between equal weights
//! are broken. The one exception is an alphabet of a single symbol, which gets the code `0` so that
//! its messages are not empty.
//!
//! ```
//! use codec::{Bits, Code};
//!
//! let code = Code::huffman([("A", 4), ("B", 2), ("C", 1), ("D", 1)])?;
//!
//! let mut bits = Bits::new();
//! code.encode(&["A", "D", "A", "B", "B", "C", "A"], &mut bits)?;
//! assert_eq!(bits.to_string(), "0110010101110");
//!
//! let mut message = Vec::new();
//! let mut decoder = code.decoder();
//! decoder.decode(&bits, &mut message)?;
//! decoder.finish()?;
//! assert_eq!(message[..2], [&"A", &"D"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A message can be handled in pieces: encoding appends to the bits so far, and a decoder accepts
//! bits in pieces of any size. For a `Code<u8>`, [`ByteEncoder`] and [`ByteDecoder`] are several
//! times faster than the general encoder and decoder.

mod bits;
mod byte_decoder;
mod byte_encoder;
mod code;
mod decoder;
mod error;
mod numbering;
mod shape;
mod writer;

pub use bits::Bits;
pub use byte_decoder::ByteDecoder;
pub use byte_encoder::ByteEncoder;
pub use code::Code;
pub use decoder::Decoder;
pub use error::{BuildError, DecodeError, EncodeError};
