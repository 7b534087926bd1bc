//! Reads files as people really save them: bytes into text, and text into Scheme data. Nothing is
//! evaluated here.
//!
//! ```
//! let text = reader::decode(b"\xEF\xBB\xBF(A [4])\r\n", None).text;
//! let data = reader::read(&text)?;
//! assert_eq!(data[0].to_string(), "(A (4))");
//! # Ok::<(), reader::Error>(())
//! ```

mod datum;
mod error;
mod parser;
mod text;

pub use datum::{Datum, Kind};
pub use encoding_rs::Encoding;
pub use error::{Error, Problem};
pub use parser::{
    DEEPEST_NESTING, LARGEST_TEXT, comment_at_start, read, read_first, read_leniently,
};
pub use text::{Decoded, decode, marked_encoding};
