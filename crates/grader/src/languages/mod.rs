//! The languages that answers can be written in. Each implements [`Backend`].

mod crashes;
pub mod files;
mod interpreted;
mod javascript;
pub mod rust;
pub mod scheme;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use files::{Document, Folder};
pub use interpreted::missing_report;

use crate::{Exercise, Report, Result, Settings, Warning};
use judge::{Program, SourceLine};

pub static LANGUAGES: &[&dyn Backend] = &[&scheme::Scheme, &javascript::JavaScript, &rust::Rust];

/// Assumed for notes that have written answers but no code.
pub static BOOK_LANGUAGE: &dyn Backend = &scheme::Scheme;

/// How a language names its files, and how it writes names, calls and definitions.
pub struct Syntax {
    pub name: &'static str,
    /// In lower case, without the dot.
    pub extensions: &'static [&'static str],
    pub layout: Layout,
    /// Converts one of the book's names, such as `encode-symbol`.
    pub spell: fn(&str) -> String,
    /// Writes a call, from a name and arguments.
    pub call: fn(&str, &[&str]) -> String,
    /// Code to suggest that gives a learner's procedure the book's name, `NAME`.
    pub alias: &'static str,
    /// Code to suggest that defines the book's constructors by the learner's own.
    pub adapter: &'static str,
}

/// How the answers in a language are usually divided among files.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Every answer is code, in a file of its own.
    FileForEachExercise,
    /// Some answers are code and some are written. A file may hold several, even within prose.
    AsInTheBook {
        /// Whether code found in prose looks like this language.
        recognises: fn(&str) -> bool,
    },
}

/// Finds, grades and runs the answers in one language.
pub trait Backend: Sync {
    fn syntax(&self) -> &'static Syntax;

    fn exercises_answered_in(
        &self,
        documents: &[&Document],
        _: &Settings,
    ) -> Vec<Vec<&'static Exercise>>;

    fn grade(&self, job: &Job) -> Result<Loaded>;

    /// Loads the answer without running the checks. `None` if only they can show how to run it.
    fn load(&self, _: &Job) -> Result<Option<Loaded>> {
        Ok(None)
    }

    fn lint(&self, _: &Job) -> Result<Vec<Warning>> {
        Ok(Vec::new())
    }
}

/// The kind of place that holds the answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A checkout of this project, whose answers are the worked solutions.
    Checkout,
    /// A study folder, in which each exercise has a file with a fixed name.
    StudyFolder(course::Language),
    /// One file that the user has named.
    File,
    /// Any other folder. Its files are searched for answers.
    Folder,
}

impl Kind {
    /// Whether the answers are the crates of a Cargo workspace.
    pub fn has_exercise_crates(self) -> bool {
        matches!(
            self,
            Self::Checkout | Self::StudyFolder(course::Language::Rust)
        )
    }
}

/// One answer to grade.
pub struct Job<'a> {
    pub exercise: &'static Exercise,
    pub file: &'a Path,
    pub kind: Kind,
    /// The files that the answer may load.
    pub folder: &'a Folder,
    pub workspace: &'a rust::Crates,
    pub cache: &'a Path,
    pub settings: &'a Settings,
}

/// What came of loading an answer: its report, and its program.
pub struct Loaded {
    pub report: Report,
    /// `None` if the answer could not be built or loaded.
    pub program: Option<Box<dyn Program>>,
}

impl From<Report> for Loaded {
    fn from(report: Report) -> Loaded {
        Loaded {
            report,
            program: None,
        }
    }
}

pub fn by_extension(path: &Path) -> Option<&'static dyn Backend> {
    let extension = files::lowercase_extension(path);
    (LANGUAGES.iter().copied()).find(|language| language.syntax().extensions.contains(&&*extension))
}

/// Fails with advice on what to install if `language` needs an interpreter and has none.
pub fn ensure_interpreter(language: course::Language) -> Result<()> {
    use scheme::Interpreter;

    match language {
        course::Language::Scheme => Interpreter::find_installed(None).map(drop),
        course::Language::Racket => {
            Interpreter::find_installed(Some(Interpreter::Racket)).map(drop)
        }
        course::Language::JavaScript => javascript::find_node().map(drop),
        _ => Ok(()),
    }
}

/// Version managers such as mise, asdf and Volta choose an interpreter by the current folder. A
/// child then changes to its temporary folder.
fn start_beside(command: &mut Command, file: &Path) {
    let file = std::path::absolute(file).unwrap_or_default();
    command.current_dir(file.parent().unwrap_or(&file));
}

/// `number` counts from 1. The code is empty if it cannot be read.
fn read_source_line(root: &Path, file: &Path, number: usize) -> SourceLine {
    let (path, here) = (root.join(file), env::current_dir().unwrap_or_default());
    let lines = read_lines(&path);
    SourceLine {
        file: file.display().to_string(),
        path: path
            .strip_prefix(here)
            .unwrap_or(&path)
            .display()
            .to_string(),
        number,
        code: lines
            .into_iter()
            .nth(number.saturating_sub(1))
            .unwrap_or_default(),
    }
}

fn read_lines(path: &Path) -> Vec<String> {
    let text = reader::decode(&fs::read(path).unwrap_or_default(), None).text;
    text.lines().map(str::to_owned).collect()
}

/// As in `encode(message, tree)`.
fn comma_call(name: &str, arguments: &[&str]) -> String {
    format!("{name}({})", arguments.join(", "))
}

/// `make-leaf` becomes `make_leaf`, and `leaf?` becomes `is_leaf`.
fn to_snake_case(name: &str) -> String {
    let words = name
        .strip_suffix('?')
        .map_or(name.to_owned(), |test| format!("is-{test}"));
    words.replace('-', "_")
}
