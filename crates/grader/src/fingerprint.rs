//! Detects changes: a hash that can be stored, and a file's modification time and size.

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::path::Path;
use std::time::SystemTime;

/// A modification time and a size, if they can be read.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp_of(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.modified().ok()?, file.len()))
}

/// A hash that can be stored. Unlike the standard one, FNV never changes between versions.
pub fn hash(value: impl Hash) -> u64 {
    fnv::FnvBuildHasher::default().hash_one(value)
}
