//! Generates `files.rs`, the list of course files that the library embeds with `include_str!`.
//!
//! A published crate cannot reach the other crates through `../`. So each exercise crate, and
//! `code-tree`, tells this script where its folder is through Cargo's `links` metadata.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The files and folders that are embedded from each exercise crate and from `code-tree`.
const EMBEDDED_PATHS: [&str; 6] = [
    "README.md",
    "hints.md",
    "lesson.md",
    "starter.rs",
    "src",
    "tests",
];

fn main() -> io::Result<()> {
    let here = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets this"));
    let mut files = Vec::new();
    collect_include_str_lines("study", &here.join("study"), &mut files)?;

    let packaged_lock = here.join("Cargo.lock");
    let lock = if packaged_lock.exists() {
        packaged_lock
    } else {
        here.join("../../Cargo.lock")
    };
    collect_include_str_lines("Cargo.lock", &lock, &mut files)?;

    for (key, folder) in env::vars_os() {
        let Some(name) = key.to_str().and_then(crate_name_from_env_key) else {
            continue;
        };
        for part in EMBEDDED_PATHS {
            let path = Path::new(&folder).join(part);
            collect_include_str_lines(&format!("crates/{name}/{part}"), &path, &mut files)?;
        }
    }

    files.sort();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets this"));
    fs::write(out.join("files.rs"), format!("&[{}]", files.concat()))
}

/// Returns the crate's name from the name of an environment variable that holds a crate's folder.
/// For example, `DEP_EX2_69_COURSE_DIR` gives `ex2_69`. Returns `None` for any other variable.
fn crate_name_from_env_key(key: &str) -> Option<String> {
    let name = key.strip_prefix("DEP_")?.strip_suffix("_COURSE_DIR")?;
    Some(name.to_lowercase().replace("code_tree", "code-tree"))
}

/// Adds to `files` one line of Rust code, `(name, include_str!(path))`, for each course file at or
/// under `path`. For a file inside a folder, the file's relative path is appended to `name`.
fn collect_include_str_lines(name: &str, path: &Path, files: &mut Vec<String>) -> io::Result<()> {
    if !path.exists() {
        return Ok(());
    }
    println!("cargo::rerun-if-changed={}", path.display());
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            let entry = entry?;
            let name = format!("{name}/{}", entry.file_name().display());
            collect_include_str_lines(&name, &entry.path(), files)?;
        }
    } else if has_embeddable_extension(path) {
        files.push(format!("({name:?}, include_str!({path:?})),\n"));
    }
    Ok(())
}

/// Returns whether `path` has the extension of a file that should be embedded. This check leaves
/// out editors' temporary files and snapshots that are waiting for review.
fn has_embeddable_extension(path: &Path) -> bool {
    let kinds = [
        "rs", "scm", "js", "json", "md", "snap", "toml", "lock", "txt", "yaml",
    ];
    path.extension()
        .is_some_and(|found| kinds.iter().any(|kind| found == *kind))
}
