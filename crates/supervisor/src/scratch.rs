//! Temporary folders, and what to say when the machine cannot provide one.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Once;

use tempfile::TempDir;

use crate::Error;

const PREFIX: &str = "sicp-huffman-run-";
const LOCK: &str = "in-use";
const VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// A folder that goes away when it is dropped or, if we are killed first, during the next run.
pub struct Scratch {
    // Before the folder, so that it is closed first.
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    /// Makes an empty one.
    pub fn new() -> Result<Scratch, Error> {
        static SWEEP: Once = Once::new();
        SWEEP.call_once(remove_abandoned);
        let make = || -> io::Result<Scratch> {
            let folder = TempDir::with_prefix_in(PREFIX, std::path::absolute(env::temp_dir())?)?;
            let mut lock = File::create(folder.path().join(LOCK))?;
            // An empty lock is one that is not held yet, or on a file system that has no locks.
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
                "cannot make a folder in {}: {cause}\nFree some space there, or set {VARIABLE} to \
                 another folder.",
                env::temp_dir().display()
            ))
        })
    }

    /// Where it is.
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
        let lock = entry.path().join(LOCK);
        let was_held = fs::metadata(&lock).is_ok_and(|file| file.len() > 0);
        if was_held && File::open(&lock).is_ok_and(|lock| lock.try_lock().is_ok()) {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

/// Fails unless `folder` has room for what a compiler writes.
pub fn ensure_room(folder: &Path) -> io::Result<()> {
    tempfile::tempfile_in(folder)?.write_all(&vec![1; 8 << 20])
}

/// A line of advice on failing to write or to run `path`, or nothing.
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
        format!("\n{advice}, or set {VARIABLE} to another folder.")
    } else {
        format!("\n{advice}.")
    }
}
