//! Builds `code_tree` and the harness, which every answer is linked with.
//!
//! Each stays in the cache until it is damaged, or its source or the compiler changes.

use std::fs::{self, File};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::diagnostics::Errors;
use super::rustc::{Library, Rustc};
use crate::fingerprint::{hash, stamp_of};
use crate::{Error, Result};
use supervisor::scratch;

/// The name and text of each source file of the harness.
pub const HARNESS: &[(&str, &str)] = &[
    ("lib.rs", include_str!("harness/mod.rs")),
    ("probes.rs", include_str!("harness/probes.rs")),
    ("short_form.rs", include_str!("harness/short_form.rs")),
    ("traced.rs", include_str!("harness/traced.rs")),
    ("word.rs", include_str!("harness/word.rs")),
];
/// The source of the crate that replaces `code_tree` for a trace.
pub const TRACED: &[(&str, &str)] = &[(
    "lib.rs",
    "//! The harness's `code_tree`.\npub use harness::traced::*;",
)];

/// Built from this program's copy of the source, not the learner's.
pub fn code_tree(rustc: &Rustc, cache: &Path) -> Result<Library> {
    let files: Vec<_> = course::files_under("crates/code-tree/src/").collect();
    library("code_tree", &files, &[], rustc, cache)
}

/// The library `name` from `cache`, first built from `files` if it is missing or damaged.
pub fn library(
    name: &str,
    files: &[(&str, &str)],
    uses: &[Library],
    rustc: &Rustc,
    cache: &Path,
) -> Result<Library> {
    let used: Vec<_> = uses.iter().map(|library| stamp_of(&library.rlib)).collect();
    let key = hash((files, used, rustc.toolchain.identity_hash()));
    let folder = cache.join(format!("{name}-{key:016x}"));
    let library = Library::in_folder(name, &folder);
    let checksum = folder.join("checksum");
    let current = || hash(stamp_of(&library.rlib)).to_string();
    let is_intact = || fs::read_to_string(&checksum).is_ok_and(|checksum| checksum == current());
    if is_intact() {
        return Ok(library);
    }

    let _lock = lock_folder(&folder)?;
    if is_intact() {
        return Ok(library);
    }

    (rustc.settings.progress)(&format!("Building {name} (first run only)"));
    for (file, text) in files {
        fs::write(folder.join(file), text).map_err(Error::at(&folder))?;
    }
    let shown_as = format!(
        "--remap-path-prefix={}=crates/{}/src",
        folder.display(),
        name.replace('_', "-")
    );
    // Optimisation level 1 is the highest at which an answer can reuse this crate's generic code.
    let flags = ["-Copt-level=1", "-Coverflow-checks=on", &shown_as];
    rustc
        .compile_library(name, &folder.join("lib.rs"), uses, &folder, &flags)?
        .map_err(|errors| {
            (scratch::ensure_room(&folder)
                .map_err(Error::at(&folder))
                .err())
            .unwrap_or(broken_crate(name, &errors))
        })?;
    fs::write(&checksum, current()).map_err(Error::at(&checksum))?;
    Ok(library)
}

/// Creates and locks `folder`. Without file locks, only this process's threads are kept out.
pub fn lock_folder(folder: &Path) -> Result<(File, Option<MutexGuard<'static, ()>>)> {
    static OWN_THREADS: Mutex<()> = Mutex::new(());
    if !folder.is_dir() {
        let _ = fs::remove_file(folder);
    }
    fs::create_dir_all(folder).map_err(Error::at(folder))?;
    let lock = File::create(folder.join("lock")).map_err(Error::at(folder))?;
    let in_its_place = lock
        .lock()
        .err()
        .map(|_| OWN_THREADS.lock().unwrap_or_else(PoisonError::into_inner));
    Ok((lock, in_its_place))
}

/// The error for one of the grader's own crates that does not compile.
pub fn broken_crate(name: &str, errors: &Errors) -> Error {
    Error::Tool(format!(
        "the grader's own {name} does not compile. Update Rust, or run `start` to restore \
         crates/code-tree.\n\n{}",
        errors.to_plain_text()
    ))
}
