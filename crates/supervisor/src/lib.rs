//! Runs a child process under limits on time, memory and output, and provides temporary folders.
//! The child never outlives this program.
//!
//! This crate knows nothing about exercises or languages. `grader` decides which program to start,
//! and `judge` decides whether the program's replies are right.

mod child;
mod lookup;
mod output;
mod process_tree;
pub mod scratch;
pub mod spawning;
mod stop;
#[cfg(unix)]
mod suspension;
mod timer;
mod usage;

pub use child::{Input, Received, Supervised};
pub use lookup::{find_application, find_program};
pub use output::Printed;
pub use process_tree::ProcessTree;
pub use scratch::Scratch;
pub use stop::Stop;
#[cfg(unix)]
pub use suspension::suspend;
pub use timer::TimeLimits;

const MIB: u64 = 1 << 20;

/// Why a process could not be started or a folder made, as a message for the user.
#[derive(Debug)]
pub struct Error(pub String);
