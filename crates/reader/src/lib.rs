//! Decodes the bytes of a file into text, whatever encoding and line ends an editor saved it with,
//! and parses text into Scheme data. This crate evaluates nothing: running a learner's Scheme code
//! is the job of `grader`.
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
