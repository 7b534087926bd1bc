//! The languages that answers are written in.

pub mod rust;
pub mod scheme;
