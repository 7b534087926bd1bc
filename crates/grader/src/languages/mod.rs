//! The languages that answers are written in, each behind the same interface.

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
pub use interpreted::not_found;

use crate::{Exercise, Report, Result, Settings, Warning};
use judge::{Program, SourceLine};

pub static LANGUAGES: &[&dyn Language] = &[&scheme::Scheme, &javascript::JavaScript, &rust::Rust];

/// Notes that have answers in words and no code are taken to be about the book's own language.
pub static OF_THE_BOOK: &dyn Language = &scheme::Scheme;

/// What a language's files and names look like.
pub struct Syntax {
    pub name: &'static str,
    /// Those of its source files, in lower case.
    pub extensions: &'static [&'static str],
    pub layout: Layout,
    /// How it writes one of the book's names, such as `encode-symbol`.
    pub spell: fn(&str) -> String,
    /// How it writes a call, from the name and the arguments.
    pub call: fn(&str, &[&str]) -> String,
    /// The line that gives a learner's procedure the name `NAME`.
    pub alias: &'static str,
    /// The lines that give a learner's trees the book's constructors.
    pub adapter: &'static str,
}

/// How people keep their answers in a language.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Every exercise is answered in code, in a source file of its own.
    FileForEachExercise,
    /// The exercises are answered as the book asks: some with a procedure, and some in words. One
    /// file may answer several of them, and its code may stand within prose.
    AsInTheBook {
        /// Returns whether some code that was found in prose looks like this language.
        recognises: fn(&str) -> bool,
    },
}

/// Finds answers, and turns them into a [`Program`].
pub trait Language: Sync {
    fn syntax(&self) -> &'static Syntax;

    /// For each document, the exercises that it holds an answer to.
    fn answers_in(&self, documents: &[&Document], _: &Settings) -> Vec<Vec<&'static Exercise>>;

    fn grade(&self, job: &Job) -> Result<Graded>;

    /// The answer, ready to run but not checked. `None` if choosing how to run it takes the checks.
    fn load(&self, _: &Job) -> Result<Option<Graded>> {
        Ok(None)
    }

    /// A linter's advice.
    fn lint(&self, _: &Job) -> Result<Vec<Warning>> {
        Ok(Vec::new())
    }
}

/// The kind of place that some answers are kept in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A checkout of this project, whose answers are the worked solutions.
    Checkout,
    /// A folder that `start` has made. Each exercise has one file there, with a fixed name.
    StudyFolder(course::Language),
    /// One file that the user has named.
    File,
    /// Any other folder. Its files are searched for answers.
    Folder,
}

impl Kind {
    /// Returns whether the answers are the exercise crates of a Cargo workspace.
    pub fn has_crates(self) -> bool {
        matches!(
            self,
            Self::Checkout | Self::StudyFolder(course::Language::Rust)
        )
    }
}

/// One answer to be graded.
pub struct Job<'a> {
    pub exercise: &'static Exercise,
    pub file: &'a Path,
    pub kind: Kind,
    /// The files around it.
    pub folder: &'a Folder,
    pub workspace: &'a rust::Workspace,
    /// Where to keep what is the same for every answer.
    pub cache: &'a Path,
    pub settings: &'a Settings,
}

/// A report, and the way of running the answer that gave it.
pub struct Graded {
    pub report: Report,
    pub program: Option<Box<dyn Program>>,
}

impl From<Report> for Graded {
    fn from(report: Report) -> Graded {
        Graded {
            report,
            program: None,
        }
    }
}

/// The language whose source file this is.
pub fn of_source(path: &Path) -> Option<&'static dyn Language> {
    let extension = files::extension(path);
    (LANGUAGES.iter().copied()).find(|language| language.syntax().extensions.contains(&&*extension))
}

/// Version managers such as mise, asdf and Volta choose an interpreter by the current folder. The
/// child moves to its own folder before it runs the answer.
fn start_beside(command: &mut Command, file: &Path) {
    let file = std::path::absolute(file).unwrap_or_default();
    command.current_dir(file.parent().unwrap_or(&file));
}

/// Line `number` of a `file` that is named from `root`.
fn source_line(root: &Path, file: &Path, number: usize) -> SourceLine {
    let (path, here) = (root.join(file), env::current_dir().unwrap_or_default());
    let text = reader::decode(&fs::read(&path).unwrap_or_default(), None).text;
    SourceLine {
        file: file.display().to_string(),
        path: path
            .strip_prefix(here)
            .unwrap_or(&path)
            .display()
            .to_string(),
        number,
        code: text
            .lines()
            .nth(number.saturating_sub(1))
            .unwrap_or_default()
            .to_owned(),
    }
}

/// `encode(message, tree)`
fn with_commas(name: &str, arguments: &[&str]) -> String {
    format!("{name}({})", arguments.join(", "))
}

/// `is_leaf` for `leaf?`, and `make_leaf` for `make-leaf`.
fn in_snake_case(name: &str) -> String {
    let words = name
        .strip_suffix('?')
        .map_or(name.to_owned(), |test| format!("is-{test}"));
    words.replace('-', "_")
}
