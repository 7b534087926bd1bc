//! The user's cache folder.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use supervisor::Scratch;

/// Used if the user has no writable cache folder.
static TEMPORARY_CACHE: Mutex<Option<Scratch>> = Mutex::new(None);

/// The cache for answers outside a workspace. It is temporary if the user's is not writable.
pub fn user_cache() -> PathBuf {
    let named = ["XDG_CACHE_HOME", "LOCALAPPDATA"]
        .into_iter()
        .filter_map(env::var_os);
    let mut own = (named.map(PathBuf::from))
        .chain(env::home_dir().map(|home| home.join(".cache")))
        .filter(|folder| folder.is_absolute())
        .map(|folder| folder.join("sicp-huffman"));
    own.find(|folder| is_writable(folder)).unwrap_or_else(|| {
        let mut cache = TEMPORARY_CACHE
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        *cache = cache.take().or_else(|| Scratch::new().ok());
        // If no temporary folder can be made, grading will fail too, and will report the cause.
        cache
            .as_ref()
            .map_or_else(env::temp_dir, |cache| cache.path().to_owned())
    })
}

/// Removes any temporary [`user_cache`]. Otherwise it stays until a later run removes it.
pub fn remove_temporary_cache() {
    *TEMPORARY_CACHE
        .lock()
        .unwrap_or_else(PoisonError::into_inner) = None;
}

/// Also creates `folder`.
pub fn is_writable(folder: &Path) -> bool {
    fs::create_dir_all(folder).is_ok() && tempfile::tempfile_in(folder).is_ok()
}
