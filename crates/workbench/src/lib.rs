//! What `tree`, `encode`, `decode` and `growth` are made of: reading weights, codes, trees and
//! messages as people have them, and drawing figures. Nothing here prints.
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

pub use alphabet::Alphabet;
pub use columns::{Columns, Headings};
pub use number::DecimalMark;
pub use source::{Origin, Source};
