//! Temporary folders, and advice for the user when a file cannot be written or run.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Once;

use tempfile::TempDir;

use crate::Error;

/// The start of the name of every temporary folder that this module creates.
const PREFIX: &str = "sicp-huffman-run-";
/// The name of the file in a temporary folder that stays locked while the folder is in use.
const LOCK_FILE_NAME: &str = "in-use";
/// The environment variable that sets where the system keeps temporary files.
const TEMP_FOLDER_VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// A temporary folder that is removed when this value is dropped. If the program is killed before
/// that, a later run removes the folder.
pub struct Scratch {
    // Fields are dropped in order, so the lock file is closed before the folder is removed.
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    /// Creates a new temporary folder. The first call also removes the folders that killed runs
    /// have left behind.
    pub fn new() -> Result<Scratch, Error> {
        static SWEEP: Once = Once::new();
        SWEEP.call_once(remove_abandoned_temp_folders);
        let make = || -> io::Result<Scratch> {
            let folder = TempDir::with_prefix_in(PREFIX, std::path::absolute(env::temp_dir())?)?;
            let mut lock = File::create(folder.path().join(LOCK_FILE_NAME))?;
            // The lock file is written only once it is locked. Other runs leave a folder with an
            // empty lock file alone: it is not locked yet, or its file system has no locks.
            if lock.lock().is_ok() {
                lock.write_all(b"held")?;
            }
            Ok(Scratch {
                _lock: lock,
                folder,
            })
        };
        make().map_err(|cause| {
            Error(format!(
                "cannot make a folder in {}: {cause}\nFree some space there, or set \
                 {TEMP_FOLDER_VARIABLE} to \
                 another folder.",
                env::temp_dir().display()
            ))
        })
    }

    /// Returns the absolute path of the temporary folder.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// Removes the temporary folders of earlier runs whose lock files are no longer locked.
fn remove_abandoned_temp_folders() {
    let entries = fs::read_dir(env::temp_dir())
        .into_iter()
        .flatten()
        .flatten();
    for entry in entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)) {
        let lock = entry.path().join(LOCK_FILE_NAME);
        let was_held = fs::metadata(&lock).is_ok_and(|file| file.len() > 0);
        if was_held && File::open(&lock).is_ok_and(|lock| lock.try_lock().is_ok()) {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

/// Checks that `folder` has room for a compiler's output, by writing a temporary file of 8 MiB.
pub fn ensure_room(folder: &Path) -> io::Result<()> {
    tempfile::tempfile_in(folder)?.write_all(&vec![1; 8 << 20])
}

/// Returns advice to append to an error message about failing to write or to run `path`. The advice
/// starts with a line break. Returns an empty string if there is no advice for `cause`.
pub fn remedy(path: &Path, cause: &io::Error) -> String {
    let is_ours = path.to_string_lossy().contains(PREFIX);
    let advice = match cause.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "Free some space",
        ErrorKind::FileTooLarge => "Raise the limit on the size of a file",
        ErrorKind::PermissionDenied if is_ours => {
            "Let programs run from the temporary folder, which may be mounted noexec"
        }
        _ => return String::new(),
    };
    if is_ours {
        format!("\n{advice}, or set {TEMP_FOLDER_VARIABLE} to another folder.")
    } else {
        format!("\n{advice}.")
    }
}
