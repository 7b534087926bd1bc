//! The workspace around the current folder: a study folder, or a checkout of this project.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use course::Language;
use grader::{Answers, EXERCISES, Exercise, Settings};

use crate::user_folders::{is_writable, user_cache};
use crate::{File, Marker, contents, plain_folder};

/// A folder that holds answers to all the exercises: either a learner's study folder, which the
/// `start` command creates, or a checkout of this project, which holds the worked solutions.
#[derive(Clone)]
pub struct Workspace {
    /// The absolute path of the workspace's top folder.
    pub root: PathBuf,
    /// The contents of `sicp-huffman.toml` if this workspace is a learner's study folder, or `None`
    /// if it is a checkout of this project.
    pub study: Option<Marker>,
}

impl Workspace {
    /// Returns the workspace whose root is `folder`, or `None` if `folder` is neither a study
    /// folder nor a checkout of this project.
    pub fn at(folder: &Path) -> Result<Option<Workspace>> {
        let root = std::path::absolute(folder)?;
        let study = Marker::read(&root)?;
        let is_workspace = study.is_some() || root.join("crates/sicp-huffman/Cargo.toml").is_file();
        Ok(is_workspace.then_some(Workspace { root, study }))
    }

    /// Returns the nearest study folder or checkout that contains the current folder, if there is
    /// one.
    pub fn around() -> Result<Option<Workspace>> {
        let here = current_folder()?;
        here.ancestors()
            .find_map(|folder| Self::at(folder).transpose())
            .transpose()
    }

    /// Returns the nearest study folder or checkout that contains the current folder. Fails with
    /// advice for the user if there is none.
    pub fn current() -> Result<Workspace> {
        Self::around()?.context(
            "this is not a study folder. Go into yours, or make one with `sicp-huffman start`",
        )
    }

    /// Returns the study folder that contains the current folder. Fails if there is none, or if the
    /// nearest workspace is a checkout of this project.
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

    /// Returns the heading of a report, which says whose answers were graded and where they are,
    /// such as "Your answers in /home/ada/study".
    pub fn whose(&self) -> String {
        let whose = if self.study.is_some() {
            "Your answers"
        } else {
            "The worked solutions"
        };
        format!("{whose} in {}", self.root.display())
    }

    /// Returns the object through which the grader finds and grades the answers in this workspace.
    /// If `file` is given, that Rust file is graded instead, and it may use the workspace's answers
    /// to earlier exercises.
    pub fn answers(&self, file: Option<&Path>, settings: &Settings) -> Answers {
        let (language, cache) = (self.language(), &self.cache());
        match (file, &self.study) {
            (None, None) => Answers::for_worked_solutions_in_checkout(
                self.to_grader_workspace(),
                cache,
                settings,
            ),
            (None, _) if language != Language::Rust => {
                Answers::in_study_folder(&self.root, language, cache, settings)
            }
            _ => Answers::in_workspace(self.to_grader_workspace(), file, cache, settings),
        }
    }

    /// Returns the language that the answers in this workspace are written in.
    pub fn language(&self) -> Language {
        let marker = Marker::read_with_language(&self.root).ok().flatten();
        marker.map_or(Language::Rust, |(_, language)| language)
    }

    /// Returns the answer file of `exercise`, in this workspace's language, as it is before the
    /// learner has edited it.
    pub fn unedited_answer_file(&self, exercise: &Exercise) -> File {
        match self.language() {
            Language::Rust => contents::starter(exercise),
            language => plain_folder::unsolved_exercise_file(exercise, language),
        }
    }

    /// Returns the files that the `start` command keeps up to date in this workspace. A checkout
    /// has no such files.
    pub fn files_updated_by_start_command(&self) -> Vec<File> {
        match (&self.study, self.language()) {
            (None, _) => Vec::new(),
            (Some(marker), Language::Rust) => contents::our_files(marker),
            (_, language) => plain_folder::support_files_for_study_folder(language),
        }
    }

    /// Returns the files that the `start` command writes into this workspace only once, and that
    /// then belong to the learner.
    pub fn files_owned_by_learner(&self) -> Vec<File> {
        match self.language() {
            Language::Rust => contents::learners_files(),
            language => (EXERCISES
                .iter()
                .map(|exercise| plain_folder::unsolved_exercise_file(exercise, language)))
            .chain(plain_folder::package_json_if_javascript(language))
            .collect(),
        }
    }

    /// Converts this workspace to the `grader` crate's description of a workspace.
    pub(crate) fn to_grader_workspace(&self) -> grader::Workspace {
        let own = self.clone();
        grader::Workspace::new(&self.root, move |exercise| {
            own.must_build_with_cargo(exercise)
        })
    }

    /// Returns whether `exercise` has to be built by Cargo rather than directly by `rustc`. That is
    /// so if the learner has changed how it is built, for example by adding a dependency.
    pub(crate) fn must_build_with_cargo(&self, exercise: &Exercise) -> bool {
        let Some(marker) = &self.study else {
            return false;
        };
        let is_changed = |file: &File| {
            !fs::read(self.root.join(&file.path)).is_ok_and(|found| file.has_same_code_as(&found))
        };
        let mut crates = exercise.with_needs();
        contents::files_affecting_build(marker, exercise)
            .iter()
            .any(is_changed)
            || crates.any(|exercise| self.root.join(exercise.path("build.rs")).exists())
    }

    /// Returns the folder for this workspace's cached files. The folder is inside the workspace if
    /// it can be written there, and is the user's cache folder otherwise.
    pub fn cache(&self) -> PathBuf {
        let own = self.root.join(if self.study.is_some() {
            ".cache"
        } else {
            "target/sicp-huffman"
        });
        if is_writable(&own) { own } else { user_cache() }
    }
}

/// Returns the current working directory, or an error with a message for the user.
pub fn current_folder() -> Result<PathBuf> {
    env::current_dir().context("cannot find the current folder")
}
