//! Writing files so that a crash leaves the old text or the new one, never half of either.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

pub fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    write(path, contents, 0o666, overwrite)
}

pub fn replace_program(path: &Path, contents: &[u8]) -> Result<()> {
    write(path, contents, 0o777, overwrite)
}

/// Leaves a file that exists alone, even one that appears at the last moment.
pub fn create_if_missing(path: &Path, contents: &[u8]) -> Result<()> {
    write(path, contents, 0o666, |file, path| {
        match file.persist_noclobber(path) {
            Err(refused) if refused.error.kind() != io::ErrorKind::AlreadyExists => {
                Err(refused.error)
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
            .with_context(|| format!("cannot read {}", path.display())),
    }
}

fn overwrite(file: NamedTempFile, path: &Path) -> io::Result<()> {
    file.persist(path)?;
    Ok(())
}

#[cfg_attr(
    not(unix),
    expect(unused_variables, unused_mut, reason = "only Unix has file modes")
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
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
        let mut file = builder.tempfile_in(folder)?;
        file.write_all(contents)?;
        put_in_place(file, path)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}
