//! Reads the weights, codes, trees and messages that users bring, in whatever format they were
//! saved, and draws Huffman codes. The commands `tree`, `encode`, `decode` and `growth` are built
//! from this crate. It knows no command line and prints nothing: `sicp-huffman` does that. It
//! leaves the decoding of text files to `reader`, and the building of codes to `codec`.
//!
//! To start, fill in a [`Source`] and load an [`Alphabet`] from it:
//!
//! ```
//! use workbench::{Origin, Source};
//!
//! let weights = Some(Origin::Pairs("A 4, B 2, C 1, D 1".to_owned()));
//! let alphabet = Source { weights, ..Source::default() }.load(&mut |_remark| {})?;
//! assert_eq!(alphabet.code.cost(), 14);
//! # Ok::<(), anyhow::Error>(())
//! ```

mod alphabet;
pub mod bits;
mod codewords;
mod columns;
mod counting;
mod document;
mod entry;
pub mod figures;
pub mod input;
pub mod message;
mod number;
mod optimality;
mod reading;
mod scaling;
mod source;
pub mod spelling;
pub mod steps;
pub mod typed;

pub use alphabet::Alphabet;
pub use columns::{Columns, Headings};
pub use number::DecimalMark;
pub use source::{Origin, Source};
