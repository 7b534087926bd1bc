//! The files that the user pointed at, and finding one of them by a path that may be stale.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{extension, prose};
use crate::fingerprint::{Stamp, stamp};
use crate::{Error, Result, languages};

/// What tools put into a folder.
const NOT_THE_LEARNERS: [&str; 3] = ["node_modules", "target", "compiled"];

#[derive(Default, PartialEq)]
pub struct Folder {
    /// The path that the user gave.
    pub opened_by: Option<PathBuf>,
    root: PathBuf,
    pub files: Vec<PathBuf>,
    /// One for each file.
    stamps: Vec<Stamp>,
}

impl Folder {
    /// All of a folder, or just what lies beside a file.
    pub fn around(path: &Path) -> Result<Folder> {
        let (root, depth) = if fs::metadata(path).map_err(Error::at(path))?.is_dir() {
            (path, usize::MAX)
        } else {
            (path.parent().unwrap_or(path), 1)
        };
        let is_visible = |entry: &DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || !(name.starts_with('.') || NOT_THE_LEARNERS.contains(&&*name))
        };
        let may_have_code = |file: &PathBuf| {
            let kind = extension(file);
            let is_source = languages::of_source(file).is_some();
            // `2.69` is a name with no extension.
            let is_number = kind.bytes().all(|byte| byte.is_ascii_digit());
            (is_source || is_number || prose::EXTENSIONS.contains(&&*kind)) && file.is_file()
        };
        let start = if root.as_os_str().is_empty() {
            Path::new(".")
        } else {
            root
        };
        let entries = WalkDir::new(start)
            .max_depth(depth)
            .sort_by_file_name()
            .into_iter();
        let files = entries
            .filter_entry(is_visible)
            .flatten()
            .map(DirEntry::into_path);
        let files: Vec<_> = files.filter(may_have_code).collect();
        Ok(Folder {
            opened_by: Some(path.to_owned()),
            root: root.to_owned(),
            stamps: files.iter().map(|file| stamp(file)).collect(),
            files,
        })
    }

    pub fn last_saved_since(&self, earlier: &Folder) -> Option<PathBuf> {
        let before: HashSet<_> = earlier.stamps.iter().zip(&earlier.files).collect();
        let all = self.stamps.iter().zip(&self.files);
        let (_, file) = all.filter(|now| !before.contains(now)).max()?;
        Some(file.clone())
    }

    /// The part of a path that the learner chose.
    pub fn name_of<'p>(&self, file: &'p Path) -> &'p Path {
        file.strip_prefix(&self.root).unwrap_or(file)
    }

    /// The file that `from` means by `written`. That may be a path on another machine, or from
    /// another folder, so ever shorter ends of it are tried, ever further up.
    pub fn resolve(&self, written: &str, from: &Path, extensions: &[&str]) -> Option<PathBuf> {
        let parts: Vec<&str> = written
            .split(['/', '\\'])
            .filter(|part| !part.is_empty())
            .collect();
        let home = from.parent()?;
        let folders = [
            home.to_owned(),
            home.join(".."),
            home.join("../.."),
            self.root.clone(),
        ];
        let ends = (0..parts.len()).map(|start| parts[start..].iter().collect::<PathBuf>());
        let mut paths = [home.join(written)]
            .into_iter()
            .chain(ends.flat_map(|end| folders.each_ref().map(|folder| folder.join(&end))));
        let existing = |path: PathBuf| {
            let spellings = |kind| {
                [
                    path.with_added_extension(kind),
                    path.join("index").with_extension(kind),
                ]
            };
            let extended: Vec<PathBuf> = extensions.iter().flat_map(spellings).collect();
            [path]
                .into_iter()
                .chain(extended)
                .find(|file| file.is_file() && !is_same_file(file, from))
        };
        paths
            .find_map(existing)
            .or_else(|| self.nearest_named(parts.last()?, from, extensions))
    }

    fn nearest_named(&self, name: &str, from: &Path, extensions: &[&str]) -> Option<PathBuf> {
        // A file keeps its name when it is moved to another dialect, or is compiled.
        let name = if extensions.contains(&&*extension(name.as_ref())) {
            Path::new(name).file_stem()?
        } else {
            name.as_ref()
        };
        let is_named = |file: &&PathBuf| {
            extensions.contains(&&*extension(file))
                && [file.file_name(), file.file_stem()]
                    .into_iter()
                    .flatten()
                    .any(|own| own.eq_ignore_ascii_case(name))
        };
        let shared = |file: &&PathBuf| {
            file.components()
                .zip(from.components())
                .take_while(|(a, b)| a == b)
                .count()
        };
        let others = self
            .files
            .iter()
            .filter(is_named)
            .filter(|file| !is_same_file(file, from));
        others.rev().max_by_key(shared).cloned()
    }
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}
