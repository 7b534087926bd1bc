//! A code, or some measurements, in each output format.

pub mod data;
pub mod plot;
pub mod svg;
pub mod text;
