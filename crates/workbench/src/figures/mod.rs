//! Shows a code, or the measurements of exercise 2.72, in each output format.

pub mod data;
pub mod plot;
pub mod svg;
pub mod text;
