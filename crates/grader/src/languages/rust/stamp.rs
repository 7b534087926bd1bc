//! Short names for what may change, to tell whether something cached still holds.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// Changes whenever a file or folder is written to.
pub fn stamp(path: &Path) -> String {
    hash(
        fs::metadata(path)
            .ok()
            .map(|file| (file.len(), file.modified().ok())),
    )
}

pub fn hash(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}
