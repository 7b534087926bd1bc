//! Replacing a file in a study folder without losing what it held.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};

use crate::{File, files};

/// One command's backups. They share a numbered folder, which is made when the first is needed.
pub struct Backup<'a> {
    root: &'a Path,
    folder: Option<PathBuf>,
}

impl<'a> Backup<'a> {
    /// For the study folder at `root`.
    pub fn new(root: &'a Path) -> Self {
        Backup { root, folder: None }
    }

    /// Writes `file`. If something else was there, says where that is now.
    pub fn replace(&mut self, file: &File) -> Result<Option<PathBuf>> {
        let path = self.root.join(&file.path);
        let kept_at = match files::read(&path)? {
            Some(old) if file.is_in(&old) => return Ok(None),
            Some(old) => {
                let copy = files::native(&self.folder()?.join(&file.path));
                files::replace(&copy, &old)?;
                Some(copy)
            }
            None => None,
        };
        files::replace(&path, file.text.as_bytes())?;
        Ok(kept_at)
    }

    fn folder(&mut self) -> Result<&Path> {
        let folder = match self.folder.take() {
            Some(folder) => folder,
            None => {
                let backups = self.root.join("backups");
                unused_folder(&backups)
                    .with_context(|| format!("cannot make a backup in {}", backups.display()))?
            }
        };
        Ok(self.folder.insert(folder))
    }
}

fn unused_folder(parent: &Path) -> io::Result<PathBuf> {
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
