//! A child process under limits on time, memory and output, and its temporary folder.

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

/// A process or a folder could not be made. The text gives the cause and the remedy.
#[derive(Debug)]
pub struct Error(pub String);
