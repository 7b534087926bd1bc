//! What `sicp-huffman` keeps on a learner's disk: the study folder, its backups and the cache.
//!
//! This crate prints nothing, and leaves grading to `grader`.

mod backup;
mod cache;
mod contents;
pub mod files;
mod marked_line;
mod marker;
mod plain_folder;
mod released;
pub mod repair;
mod solution;
mod workspace;

pub use backup::Backup;
pub use cache::{remove_temporary_cache, user_cache};
pub use contents::{File, learners_files, our_files, starter};
pub use marker::Marker;
pub use released::{paper, verdicts};
pub use solution::worked_solution;
pub use workspace::{Workspace, current_folder};
