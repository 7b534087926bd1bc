//! Telling whether something has changed.

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::path::Path;
use std::time::SystemTime;

/// When a file or folder was last written to, and its length.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.modified().ok()?, file.len()))
}

/// A hash that may be kept on disk. The standard library's can change with the compiler.
pub fn hash(value: impl Hash) -> u64 {
    fnv::FnvBuildHasher::default().hash_one(value)
}
