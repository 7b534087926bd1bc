//! Decides which file holds the answer to each exercise, and which language that file is in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::languages::files::{self, CandidateFiles, Document, Folder, MarkedLine};
use crate::languages::{self, Kind, LANGUAGES, Language, Layout, rust::Rust};
use crate::{EXERCISES, Error, Exercise, Result, Settings, Workspace};

/// The record of where a learner's answers are (in a file, a folder or a Cargo workspace), which
/// file holds each answer, and which programming languages they are in.
#[derive(Clone)]
pub struct AnswerSource {
    pub kind: Kind,
    files: AnswerFiles,
    /// The listing of the learner's folder, in which the grader looks for files that an answer
    /// loads.
    pub folder: Arc<Folder>,
    /// The Cargo workspace in which the answers are compiled if they are written in Rust.
    pub workspace: Workspace,
    /// The programming languages in which these answers are graded, in the order of [`LANGUAGES`].
    /// There is at least one.
    pub languages: Vec<&'static dyn Language>,
    /// The files that the learner has saved since the answers were first opened, the latest last.
    saved: Vec<PathBuf>,
}

/// Which files hold the answers: either fixed paths, or the results of searching a folder.
#[derive(Clone)]
enum AnswerFiles {
    /// The file for each exercise, in the order of [`EXERCISES`]. They may all be the same file.
    Fixed(Vec<PathBuf>),
    /// The files in which a search of a folder found possible answers.
    Found(Arc<CandidateFiles>),
}

impl AnswerSource {
    /// Finds the answers in the file or folder at `path`. Fails if nothing there is written in a
    /// programming language that can be graded.
    pub fn from_path(path: &Path, settings: &Settings) -> Result<AnswerSource> {
        let folder = Folder::list_code_files_near(path)?;
        let (kind, files, languages) = if path.is_dir() {
            let candidates = CandidateFiles::find_answer_files_in(&folder, settings);
            let languages = languages_to_grade(&candidates, &folder);
            (
                Kind::Folder,
                AnswerFiles::Found(Arc::new(candidates)),
                languages,
            )
        } else {
            let language = files::language_of_file(path, &folder, settings)?;
            (Kind::File, AnswerFiles::single_file(path), vec![language])
        };
        if languages.is_empty() {
            return Err(Error::NoAnswers(path.to_owned()));
        }
        Ok(AnswerSource {
            kind,
            files,
            folder: Arc::new(folder),
            workspace: Workspace::backed_by_worked_solutions(
                &std::env::current_dir().unwrap_or_default(),
            ),
            languages,
            saved: Vec::new(),
        })
    }

    /// Creates the record of where the Rust answers are: in the exercise crates of `workspace`, or
    /// all in `file` if that is given.
    pub fn in_workspace(workspace: Workspace, file: Option<&Path>) -> AnswerSource {
        let own = EXERCISES
            .iter()
            .map(|exercise| exercise.answer_path().into());
        let (kind, files) = match file {
            Some(file) => (Kind::File, AnswerFiles::single_file(file)),
            None => (
                Kind::StudyFolder(course::Language::Rust),
                AnswerFiles::Fixed(own.collect()),
            ),
        };
        AnswerSource {
            kind,
            files,
            folder: Arc::default(),
            workspace,
            languages: vec![&Rust],
            saved: Vec::new(),
        }
    }

    /// Creates the record of where the answers are in a study folder: one that the `start` command
    /// has made, with a plain source file for each exercise, such as `2.69.scm`.
    pub fn in_study_folder(root: &Path, language: course::Language) -> AnswerSource {
        let here = std::env::current_dir().unwrap_or_default();
        let from_here = root.strip_prefix(&here).unwrap_or(root);
        let file_of =
            |it: &&Exercise| from_here.join(format!("{}.{}", it.id, language.extension()));
        let files: Vec<PathBuf> = EXERCISES.iter().map(file_of).collect();
        AnswerSource {
            kind: Kind::StudyFolder(language),
            languages: vec![
                languages::language_by_extension(&files[0]).unwrap_or(languages::BOOK_LANGUAGE),
            ],
            files: AnswerFiles::Fixed(files),
            // The files load each other by their exact names, so nothing has to be searched.
            folder: Arc::default(),
            workspace: Workspace::backed_by_worked_solutions(&here),
            saved: Vec::new(),
        }
    }

    /// Returns an up-to-date copy of this record of where the answers are. If the answers were
    /// opened from a file or folder path, that path is searched again when `search_again` is set or
    /// a file has changed.
    pub fn refresh_answer_files(
        &self,
        search_again: bool,
        settings: &Settings,
    ) -> Result<AnswerSource> {
        let mut source = self.clone();
        source.workspace.clear_cached_toolchain();
        if let Some(path) = &self.folder.opened_by {
            let now = Folder::list_code_files_near(path)?;
            if search_again || now != *self.folder {
                source = AnswerSource::from_path(path, settings)?;
                source.inherit_order_of_saved_files(
                    self,
                    now.newest_file_changed_since(&self.folder),
                );
            }
        }
        Ok(source)
    }

