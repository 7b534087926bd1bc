//! What `sicp-huffman` keeps on a learner's disk: the study folder, backups and remembered verdicts.
//!
//! It prints nothing, and knows no command line.

mod backup;
mod contents;
pub mod files;
mod marker;
pub mod verdicts;
mod workspace;

pub use backup::Backup;
pub use contents::{File, learners_files, our_files, starter};
pub use marker::Marker;
pub use workspace::{Workspace, current_folder, user_cache};
