//! The Cargo workspace that Rust answers are built in.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use walkdir::WalkDir;

use super::plan::Method;
use super::toolchain::Toolchain;
use crate::languages::files;
use crate::{Exercise, Result};

type NeedsCargo = dyn Fn(&Exercise) -> bool + Send + Sync;

/// A Cargo workspace that has the exercises' crates.
#[derive(Clone)]
pub struct Workspace {
    /// The compiler runs here, and names files from here.
    pub(crate) root: PathBuf,
    /// `None` if there are no crates, and the worked solutions stand in for them.
    needs_cargo: Option<Arc<NeedsCargo>>,
    toolchain: Arc<Mutex<Option<Toolchain>>>,
}

impl Workspace {
    /// Calling `rustc` directly is fastest, but a crate that has dependencies or settings of its own
    /// `needs_cargo`.
    pub fn new(
        root: &Path,
        needs_cargo: impl Fn(&Exercise) -> bool + Send + Sync + 'static,
    ) -> Workspace {
        Workspace {
            needs_cargo: Some(Arc::new(needs_cargo)),
            ..Workspace::of_worked_solutions(root)
        }
    }

    /// Whether a file's name says that it is in Rust.
    pub fn builds(file: &Path) -> bool {
        files::extension(file) == "rs"
    }

    /// For a file in no workspace, which is named from `root`.
    pub(crate) fn of_worked_solutions(root: &Path) -> Workspace {
        Workspace {
            root: root.to_owned(),
            needs_cargo: None,
            toolchain: Arc::default(),
        }
    }

    pub(crate) fn has_answers(&self) -> bool {
        self.needs_cargo.is_some()
    }

    pub(super) fn method(&self, exercise: &Exercise) -> Method {
        match &self.needs_cargo {
            None => Method::OnWorkedSolutions,
            Some(needs_cargo) if needs_cargo(exercise) => Method::Cargo,
            Some(_) => Method::Direct,
        }
    }

    /// It is looked for only once.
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

    pub(crate) fn forget_toolchain(&mut self) {
        self.toolchain = Arc::default();
    }

    /// The files that go into building an answer, as far as is known before it is built.
    pub(crate) fn files_behind(&self, exercise: &Exercise) -> Vec<PathBuf> {
        if !self.has_answers() {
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
