//! The crates that every answer is linked with: built once, and kept until they are damaged or
//! the compiler changes.

use std::fs;
use std::path::Path;

use super::diagnostics::plain;
use super::rustc::{Library, Rustc};
use super::stamp::{hash, stamp};
use crate::{Error, Result, scratch};

/// The course's own `code-tree`.
pub fn code_tree(rustc: &Rustc, cache: &Path) -> Result<Library> {
    let files = Vec::from_iter(course::files_under("crates/code-tree/src/"));
    cached("code_tree", &files, &[], rustc, cache)
}

/// The harness, for this build of `code-tree`.
pub fn harness(code_tree: &Library, rustc: &Rustc, cache: &Path) -> Result<Library> {
    let files = [
        ("lib.rs", include_str!("harness/mod.rs")),
        ("watched.rs", include_str!("harness/watched.rs")),
        ("word.rs", include_str!("harness/word.rs")),
    ];
    cached(
        "harness",
        &files,
        std::slice::from_ref(code_tree),
        rustc,
        cache,
    )
}

/// The harness's own `code_tree`, as a crate.
pub fn watched(
    code_tree: &Library,
    harness: &Library,
    rustc: &Rustc,
    cache: &Path,
) -> Result<Library> {
    let files = [("lib.rs", "pub use harness::watched::*;")];
    let uses = [code_tree.clone(), harness.clone()];
    cached("replay", &files, &uses, rustc, cache)
}

fn cached(
    name: &str,
    files: &[(&str, &str)],
    uses: &[Library],
    rustc: &Rustc,
    cache: &Path,
) -> Result<Library> {
    let used: Vec<_> = uses.iter().map(|library| stamp(&library.rlib)).collect();
    let key = hash((files, used, rustc.toolchain.identity()));
    let folder = cache.join(format!("{name}-{key}"));
    let library = Library::at(name, &folder);
    let seal = folder.join("seal");
    let is_intact = || fs::read_to_string(&seal).is_ok_and(|seal| seal == stamp(&library.rlib));
    if is_intact() {
        return Ok(library);
    }

    // Another run may be building it at this moment.
    if !folder.is_dir() {
        let _ = fs::remove_file(&folder);
    }
    fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
    let lock = fs::File::create(folder.join("lock")).map_err(Error::at(&folder))?;
    lock.lock().map_err(Error::at(&folder))?;
    if is_intact() {
        return Ok(library);
    }

    (rustc.settings.progress)(&format!("Building {name}, this once"));
    for (file, text) in files {
        fs::write(folder.join(file), text).map_err(Error::at(&folder))?;
    }
    let shown_as = format!(
        "--remap-path-prefix={}=crates/{}/src",
        folder.display(),
        name.replace('_', "-")
    );
    // Level 1 is the highest at which the answer can reuse this crate's generic code.
    let flags = ["-Copt-level=1", "-Coverflow-checks=on", &shown_as];
    rustc
        .library(name, &folder.join("lib.rs"), uses, &folder, &flags)?
        .map_err(|message| {
            scratch::ensure_room(&folder).err().unwrap_or(Error::Tool(format!(
                "the grader's own {name} does not compile. Update Rust, or run `start` to restore \
             crates/code-tree.\n\n{}",
                plain(&message)
            )))
        })?;
    fs::write(&seal, stamp(&library.rlib)).map_err(Error::at(&seal))?;
    Ok(library)
}
