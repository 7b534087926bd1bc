//! Writing files so that a crash leaves the old text or the new one, never half of either.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// Random letters and digits follow it.
const TEMPORARY_PREFIX: &str = ".tmp";
const RANDOM_CHARACTERS: usize = 6;

/// Whether `name` looks like our temporary files, which a killed program leaves behind.
pub fn is_temporary_file_name(name: &OsStr) -> bool {
    let random = name
        .to_str()
        .and_then(|it| it.strip_prefix(TEMPORARY_PREFIX));
    random.is_some_and(|it| it.len() == RANDOM_CHARACTERS && it.chars().all(char::is_alphanumeric))
}

/// Atomically creates or replaces a file, and any missing parent folders.
pub fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    write_atomic(path, contents, 0o666, sync_and_rename)
}

/// Replaces a learner's file, keeping its permissions and links. Atomic unless [`is_hard_linked`].
pub(crate) fn rewrite(path: &Path, contents: &[u8]) -> Result<()> {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let links = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
    let target = links.last().unwrap_or_default();
    if is_hard_linked(&target) {
        let attempt = || {
            let mut file = fs::File::create(&target)?;
            file.write_all(contents)?;
            file.sync_all()
        };
        return attempt().with_context(|| format!("cannot write {}", native(path).display()));
    }
    write_atomic(&target, contents, 0o666, |file, path| {
        copy_permissions(path, file.path());
        sync_and_rename(file, path)
    })
}

/// A rename would leave the file's second name with the old text.
pub(crate) fn is_hard_linked(path: &Path) -> bool {
    #[cfg(unix)]
    let count = |file: fs::Metadata| std::os::unix::fs::MetadataExt::nlink(&file);
    #[cfg(not(unix))]
    let count = |_| 1;
    fs::metadata(path).map_or(1, count) > 1
}

/// Ignores errors, because some file systems have no permissions.
pub(crate) fn copy_permissions(from: &Path, to: &Path) {
    let _ = fs::metadata(from).and_then(|old| fs::set_permissions(to, old.permissions()));
}

/// Removes the temporary files in `folder` whose contents `is_ours` accepts.
pub(crate) fn remove_temporary(folder: &Path, is_ours: impl Fn(&[u8]) -> bool) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_temporary_file_name(&entry.file_name())
            && entry.file_type().is_ok_and(|it| it.is_file())
            && fs::read(entry.path()).is_ok_and(|contents| is_ours(&contents))
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Atomically writes a cache file, without waiting for the disk. Ignores errors.
pub fn cache(path: &Path, contents: &[u8]) {
    let _ = write_atomic(path, contents, 0o666, |file, path| {
        Ok(file.persist(path).map(drop)?)
    });
}

/// Writes an executable, even while it runs. On Windows, the old one first moves to `replaced`.
pub fn replace_program(path: &Path, contents: &[u8]) -> Result<()> {
    write_atomic(path, contents, 0o777, |file, path| {
        let aside = path.with_file_name("replaced");
        // A program that is still running cannot be removed, and stays until a later call.
        let _ = fs::remove_dir_all(&aside);
        if cfg!(windows) && path.exists() {
            fs::create_dir_all(&aside)?;
            fs::rename(path, aside.join(format!("{:x}", fastrand::u64(..))))?;
        }
        sync_and_rename(file, path)
    })
}

/// `path` with this system's separator throughout.
pub fn native(path: &Path) -> PathBuf {
    path.components().collect()
}

/// Never overwrites a file, even one that another process creates meanwhile.
pub fn create_if_missing(path: &Path, contents: &[u8]) -> Result<()> {
    if path.exists() {
        return Ok(());
    }
    write_atomic(path, contents, 0o666, |file, path| {
        file.as_file().sync_all()?;
        match file.persist_noclobber(path) {
            Err(refused) if refused.error.kind() != io::ErrorKind::AlreadyExists => {
                // The file system may have no hard links, so the name is reserved first.
                fs::File::create_new(path)?;
                sync_and_rename(refused.file, path)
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

fn sync_and_rename(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.as_file().sync_all()?;
    file.persist(path)?;
    // A rename changes the folder, so sync the folder too. Not every system can do that.
    let _ = path
        .parent()
        .map(|folder| fs::File::open(folder)?.sync_all());
    Ok(())
}

#[cfg_attr(
    not(unix),
    expect(unused_variables, reason = "only Unix has file modes")
)]
fn write_atomic(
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
