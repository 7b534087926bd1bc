//! The languages that answers can be written in. Each one implements the [`Language`] trait.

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
pub use interpreted::missing_answer_report;

use crate::{Exercise, Report, Result, Settings, Warning};
use judge::{Program, SourceLine};

/// All the languages that can be graded.
pub static LANGUAGES: &[&dyn Language] = &[&scheme::Scheme, &javascript::JavaScript, &rust::Rust];

/// The language of the book, Scheme. It is assumed for notes that have answers in words but no
/// code.
pub static BOOK_LANGUAGE: &dyn Language = &scheme::Scheme;

/// How a language names its files, and how it writes names, calls and definitions.
pub struct Syntax {
    pub name: &'static str,
    /// The extensions of the language's source files, in lower case and without the dot.
    pub extensions: &'static [&'static str],
    pub layout: Layout,
    /// Converts one of the book's names, such as `encode-symbol`, to the language's naming style.
    pub spell: fn(&str) -> String,
    /// Returns the source text of a call, given the function's name and the arguments.
    pub call: fn(&str, &[&str]) -> String,
    /// A line of code that gives a learner's procedure the name that the book uses. It is suggested
    /// when that name is not defined. `NAME` in the line stands for the book's name.
    pub alias: &'static str,
    /// Lines of code to suggest when a learner has a different representation of trees. They define
    /// the book's constructors in terms of the learner's.
    pub adapter: &'static str,
}

/// How the answers in a language are usually divided among files.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Every exercise is answered in code, and each answer has a separate source file.
    FileForEachExercise,
    /// The exercises are answered as the book asks: some with a procedure, and some in words. One
    /// file may answer several of them, and its code may stand within prose.
    AsInTheBook {
        /// Returns whether some code that was found in prose looks like this language.
        recognises: fn(&str) -> bool,
    },
}

/// A programming language in which answers can be found, graded and run as a [`Program`].
pub trait Language: Sync {
    /// Returns the language's name, file extensions and ways of writing code.
    fn syntax(&self) -> &'static Syntax;

    /// Returns, for each of the `documents`, the exercises that the document answers.
    fn exercises_answered_in(
        &self,
        documents: &[&Document],
        _: &Settings,
    ) -> Vec<Vec<&'static Exercise>>;

    /// Builds or loads the answer that `job` describes, and runs the exercise's checks on it.
    fn grade(&self, job: &Job) -> Result<Graded>;

    /// Builds or loads the learner's answer so that it can be run, without running the exercise's
    /// checks. Returns `None` if the language needs the results of the checks to choose how to run
    /// the answer.
    fn load_answer_without_grading(&self, _: &Job) -> Result<Option<Graded>> {
        Ok(None)
    }

    /// Returns a linter's warnings about the answer. By default there are none.
    fn lint(&self, _: &Job) -> Result<Vec<Warning>> {
        Ok(Vec::new())
    }
}

/// The kind of place that holds the answers to be graded: a checkout of this project, a folder that
/// the `start` command has made, a single file, or any other folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A checkout of this project, whose answers are the worked solutions.
    Checkout,
    /// A folder that the `start` command has made for studying in this language. Each exercise has
    /// one file there, with a fixed name.
    StudyFolder(course::Language),
    /// One file that the user has named.
    File,
    /// Any folder that is not a checkout of this project and was not made by the `start` command.
    /// Its files are searched for answers.
    Folder,
}

impl Kind {
    /// Returns whether the answers are the exercise crates of a Cargo workspace.
    pub fn has_exercise_crates(self) -> bool {
        matches!(
            self,
            Self::Checkout | Self::StudyFolder(course::Language::Rust)
        )
    }
}

/// One answer to be graded, with everything that a [`Language`] needs to grade it.
pub struct Job<'a> {
    pub exercise: &'static Exercise,
    /// The file that holds the answer.
    pub file: &'a Path,
    /// The kind of place that holds the answer, such as a single file or a checkout of this
    /// project.
    pub kind: Kind,
    /// The files near the answer's file, which the answer may load.
    pub folder: &'a Folder,
    pub workspace: &'a rust::Workspace,
    /// The path of the cache folder, where the files that are built in grading are kept for reuse.
    pub cache: &'a Path,
    pub settings: &'a Settings,
}

/// The report on an answer, together with the program that runs the answer.
pub struct Graded {
    pub report: Report,
    /// The answer in a form that can be run, or `None` if it could not be built or loaded.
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

/// Returns the language whose source files have the extension of `path`, if there is one.
pub fn language_by_extension(path: &Path) -> Option<&'static dyn Language> {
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

/// Makes `command` start in the folder that contains `file`, because version managers such as mise,
/// asdf and Volta choose an interpreter by the current folder. A child process that runs an answer
/// changes to its temporary folder first.
fn set_working_dir_to_parent(command: &mut Command, file: &Path) {
    let file = std::path::absolute(file).unwrap_or_default();
    command.current_dir(file.parent().unwrap_or(&file));
}

/// Reads line `number` (counting from 1) of `file`, whose path is relative to `root`. The code of
/// the line is empty if it cannot be read.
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

/// Formats a call in the style of Rust and JavaScript, as in `encode(message, tree)`.
fn format_call_with_commas(name: &str, arguments: &[&str]) -> String {
    format!("{name}({})", arguments.join(", "))
}

/// Converts a Scheme name to snake case: `make-leaf` becomes `make_leaf`, and `leaf?` becomes
/// `is_leaf`.
fn to_snake_case(name: &str) -> String {
    let words = name
        .strip_suffix('?')
        .map_or(name.to_owned(), |test| format!("is-{test}"));
    words.replace('-', "_")
}
