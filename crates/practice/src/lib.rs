//! Questions on Huffman codes to work on paper, each made from a seed. This crate prints nothing.
//!
//! In its texts, a line that starts with a space is a drawing, and must not be wrapped.
//!
//! ```
//! let question = practice::Question::new(Some("2.70".parse()?), 7)?;
//! assert!(!question.grade("1, 2")?.is_right);
//! assert!(question.grade("no idea").is_err());
//! # Ok::<(), anyhow::Error>(())
//! ```

mod dice;
mod kinds;
mod merges;
mod question;
mod reading;
mod reply;
mod sitting;
pub mod sketch;

pub use kinds::Given;
pub use question::Question;
pub use reply::Reply;
pub use sitting::{Outcome, Sitting};
