//! Builds the crates that every answer is linked with: `code_tree` and the harness. Each is built
//! once, and stays in the cache until it is damaged, or its source or the compiler changes.

use std::fs::{self, File};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::diagnostics::Errors;
use super::rustc::{Library, Rustc};
use crate::fingerprint::{hash, modified_time_and_size};
use crate::{Error, Result};
use supervisor::scratch;

/// The name and the text of each source file of the harness. That is the crate which is linked to a
/// learner's Rust answer, calls it on the grader's inputs, and prints the results.
pub const HARNESS: &[(&str, &str)] = &[
    ("lib.rs", include_str!("harness/mod.rs")),
    ("probes.rs", include_str!("harness/probes.rs")),
    ("short_form.rs", include_str!("harness/short_form.rs")),
    ("traced.rs", include_str!("harness/traced.rs")),
    ("word.rs", include_str!("harness/word.rs")),
];
/// The name and the text of the only source file of the `traced` crate. That crate replaces
/// `code_tree` when the grader records an answer's calls of functions such as `left_branch`.
pub const TRACED: &[(&str, &str)] = &[(
    "lib.rs",
    "//! The harness's `code_tree`.\npub use harness::traced::*;",
)];

/// Returns the compiled `code_tree` library, and builds it if it is not in `cache`. Its source is
/// the copy inside this program, not the learner's copy.
pub fn get_or_build_code_tree_crate(rustc: &Rustc, cache: &Path) -> Result<Library> {
    let files: Vec<_> = course::files_under("crates/code-tree/src/").collect();
    build_or_reuse_cached_library("code_tree", &files, &[], rustc, cache)
}

/// Returns the compiled library `name` from `cache`. If it is missing or damaged, it is first built
/// from `files` (names and texts), with `uses` as its dependencies.
pub fn build_or_reuse_cached_library(
    name: &str,
    files: &[(&str, &str)],
    uses: &[Library],
    rustc: &Rustc,
    cache: &Path,
) -> Result<Library> {
    let used: Vec<_> = uses
        .iter()
        .map(|library| modified_time_and_size(&library.rlib))
        .collect();
    let key = hash((files, used, rustc.toolchain.identity_hash()));
    let folder = cache.join(format!("{name}-{key:016x}"));
    let library = Library::in_folder(name, &folder);
    let checksum = folder.join("checksum");
    let current = || hash(modified_time_and_size(&library.rlib)).to_string();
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
            .unwrap_or(error_for_broken_grader_crate(name, &errors))
        })?;
    fs::write(&checksum, current()).map_err(Error::at(&checksum))?;
    Ok(library)
}

/// Creates `folder` if needed, waits until nothing else is building in it, and locks it until the
/// result is dropped. On a file system without locks, only this process's threads are kept out.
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

/// Returns the error to report when `name`, one of the grader's own crates that are linked to an
/// answer (such as `code_tree` or `harness`), does not compile.
pub fn error_for_broken_grader_crate(name: &str, errors: &Errors) -> Error {
    Error::Tool(format!(
        "the grader's own {name} does not compile. Update Rust, or run `start` to restore \
         crates/code-tree.\n\n{}",
        errors.to_plain_text()
    ))
}
