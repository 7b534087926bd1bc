//! Replacing a file in a study folder without losing what it held.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};

use crate::{File, files};

/// Replaces files, and keeps their old contents in one numbered folder under `backups`.
pub struct Backup<'a> {
    root: &'a Path,
    folder: Option<PathBuf>,
}

impl<'a> Backup<'a> {
    /// Prepares backups in the study folder `root`. Nothing is written yet.
    pub fn new(root: &'a Path) -> Self {
        Backup { root, folder: None }
    }

    /// Writes `file`. If other text was there, backs it up first and returns the copy's path.
    pub fn replace(&mut self, file: &File) -> Result<Option<PathBuf>> {
        self.write(file, files::replace)
    }

    /// Like [`Self::replace`], but for an answer: it keeps the file's links and permissions.
    pub fn rewrite(&mut self, file: &File) -> Result<Option<PathBuf>> {
        self.write(file, files::rewrite)
    }

    fn write(
        &mut self,
        file: &File,
        write: fn(&Path, &[u8]) -> Result<()>,
    ) -> Result<Option<PathBuf>> {
        let path = self.root.join(&file.path);
        let kept_at = match files::read(&path)? {
            Some(old) if file.has_same_text_as(&old) => return Ok(None),
            Some(old) => {
                let copy = files::native(&self.folder()?.join(&file.path));
                files::replace(&copy, &old)?;
                files::copy_permissions(&path, &copy);
                Some(copy)
            }
            None => None,
        };
        write(&path, file.text.as_bytes())?;
        Ok(kept_at)
    }

    /// Made on the first call.
    fn folder(&mut self) -> Result<&Path> {
        let folder = match self.folder.take() {
            Some(folder) => folder,
            None => {
                let backups = self.root.join("backups");
                numbered_folder(&backups)
                    .with_context(|| format!("cannot make a backup in {}", backups.display()))?
            }
        };
        Ok(self.folder.insert(folder))
    }
}

/// Uses the lowest free number from 1 up.
fn numbered_folder(parent: &Path) -> io::Result<PathBuf> {
    fs::create_dir_all(parent)?;
    let mut number = 1;
    loop {
        let folder = parent.join(number.to_string());
        match fs::create_dir(&folder) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            made => return made.map(|()| folder),
        }
    }
}
