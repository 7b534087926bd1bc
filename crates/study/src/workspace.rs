//! The workspace around the current folder: a study folder, or a checkout of this project.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use course::Language;
use grader::{Answers, EXERCISES, Exercise, Settings};

use crate::cache::{is_writable, user_cache};
use crate::{File, Marker, contents, plain_folder};

/// A study folder, or a checkout of this project, which holds the worked solutions.
#[derive(Clone)]
pub struct Workspace {
    /// An absolute path.
    pub root: PathBuf,
    /// `None` for a checkout.
    pub study: Option<Marker>,
}

impl Workspace {
    /// The workspace whose root is `folder`, if it is one.
    pub fn at(folder: &Path) -> Result<Option<Workspace>> {
        let root = std::path::absolute(folder)?;
        let study = Marker::read(&root)?;
        let is_workspace = study.is_some() || root.join("crates/sicp-huffman/Cargo.toml").is_file();
        Ok(is_workspace.then_some(Workspace { root, study }))
    }

    /// The nearest workspace around the current folder.
    pub fn around() -> Result<Option<Workspace>> {
        let here = current_folder()?;
        here.ancestors()
            .find_map(|folder| Self::at(folder).transpose())
            .transpose()
    }

    /// Like [`Self::around`], but fails with advice if there is none.
    pub fn current() -> Result<Workspace> {
        Self::around()?.context(
            "this is not a study folder. Go into yours, or make one with `sicp-huffman start`",
        )
    }

    /// Like [`Self::current`], but also fails in a checkout.
    pub fn current_study() -> Result<Workspace> {
        let workspace = Self::current()?;
        if workspace.study.is_none() {
            bail!(
                "this checkout holds the worked solutions. For answers of your own, run \
                 `cargo xtask start`, then `cd study`"
            );
        }
        Ok(workspace)
    }

    /// A report's heading, such as "Your answers in /home/ada/study".
    pub fn whose(&self) -> String {
        let whose = if self.study.is_some() {
            "Your answers"
        } else {
            "The worked solutions"
        };
        format!("{whose} in {}", self.root.display())
    }

    /// Opens the answers here, or a Rust `file` that may call them.
    pub fn answers(&self, file: Option<&Path>, settings: &Settings) -> Answers {
        let (language, cache) = (self.language(), &self.cache());
        match (file, &self.study) {
            (None, None) => {
                Answers::for_worked_solutions_in_checkout(self.crates(), cache, settings)
            }
            (None, _) if language != Language::Rust => {
                Answers::in_study_folder(&self.root, language, cache, settings)
            }
            _ => Answers::in_workspace(self.crates(), file, cache, settings),
        }
    }

    /// The language that the marker names, or else Rust.
    pub fn language(&self) -> Language {
        let marker = Marker::read_with_language(&self.root).ok().flatten();
        marker.map_or(Language::Rust, |(_, language)| language)
    }

    /// The starter of `exercise`.
    pub fn unedited_answer_file(&self, exercise: &Exercise) -> File {
        match self.language() {
            Language::Rust => contents::starter(exercise),
            language => plain_folder::starter(exercise, language),
        }
    }

    /// The files that `start` keeps up to date. A checkout has none.
    pub fn files_updated_by_start_command(&self) -> Vec<File> {
        match (&self.study, self.language()) {
            (None, _) => Vec::new(),
            (Some(marker), Language::Rust) => contents::our_files(marker),
            (_, language) => plain_folder::our_files(language),
        }
    }

    /// The files that `start` writes only once.
    pub fn files_owned_by_learner(&self) -> Vec<File> {
        match self.language() {
            Language::Rust => contents::learners_files(),
            language => (EXERCISES
                .iter()
                .map(|exercise| plain_folder::starter(exercise, language)))
            .chain(plain_folder::package_json(language))
            .collect(),
        }
    }

    pub(crate) fn crates(&self) -> grader::Crates {
        let Some(marker) = &self.study else {
            return grader::Crates::new(&self.root, |_| false);
        };
        let files = contents::build_files(marker).into_iter();
        grader::Crates::of_study_folder(&self.root, files.map(|it| (it.path, it.text)).collect())
    }

    /// The cache folder: inside the workspace if that is writable, and otherwise the user's.
    pub fn cache(&self) -> PathBuf {
        let own = self.root.join(if self.study.is_some() {
            ".cache"
        } else {
            "target/sicp-huffman"
        });
        if is_writable(&own) { own } else { user_cache() }
    }
}

/// The current folder, or an error for the user.
pub fn current_folder() -> Result<PathBuf> {
    env::current_dir().context("cannot find the current folder")
}
