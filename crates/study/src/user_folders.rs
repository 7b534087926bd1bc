//! Finding this program's cache folder and data folder for the current user.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use supervisor::Scratch;

/// The temporary folder that serves as the cache if the user has no writable cache folder.
static TEMPORARY_CACHE: Mutex<Option<Scratch>> = Mutex::new(None);

/// Returns the user's cache folder for this program, which is used outside a study folder or
/// checkout. If the user has no writable cache folder, returns a temporary folder.
pub fn user_cache() -> PathBuf {
    let mut own = candidate_cache_or_data_folders(["XDG_CACHE_HOME", "LOCALAPPDATA"], ".cache");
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

/// Removes the temporary folder that [`user_cache`] made, if it made one. Call this function before
/// the program ends, or else the folder stays until a later run removes it.
pub fn remove_temporary_cache() {
    *TEMPORARY_CACHE
        .lock()
        .unwrap_or_else(PoisonError::into_inner) = None;
}

/// Returns the user's data folder for this program, such as `~/.local/share/sicp-huffman`.
pub fn user_data_folder() -> Option<PathBuf> {
    candidate_cache_or_data_folders(["XDG_DATA_HOME", "APPDATA"], ".local/share").next()
}

/// Creates `folder` if it is missing, and returns whether a file can be created in it.
pub fn is_writable(folder: &Path) -> bool {
    fs::create_dir_all(folder).is_ok() && tempfile::tempfile_in(folder).is_ok()
}

/// Returns the possible locations of a `sicp-huffman` folder, best first: under the folder that
/// each environment variable names, and then under `in_home` in the home folder.
fn candidate_cache_or_data_folders(
    variables: [&str; 2],
    in_home: &str,
) -> impl Iterator<Item = PathBuf> {
    let named = variables.into_iter().filter_map(env::var_os);
    (named.map(PathBuf::from))
        .chain(env::home_dir().map(|home| home.join(in_home)))
        .filter(|folder| folder.is_absolute())
        .map(|folder| folder.join("sicp-huffman"))
}
