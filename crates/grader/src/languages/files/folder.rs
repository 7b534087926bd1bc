//! Lists a learner's files, and finds the one that a `load` or an `import` refers to.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{lowercase_extension, prose};
use crate::fingerprint::{Stamp, stamp_of};
use crate::{Error, Result, languages};

/// Build tools create these, so they are not searched.
const GENERATED_FOLDERS: [&str; 3] = ["node_modules", "target", "compiled"];

/// A listing of the files that may hold code.
#[derive(Default, PartialEq)]
pub struct Folder {
    /// The path that the user gave. `None` in the default, empty listing.
    pub opened_by: Option<PathBuf>,
    root: PathBuf,
    pub files: Vec<PathBuf>,
    /// One for each of the `files`, to tell later which have been saved since.
    stamps: Vec<Stamp>,
}

impl Folder {
    /// Lists a folder with its subfolders, or the files beside a file.
    pub fn near(path: &Path) -> Result<Folder> {
        let (root, depth) = if fs::metadata(path).map_err(Error::at(path))?.is_dir() {
            (path, usize::MAX)
        } else {
            (path.parent().unwrap_or(path), 1)
        };
        let is_visible = |entry: &DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || !(name.starts_with('.') || GENERATED_FOLDERS.contains(&&*name))
        };
        let may_have_code = |file: &PathBuf| {
            let kind = lowercase_extension(file);
            let is_source = languages::by_extension(file).is_some();
            // A file named `2.69` has no real extension, though `69` looks like one.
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
            stamps: files.iter().map(|file| stamp_of(file)).collect(),
            files,
        })
    }

    /// The latest of the files that are new or have changed since `earlier`.
    pub fn newest_since(&self, earlier: &Folder) -> Option<PathBuf> {
        let before: HashSet<_> = earlier.stamps.iter().zip(&earlier.files).collect();
        let all = self.stamps.iter().zip(&self.files);
        let (_, file) = all.filter(|now| !before.contains(now)).max()?;
        Some(file.clone())
    }

    /// `file` relative to the learner's folder, or unchanged if it is outside.
    pub fn relative_path<'p>(&self, file: &'p Path) -> &'p Path {
        file.strip_prefix(&self.root).unwrap_or(file)
    }

    /// Finds the file that `from` loads as `written`, which may be meant for another machine.
    ///
    /// If `ch2/lib/tree.scm` is not found, tries `lib/tree.scm` and then `tree.scm`, also with the
    /// `extensions`. The last resort is the nearest listed file of that name.
    pub fn resolve_load(&self, written: &str, from: &Path, extensions: &[&str]) -> Option<PathBuf> {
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
            .or_else(|| self.nearest(parts.last()?, from, extensions))
    }

    /// The other listed file called `name` that shares the most leading folders with `from`.
    fn nearest(&self, name: &str, from: &Path, extensions: &[&str]) -> Option<PathBuf> {
        // Ignore the extension, which changes when a file is ported to another dialect or compiled.
        let name = if extensions.contains(&&*lowercase_extension(name.as_ref())) {
            Path::new(name).file_stem()?
        } else {
            name.as_ref()
        };
        let is_named = |file: &&PathBuf| {
            extensions.contains(&&*lowercase_extension(file))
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

/// Whether two paths lead to the same existing file, following symbolic links.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}
