//! What `tree`, `encode`, `decode` and `growth` are made of: reading codes and messages, and
//! showing them.

pub mod alphabet;
pub mod bits;
pub mod counting;
pub mod figures;
pub mod input;
pub mod lists;
pub mod message;
pub mod number;
pub mod source;
pub mod spelling;
pub mod steps;
pub mod tree_file;
pub mod weights;
