//! What `sicp-huffman` keeps on a learner's disk: the study folder, backups, and answers on paper.
//!
//! It prints nothing, and knows no command line.

mod backup;
mod contents;
pub mod files;
mod marked_line;
mod marker;
pub mod paper;
mod plain_folder;
mod released;
mod solution;
mod user_folders;
mod workspace;

pub use backup::Backup;
pub use contents::{File, learners_files, our_files, starter};
pub use marker::Marker;
pub use released::verdicts;
pub use solution::worked_solution;
pub use user_folders::{remove_temporary_cache, user_cache};
pub use workspace::{Workspace, current_folder};
