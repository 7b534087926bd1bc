//! Manages what `sicp-huffman` keeps on a learner's disk: the study folder in which the learner
//! writes answers, backups of replaced files, and remembered answers that were typed in words.
//!
//! This crate prints nothing and parses no command line, which are the jobs of `sicp-huffman`. It
//! leaves running and grading the answers to `grader`.

mod backup;
mod contents;
pub mod files;
mod marked_line;
mod marker;
pub mod paper;
mod plain_folder;
mod released;
pub mod repair;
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
