//! Writing files so that a crash leaves the old text or the new one, never half of either.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// The start of a temporary file's name. Some random letters and digits follow it.
const TEMPORARY_PREFIX: &str = ".tmp";
const RANDOM_CHARACTERS: usize = 6;

/// Returns whether `name` has the form of the temporary files that this module writes. Such a file
/// is left behind if the program is killed while it is writing.
pub fn is_temporary_file_name(name: &OsStr) -> bool {
    let random = name
        .to_str()
        .and_then(|it| it.strip_prefix(TEMPORARY_PREFIX));
    random.is_some_and(|it| it.len() == RANDOM_CHARACTERS && it.chars().all(char::is_alphanumeric))
}

/// Atomically creates or replaces the file at `path`, and creates any missing parent folders.
pub fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    write_through_temporary_file(path, contents, 0o666, sync_and_rename)
}

/// Replaces the text of a learner's file, and keeps its permissions and the links to it. That is
/// atomic unless the file [`is_hard_linked`].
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
    write_through_temporary_file(&target, contents, 0o666, |file, path| {
        copy_permissions(path, file.path());
        sync_and_rename(file, path)
    })
}

/// Returns whether the file has a second name, which a rename would leave with the old text.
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

/// Atomically writes a cache file, whose contents can be computed again. Does not wait for the data
/// to reach the disk, and ignores errors.
pub fn cache(path: &Path, contents: &[u8]) {
    let _ = write_through_temporary_file(path, contents, 0o666, |file, path| {
        Ok(file.persist(path).map(drop)?)
    });
}

/// Creates or replaces the executable file at `path`, even while the old program is running.
/// Windows will not replace a running program, so there the old file is first moved to a folder
/// named `replaced`.
pub fn replace_program(path: &Path, contents: &[u8]) -> Result<()> {
    write_through_temporary_file(path, contents, 0o777, |file, path| {
        let aside = path.with_file_name("replaced");
        // Remove the programs that were moved aside earlier. A program that is still running cannot
        // be removed, and stays until a later call.
        let _ = fs::remove_dir_all(&aside);
        if cfg!(windows) && path.exists() {
            fs::create_dir_all(&aside)?;
            fs::rename(path, aside.join(format!("{:x}", fastrand::u64(..))))?;
        }
        sync_and_rename(file, path)
    })
}

/// Returns `path` with this system's separator between all its parts, such as `\` on Windows.
pub fn native(path: &Path) -> PathBuf {
    path.components().collect()
}

/// Writes a new file at `path`, unless a file exists there. An existing file is never overwritten,
/// even if another process creates it during this call.
pub fn create_if_missing(path: &Path, contents: &[u8]) -> Result<()> {
    if path.exists() {
        return Ok(());
    }
    write_through_temporary_file(path, contents, 0o666, |file, path| {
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

/// Reads the bytes of the file at `path`. Returns `None` if there is no such file.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read
            .map(Some)
            .with_context(|| format!("cannot read {}", native(path).display())),
    }
}

/// Flushes the temporary `file` to disk, and renames it to `path` in place of any file there.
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
fn write_through_temporary_file(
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
