//! Writing files so that a crash leaves the old text or the new one, never half of either.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// The name of a temporary file is this prefix, followed by some random letters and digits.
const TEMPORARY_PREFIX: &str = ".tmp";
const RANDOM_CHARACTERS: usize = 6;

/// Returns whether `name` has the form of the temporary files that this module writes. Such a file
/// is left behind if the program is killed while it is writing.
pub fn is_temporary(name: &OsStr) -> bool {
    let random = name
        .to_str()
        .and_then(|it| it.strip_prefix(TEMPORARY_PREFIX));
    random.is_some_and(|it| it.len() == RANDOM_CHARACTERS && it.chars().all(char::is_alphanumeric))
}

/// Writes a file, and any folders above it.
pub fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    write(path, contents, 0o666, overwrite)
}

/// For what can be made again: it does not wait for the disk, and failing costs only time.
pub fn cache(path: &Path, contents: &[u8]) {
    let _ = write(path, contents, 0o666, |file, path| {
        Ok(file.persist(path).map(drop)?)
    });
}

/// Windows will not replace a program that is running, but lets it be moved aside.
pub fn replace_program(path: &Path, contents: &[u8]) -> Result<()> {
    write(path, contents, 0o777, |file, path| {
        let aside = path.with_file_name("replaced");
        // Those that still run stay until the next time.
        let _ = fs::remove_dir_all(&aside);
        if cfg!(windows) && path.exists() {
            fs::create_dir_all(&aside)?;
            fs::rename(path, aside.join(format!("{:x}", fastrand::u64(..))))?;
        }
        overwrite(file, path)
    })
}

/// With this system's separator throughout.
pub fn native(path: &Path) -> PathBuf {
    path.components().collect()
}

/// Leaves a file that exists alone, even one that appears at the last moment.
pub fn create_if_missing(path: &Path, contents: &[u8]) -> Result<()> {
    if path.exists() {
        return Ok(());
    }
    write(path, contents, 0o666, |file, path| {
        file.as_file().sync_all()?;
        match file.persist_noclobber(path) {
            Err(refused) if refused.error.kind() != io::ErrorKind::AlreadyExists => {
                // The file system may have no hard links, so the name is reserved first.
                fs::File::create_new(path)?;
                overwrite(refused.file, path)
            }
            _ => Ok(()),
        }
    })
}

/// `None` if there is no such file.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read
            .map(Some)
            .with_context(|| format!("cannot read {}", native(path).display())),
    }
}

fn overwrite(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.as_file().sync_all()?;
    file.persist(path)?;
    // The new name is part of the folder. Not every system can sync one.
    let _ = path
        .parent()
        .map(|folder| fs::File::open(folder)?.sync_all());
    Ok(())
}

#[cfg_attr(
    not(unix),
    expect(unused_variables, reason = "only Unix has file modes")
)]
fn write(
    path: &Path,
    contents: &[u8],
    mode: u32,
    put_in_place: fn(NamedTempFile, &Path) -> io::Result<()>,
) -> Result<()> {
    let attempt = || {
        let folder = path.parent().unwrap_or(path);
        fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        builder
            .prefix(TEMPORARY_PREFIX)
            .rand_bytes(RANDOM_CHARACTERS);
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
        let mut file = builder.tempfile_in(folder)?;
        file.write_all(contents)?;
        put_in_place(file, path)
    };
    attempt().with_context(|| format!("cannot write {}", native(path).display()))
}
