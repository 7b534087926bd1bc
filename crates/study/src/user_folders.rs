//! The user's own folders for what can be made again, and for what cannot.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use supervisor::Scratch;

static TEMPORARY_CACHE: Mutex<Option<Scratch>> = Mutex::new(None);

/// The cache for work outside any workspace. If the user has none, it is a temporary folder.
pub fn user_cache() -> PathBuf {
    let mut own = candidates(["XDG_CACHE_HOME", "LOCALAPPDATA"], ".cache");
    own.find(|folder| is_writable(folder)).unwrap_or_else(|| {
        let mut cache = TEMPORARY_CACHE
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        *cache = cache.take().or_else(|| Scratch::new().ok());
        // Without one, grading fails as well, and says why.
        cache
            .as_ref()
            .map_or_else(env::temp_dir, |cache| cache.path().to_owned())
    })
}

/// Call it before the program ends. Otherwise the next run removes that folder.
pub fn remove_temporary_cache() {
    *TEMPORARY_CACHE
        .lock()
        .unwrap_or_else(PoisonError::into_inner) = None;
}

pub fn user_data() -> Option<PathBuf> {
    candidates(["XDG_DATA_HOME", "APPDATA"], ".local/share").next()
}

pub fn is_writable(folder: &Path) -> bool {
    fs::create_dir_all(folder).is_ok() && tempfile::tempfile_in(folder).is_ok()
}

fn candidates(variables: [&str; 2], in_home: &str) -> impl Iterator<Item = PathBuf> {
    let named = variables.into_iter().filter_map(env::var_os);
    (named.map(PathBuf::from))
        .chain(env::home_dir().map(|home| home.join(in_home)))
        .filter(|folder| folder.is_absolute())
        .map(|folder| folder.join("sicp-huffman"))
}
