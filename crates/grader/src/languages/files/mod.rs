//! Lists and reads a learner's files, and chooses the one that answers an exercise.

mod document;
mod folder;
mod marked;
mod members;
mod names;
mod prose;
mod search;

use std::path::Path;

pub use document::{Block, Document};
pub use folder::{Folder, is_same_file};
pub use marked::MarkedLine;
pub use names::{NameMatch, exercise_named_by};
pub use search::{CandidateFiles, language_of_file};

/// Empty if `path` has no extension.
pub fn lowercase_extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}
