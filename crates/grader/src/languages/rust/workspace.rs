//! The Cargo workspace that Rust answers are built in.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use walkdir::WalkDir;

use super::plan::BuildMethod;
use super::toolchain::Toolchain;
use crate::languages::files;
use crate::{EXERCISES, Exercise, Result, hash};

/// The `code_hash` of each `code-tree` file that an earlier release wrote. Today's files only add to
/// that code, so these count as unedited.
const EARLIER_CODE: [(&str, u64); 4] = [
    ("crates/code-tree/src/lib.rs", 0xa632aff47467d85c),
    ("crates/code-tree/src/growth.rs", 0xeae70ca06457ee85),
    ("crates/code-tree/src/print.rs", 0xfeb10de34bcbd300),
    ("crates/code-tree/src/print.rs", 0xce7f80b600931ffc),
];

type NeedsCargo = dyn Fn(&Exercise) -> bool + Send + Sync;

/// A Cargo workspace with a crate for each exercise.
#[derive(Clone)]
pub struct Crates {
    /// The compiler runs here.
    pub(crate) root: PathBuf,
    /// `None` for answers outside any Cargo workspace.
    needs_cargo: Option<Arc<NeedsCargo>>,
    toolchain: Arc<Mutex<Option<Toolchain>>>,
}

impl Crates {
    /// `needs_cargo` tells which crates have added dependencies or settings. The others are built
    /// by `rustc` alone, which is faster.
    pub fn new(
        root: &Path,
        needs_cargo: impl Fn(&Exercise) -> bool + Send + Sync + 'static,
    ) -> Crates {
        Crates {
            needs_cargo: Some(Arc::new(needs_cargo)),
            ..Crates::on_solutions(root)
        }
    }

    /// Describes a study folder. `unedited` has the path and text of each manifest and `code-tree`
    /// file that `start` writes. Cargo builds an answer only if one that it uses has changed.
    pub fn of_study_folder(root: &Path, unedited: Vec<(String, String)>) -> Crates {
        let folder = root.to_owned();
        Crates::new(root, move |exercise| {
            is_customised(&folder, &unedited, exercise)
        })
    }

    /// Whether the answer to `exercise` has to be built by Cargo.
    pub fn needs_cargo(&self, exercise: &Exercise) -> bool {
        self.needs_cargo.as_ref().is_some_and(|it| it(exercise))
    }

    /// Whether `file` ends in `.rs`.
    pub fn builds(file: &Path) -> bool {
        files::lowercase_extension(file) == "rs"
    }

    /// For a file in no workspace, whose calls of earlier answers go to the worked solutions.
    pub(crate) fn on_solutions(root: &Path) -> Crates {
        Crates {
            root: root.to_owned(),
            needs_cargo: None,
            toolchain: Arc::default(),
        }
    }

    pub(crate) fn has_exercise_crates(&self) -> bool {
        self.needs_cargo.is_some()
    }

    pub(super) fn build_method(&self, exercise: &Exercise) -> BuildMethod {
        match &self.needs_cargo {
            None => BuildMethod::OnWorkedSolutions,
            Some(needs_cargo) if needs_cargo(exercise) => BuildMethod::Cargo,
            Some(_) => BuildMethod::Direct,
        }
    }

    /// The toolchain that Cargo would use here, looked up once.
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

    /// As far as is known before the build. The paths are relative, and some may not exist.
    pub(crate) fn build_inputs(&self, exercise: &Exercise) -> Vec<PathBuf> {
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

/// Whether the learner has changed how `exercise` is built, as by adding a dependency.
fn is_customised(root: &Path, unedited: &[(String, String)], exercise: &Exercise) -> bool {
    let is_used = |path: &str| {
        let owner = EXERCISES.iter().find(|it| it.path("Cargo.toml") == path);
        owner.is_none_or(|owner| exercise.with_needs().any(|it| it.id == owner.id))
    };
    let is_same = |path: &str, text: &str| {
        fs::read(root.join(path)).is_ok_and(|found| {
            let found = code_hash(&String::from_utf8_lossy(&found));
            found == code_hash(text) || EARLIER_CODE.contains(&(path, found))
        })
    };
    unedited
        .iter()
        .any(|(path, text)| is_used(path) && !is_same(path, text))
        || exercise
            .with_needs()
            .any(|it| root.join(it.path("build.rs")).exists())
}

fn code_hash(text: &str) -> u64 {
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    hash(code.collect::<Vec<_>>().join("\n"))
}
