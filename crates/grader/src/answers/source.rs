//! Decides which file answers each exercise, and in which language.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::languages::files::{self, CandidateFiles, Document, Folder, MarkedLine};
use crate::languages::{self, Backend, Kind, LANGUAGES, Layout, rust::Rust};
use crate::{Crates, EXERCISES, Error, Exercise, Result, Settings};

/// Where a learner's answers are.
#[derive(Clone)]
pub struct Source {
    pub kind: Kind,
    files: AnswerFiles,
    /// Where to look for the files that an answer loads.
    pub folder: Arc<Folder>,
    pub workspace: Crates,
    /// At least one, in the order of [`LANGUAGES`].
    pub languages: Vec<&'static dyn Backend>,
    /// The files saved since the first opening, the latest last.
    saved: Vec<PathBuf>,
    language: OnceLock<course::Language>,
}

#[derive(Clone)]
enum AnswerFiles {
    /// One for each exercise. They may all be the same file.
    Fixed(Vec<PathBuf>),
    Found(Arc<CandidateFiles>),
}

impl Source {
    /// Fails if nothing at `path` is in a language that we grade.
    pub fn from_path(path: &Path, settings: &Settings) -> Result<Source> {
        let folder = Folder::near(path)?;
        let (kind, files, languages) = if path.is_dir() {
            let candidates = CandidateFiles::in_folder(&folder, settings);
            let languages = choose_languages(&candidates, &folder);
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
        Ok(Source {
            kind,
            files,
            folder: Arc::new(folder),
            workspace: Crates::on_solutions(&std::env::current_dir().unwrap_or_default()),
            languages,
            saved: Vec::new(),
            language: OnceLock::new(),
        })
    }

    pub fn in_workspace(workspace: Crates, file: Option<&Path>) -> Source {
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
        Source {
            kind,
            files,
            folder: Arc::default(),
            workspace,
            languages: vec![&Rust],
            saved: Vec::new(),
            language: OnceLock::new(),
        }
    }

    pub fn in_study_folder(root: &Path, language: course::Language) -> Source {
        let here = std::env::current_dir().unwrap_or_default();
        let from_here = root.strip_prefix(&here).unwrap_or(root);
        let file_of =
            |it: &&Exercise| from_here.join(format!("{}.{}", it.id, language.extension()));
        let files: Vec<PathBuf> = EXERCISES.iter().map(file_of).collect();
        Source {
            kind: Kind::StudyFolder(language),
            languages: vec![languages::by_extension(&files[0]).unwrap_or(languages::BOOK_LANGUAGE)],
            files: AnswerFiles::Fixed(files),
            // The files load each other by their exact names, so nothing has to be searched.
            folder: Arc::default(),
            workspace: Crates::on_solutions(&here),
            saved: Vec::new(),
            language: OnceLock::new(),
        }
    }

    /// An up-to-date copy. The path is searched again if asked, or if a file has changed.
    pub fn refresh(&self, search_again: bool, settings: &Settings) -> Result<Source> {
        let mut source = self.clone();
        source.workspace.forget_toolchain();
        if let Some(path) = &self.folder.opened_by {
            let now = Folder::near(path)?;
            if search_again || now != *self.folder {
                source = Source::from_path(path, settings)?;
                source.inherit_order(self, now.newest_since(&self.folder));
            }
        }
        Ok(source)
    }

    /// Copies the order in which files were saved. It decides between two answers to one exercise.
    pub fn inherit_order(&mut self, earlier: &Source, last_saved: Option<PathBuf>) {
        self.saved = earlier.saved.clone();
        self.saved.retain(|file| Some(file) != last_saved.as_ref());
        self.saved.extend(last_saved);
        // Another file may be chosen now.
        self.language.take();
    }

    /// The language for tasks and hints. Scheme with a chosen `.rkt` file counts as Racket.
    pub fn language(&self) -> course::Language {
        use course::Language::{Racket, Scheme};

        *self.language.get_or_init(|| {
            let mut chosen = EXERCISES.iter().filter_map(|it| self.answer_file(it));
            let is_racket = |(file, _)| files::lowercase_extension(file) == Racket.extension();
            match course::Language::from_name(self.languages[0].syntax().name).unwrap_or(Scheme) {
                Scheme if chosen.any(is_racket) => Racket,
                language => language,
            }
        })
    }

    /// The file that answers `exercise` or is named after it.
    pub fn answer_file(&self, exercise: &Exercise) -> Option<(&Path, &'static dyn Backend)> {
        match &self.files {
            AnswerFiles::Fixed(files) => Some((&files[exercise.index()], self.languages[0])),
            AnswerFiles::Found(candidates) => {
                let mut found = candidates.ranked(exercise, &self.saved).into_iter();
                let chosen = found.find(|it| is_among(it.language, &self.languages))?;
                Some((&chosen.path, chosen.language))
            }
        }
    }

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
                let (file, line) = *candidates.marked_lines(exercise, &self.saved).first()?;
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

    /// Every file in which the search found code or a written answer for `exercise`.
    pub fn files_answering(&self, exercise: &Exercise) -> Vec<&Path> {
        let AnswerFiles::Found(candidates) = &self.files else {
            return Vec::new();
        };
        let in_code = candidates.ranked(exercise, &self.saved).into_iter();
        let in_words = candidates.marked_lines(exercise, &self.saved).into_iter();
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
    fn single_file(file: &Path) -> AnswerFiles {
        AnswerFiles::Fixed(vec![file.to_owned(); EXERCISES.len()])
    }
}

/// Rust is chosen only if no other language has code answers, because its exercises differ from the
/// book's.
fn choose_languages(candidates: &CandidateFiles, folder: &Folder) -> Vec<&'static dyn Backend> {
    let is_as_in_the_book =
        |it: &&dyn Backend| matches!(it.syntax().layout, Layout::AsInTheBook { .. });
    let of_sources = folder
        .files
        .iter()
        .filter_map(|file| languages::by_extension(file));
    let choices: [Vec<&dyn Backend>; 4] = [
        candidates.languages().filter(is_as_in_the_book).collect(),
        candidates.languages().collect(),
        of_sources.filter(is_as_in_the_book).collect(),
        (candidates
            .has_marked_lines()
            .then_some(languages::BOOK_LANGUAGE))
        .into_iter()
        .collect(),
    ];
    let present = choices
        .into_iter()
        .find(|it| !it.is_empty())
        .unwrap_or_default();
    (LANGUAGES.iter().copied())
        .filter(|it| is_among(*it, &present))
        .collect()
}

fn is_among(language: &dyn Backend, languages: &[&dyn Backend]) -> bool {
    languages
        .iter()
        .any(|other| other.syntax().name == language.syntax().name)
}
