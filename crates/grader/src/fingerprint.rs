//! Detects changes: a hash that can be stored, and a file's modification time and size.

use std::fs;
use std::hash::{BuildHasher, Hash};
use std::path::Path;
use std::time::SystemTime;

/// The modification time and size of a file or folder, or `None` if they cannot be read.
pub type Stamp = Option<(SystemTime, u64)>;

/// Returns the modification time and size of the file or folder at `path`, if they can be read.
pub fn modified_time_and_size(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.modified().ok()?, file.len()))
}

/// Returns a hash of `value` that is suitable for storing on disk. It uses FNV, because the
/// standard library's hash algorithm can change between versions of Rust.
pub fn hash(value: impl Hash) -> u64 {
    fnv::FnvBuildHasher::default().hash_one(value)
}
