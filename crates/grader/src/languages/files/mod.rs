//! A learner's files, whatever their language: listing them, reading them, and choosing one.

mod document;
mod folder;
mod marked;
mod names;
mod prose;
mod search;

use std::path::Path;

pub use document::{Block, Document};
pub use folder::{Folder, is_same_file};
pub use marked::MarkedLine;
pub use names::Fit;
pub use search::{Candidates, language_of_file};

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}
