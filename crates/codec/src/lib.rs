//! The book's Huffman codes, implemented for speed: a follow-up to exercise 2.72.
//!
//! | Step | The exercises | Here |
//! | --- | --- | --- |
//! | Build | an ordered list: O(n²) | one sort and two queues: O(n log n) |
//! | Encode | search the symbol lists: up to O(n²) a symbol | look the code up: O(1) |
//! | Decode | one bit a step | eleven bits or more a step, from a table |
//!
//! The codes are the same as the worked exercises', down to the order of ties. The one exception is
//! an alphabet of a single symbol, which gets the code `0` so that its messages have a length.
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
//! Both directions stream: encoding appends, and a decoder takes its bits in pieces of any size.
//! For a `Code<u8>`, [`ByteEncoder`] and [`ByteDecoder`] are several times faster again.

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