    /// Copies from `earlier` the list of the files that the learner has saved, in order, and moves
    /// `last_saved` to its end. If several files answer an exercise, this order decides which one
    /// is graded.
    pub fn inherit_order_of_saved_files(
        &mut self,
        earlier: &AnswerSource,
        last_saved: Option<PathBuf>,
    ) {
        self.saved = earlier.saved.clone();
        self.saved.retain(|file| Some(file) != last_saved.as_ref());
        self.saved.extend(last_saved);
    }

    /// Returns the file that holds the answer to `exercise` or is named after the exercise,
    /// together with that file's language.
    pub fn answer_file_and_language(
        &self,
        exercise: &Exercise,
    ) -> Option<(&Path, &'static dyn Language)> {
        match &self.files {
            AnswerFiles::Fixed(files) => Some((&files[exercise.index()], self.languages[0])),
            AnswerFiles::Found(candidates) => {
                let mut found = candidates
                    .ranked_files_for_exercise(exercise, &self.saved)
                    .into_iter();
                let chosen = found.find(|it| is_one_of_languages(it.language, &self.languages))?;
                Some((&chosen.path, chosen.language))
            }
        }
    }

    /// Returns the line that is graded as the answer in words to `exercise`, such as
    /// `;; Answer 2.70: 50, 200`, and the file that the line is in.
    pub fn find_written_answer_line(&self, exercise: &Exercise) -> Option<(&Path, MarkedLine)> {
        match &self.files {
            AnswerFiles::Fixed(files) => {
                let file = &files[exercise.index()];
                let lines = Document::read(file, &self.folder).marked_lines;
                Some((
                    file,
                    MarkedLine::choose_line_to_grade(&lines, exercise)?.clone(),
                ))
            }
            AnswerFiles::Found(candidates) => {
                let (file, line) = *candidates
                    .find_written_answer_lines(exercise, &self.saved)
                    .first()?;
                Some((file, line.clone()))
            }
        }
    }

    pub fn separate_sets(&self) -> Vec<Vec<PathBuf>> {
        match &self.files {
            AnswerFiles::Fixed(_) => Vec::new(),
            AnswerFiles::Found(candidates) => candidates.separate_sets(&self.folder),
        }
    }

    /// Returns every file that a search of the folder found to answer `exercise`, in code or in
    /// words. The list is empty if no folder was searched.
    pub fn files_containing_answer_to(&self, exercise: &Exercise) -> Vec<&Path> {
        let AnswerFiles::Found(candidates) = &self.files else {
            return Vec::new();
        };
        let in_code = candidates
            .ranked_files_for_exercise(exercise, &self.saved)
            .into_iter();
        let in_words = candidates
            .find_written_answer_lines(exercise, &self.saved)
            .into_iter();
        let mut files: Vec<&Path> = (in_code
            .filter(|it| it.defines_answer_to(exercise))
            .map(|it| &*it.path))
        .chain(
            in_words
                .filter(|(_, line)| !line.answer.is_empty())
                .map(|(file, _)| file),
        )
        .collect();
        files.sort();
        files.dedup();
        files
    }
}

impl AnswerFiles {
    /// Returns the `AnswerFiles` in which this one `file` holds the answer to every exercise.
    fn single_file(file: &Path) -> AnswerFiles {
        AnswerFiles::Fixed(vec![file.to_owned(); EXERCISES.len()])
    }
}

/// Returns the languages in which a folder is graded. Rust is chosen only if the folder has no code
/// answers in another language, because the Rust exercises differ from the book's: they all ask for
/// code.
fn languages_to_grade(candidates: &CandidateFiles, folder: &Folder) -> Vec<&'static dyn Language> {
    let is_as_in_the_book =
        |it: &&dyn Language| matches!(it.syntax().layout, Layout::AsInTheBook { .. });
    let of_sources = folder
        .files
        .iter()
        .filter_map(|file| languages::language_by_extension(file));
    let choices: [Vec<&dyn Language>; 4] = [
        candidates.languages().filter(is_as_in_the_book).collect(),
        candidates.languages().collect(),
        of_sources.filter(is_as_in_the_book).collect(),
        (candidates
            .contains_written_answer_lines()
            .then_some(languages::BOOK_LANGUAGE))
        .into_iter()
        .collect(),
    ];
    let present = choices
        .into_iter()
        .find(|it| !it.is_empty())
        .unwrap_or_default();
    (LANGUAGES.iter().copied())
        .filter(|it| is_one_of_languages(*it, &present))
        .collect()
}

fn is_one_of_languages(language: &dyn Language, languages: &[&dyn Language]) -> bool {
    languages
        .iter()
        .any(|other| other.syntax().name == language.syntax().name)
}
