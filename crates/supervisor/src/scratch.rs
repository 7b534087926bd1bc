//! Temporary folders, and advice for the user when a file cannot be written or run.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Once;

use tempfile::TempDir;

use crate::Error;

const PREFIX: &str = "sicp-huffman-run-";
/// Stays locked while its folder is in use.
const LOCK_FILE: &str = "in-use";
const TEMP_VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// A temporary folder, removed when it is dropped or, if we are killed, by a later run.
pub struct Scratch {
    // Fields are dropped in order, so the lock file is closed before the folder is removed.
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    /// The first call also removes the folders that killed runs have left behind.
    pub fn new() -> Result<Scratch, Error> {
        static SWEEP: Once = Once::new();
        SWEEP.call_once(remove_abandoned);
        let make = || -> io::Result<Scratch> {
            let folder = TempDir::with_prefix_in(PREFIX, std::path::absolute(env::temp_dir())?)?;
            let mut lock = File::create(folder.path().join(LOCK_FILE))?;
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
                 {TEMP_VARIABLE} to another folder.",
                env::temp_dir().display()
            ))
        })
    }

    /// The folder's absolute path.
    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

fn remove_abandoned() {
    let entries = fs::read_dir(env::temp_dir())
        .into_iter()
        .flatten()
        .flatten();
    for entry in entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)) {
        let lock = entry.path().join(LOCK_FILE);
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

/// Advice on failing to write or run `path`. It starts with a line break, or is empty.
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
        format!("\n{advice}, or set {TEMP_VARIABLE} to another folder.")
    } else {
        format!("\n{advice}.")
    }
}
