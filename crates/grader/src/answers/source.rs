//! Where answers come from: which file holds each, and in what language.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::languages::files::{self, Candidates, Folder};
use crate::languages::{self, LANGUAGES, Language, rust::Rust};
use crate::{EXERCISES, Error, Exercise, Result, Settings, Workspace};

#[derive(Clone)]
pub struct Source {
    files: Files,
    /// The files that an answer may load.
    pub folder: Arc<Folder>,
    /// Where an answer in Rust is built.
    pub workspace: Workspace,
    /// In the order of [`LANGUAGES`], and never empty.
    pub languages: Vec<&'static dyn Language>,
    /// The files that have been saved, the latest last.
    saved: Vec<PathBuf>,
}

#[derive(Clone)]
enum Files {
    /// One for each exercise.
    OfWorkspace(Vec<PathBuf>),
    Named(PathBuf),
    Found(Arc<Candidates>),
}

impl Source {
    pub fn at(path: &Path, settings: &Settings) -> Result<Source> {
        let folder = Folder::around(path)?;
        let (files, mut present): (_, Vec<_>) = if path.is_dir() {
            let candidates = Candidates::among(&folder, settings);
            let present = candidates.languages().collect();
            (Files::Found(Arc::new(candidates)), present)
        } else {
            let language = files::language_of_file(path, &folder, settings)?;
            (Files::Named(path.to_owned()), vec![language])
        };
        if present.is_empty() {
            present.extend(
                folder
                    .files
                    .iter()
                    .filter_map(|file| languages::of_source(file)),
            );
        }
        let mut languages = LANGUAGES.to_vec();
        languages.retain(|language| {
            present
                .iter()
                .any(|other| other.syntax().name == language.syntax().name)
        });
        if languages.is_empty() {
            return Err(Error::NoAnswers(path.to_owned()));
        }
        Ok(Source {
            files,
            folder: Arc::new(folder),
            workspace: Workspace::of_worked_solutions(&std::env::current_dir().unwrap_or_default()),
            languages,
            saved: Vec::new(),
        })
    }

    pub fn in_workspace(workspace: Workspace, file: Option<&Path>) -> Source {
        let own = EXERCISES
            .iter()
            .map(|exercise| exercise.answer_path().into());
        Source {
            files: file.map_or_else(
                || Files::OfWorkspace(own.collect()),
                |file| Files::Named(file.to_owned()),
            ),
            folder: Arc::default(),
            workspace,
            languages: vec![&Rust],
            saved: Vec::new(),
        }
    }

    pub fn reopen(&self, search_again: bool, settings: &Settings) -> Result<Source> {
        let mut source = self.clone();
        source.workspace.forget_toolchain();
        if let Some(path) = &self.folder.opened_by {
            let now = Folder::around(path)?;
            if search_again || now != *self.folder {
                source = Source::at(path, settings)?;
                source.continue_from(self, now.last_saved_since(&self.folder));
            }
        }
        Ok(source)
    }

    pub fn continue_from(&mut self, earlier: &Source, last_saved: Option<PathBuf>) {
        self.saved = earlier.saved.clone();
        self.saved.retain(|file| Some(file) != last_saved.as_ref());
        self.saved.extend(last_saved);
    }

    pub fn is_workspace(&self) -> bool {
        matches!(self.files, Files::OfWorkspace(_))
    }

    /// The file of a folder that is named for an exercise, whatever it holds.
    pub fn named_for(&self, exercise: &Exercise) -> Option<&Path> {
        let found = self.files_for(exercise).first().map(|(file, _)| *file);
        found.filter(|_| matches!(self.files, Files::Found(_)))
    }

    /// The likeliest first.
    pub fn files_for(&self, exercise: &Exercise) -> Vec<(&Path, &'static dyn Language)> {
        match &self.files {
            Files::OfWorkspace(files) => vec![(&files[exercise.index()], self.languages[0])],
            Files::Named(file) => vec![(file, self.languages[0])],
            Files::Found(candidates) => {
                let found = candidates.for_exercise(exercise, &self.saved).into_iter();
                found.map(|found| (&*found.path, found.language)).collect()
            }
        }
    }
}
