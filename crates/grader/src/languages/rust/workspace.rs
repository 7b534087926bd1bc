//! The Cargo workspace that Rust answers are built in.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use walkdir::WalkDir;

use super::plan::BuildMethod;
use super::toolchain::Toolchain;
use crate::languages::files;
use crate::{Exercise, Result};

/// A function that tells whether an exercise's crate must be built by Cargo and not by `rustc`
/// alone.
type NeedsCargo = dyn Fn(&Exercise) -> bool + Send + Sync;

/// A Cargo workspace that has a crate for each exercise, in which Rust answers are built.
#[derive(Clone)]
pub struct Workspace {
    /// The workspace's root folder. The compiler runs here, so relative paths start from here.
    pub(crate) root: PathBuf,
    /// A function that tells which exercises must be built by Cargo and not by `rustc` alone. It is
    /// `None` for the stand-in workspace that is used for answers outside any Cargo workspace.
    needs_cargo: Option<Arc<NeedsCargo>>,
    toolchain: Arc<Mutex<Option<Toolchain>>>,
}

impl Workspace {
    /// Describes the workspace at `root`. `needs_cargo` must return true for an exercise whose
    /// crate has added dependencies or settings. Other answers are built by `rustc` alone, which is
    /// faster.
    pub fn new(
        root: &Path,
        needs_cargo: impl Fn(&Exercise) -> bool + Send + Sync + 'static,
    ) -> Workspace {
        Workspace {
            needs_cargo: Some(Arc::new(needs_cargo)),
            ..Workspace::backed_by_worked_solutions(root)
        }
    }

    /// Returns whether `file` has the extension of a Rust source file, `.rs`.
    pub fn builds(file: &Path) -> bool {
        files::lowercase_extension(file) == "rs"
    }

    /// Creates a stand-in workspace for a learner's file that is in no Cargo workspace. If the file
    /// calls earlier exercises, it gets this project's own solutions to them. Relative paths start
    /// from `root`.
    pub(crate) fn backed_by_worked_solutions(root: &Path) -> Workspace {
        Workspace {
            root: root.to_owned(),
            needs_cargo: None,
            toolchain: Arc::default(),
        }
    }

    /// Returns whether this is a real Cargo workspace with a crate for each exercise. It is false
    /// for the stand-in that is used for answers outside any workspace.
    pub(crate) fn has_exercise_crates(&self) -> bool {
        self.needs_cargo.is_some()
    }

    pub(super) fn choose_build_method(&self, exercise: &Exercise) -> BuildMethod {
        match &self.needs_cargo {
            None => BuildMethod::OnWorkedSolutions,
            Some(needs_cargo) if needs_cargo(exercise) => BuildMethod::Cargo,
            Some(_) => BuildMethod::Direct,
        }
    }

    /// Returns the toolchain that Cargo would use in this workspace. It is looked up on the first
    /// call, and then remembered.
    pub(crate) fn toolchain(&self, cache: &Path) -> Result<Toolchain> {
        let mut known = self
            .toolchain
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        match &*known {
            Some(toolchain) => Ok(toolchain.clone()),
            None => Ok(known.insert(Toolchain::find(&self.root, cache)?).clone()),
        }
    }

    pub(crate) fn clear_cached_toolchain(&mut self) {
        self.toolchain = Arc::default();
    }

    /// Returns the files that the build of the answer to `exercise` may read, as far as they are
    /// known before the build. Their paths are relative to the root, and some may not exist.
    pub(crate) fn files_that_build_may_read(&self, exercise: &Exercise) -> Vec<PathBuf> {
        if !self.has_exercise_crates() {
            return Vec::new();
        }
        let crates = exercise.with_needs().map(|exercise| exercise.path(""));
        let mut files = vec!["Cargo.toml".into()];
        for folder in crates
            .chain(["crates/code-tree".to_owned()])
            .map(PathBuf::from)
        {
            files.extend(["Cargo.toml", "build.rs"].map(|name| folder.join(name)));
            let sources = WalkDir::new(self.root.join(folder).join("src")).follow_links(true);
            for entry in sources.into_iter().flatten() {
                let file = entry
                    .path()
                    .strip_prefix(&self.root)
                    .unwrap_or(entry.path());
                files.extend((file.extension() == Some("rs".as_ref())).then(|| file.to_owned()));
            }
        }
        files
    }
}
