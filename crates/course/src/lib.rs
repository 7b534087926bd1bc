//! The course's files, embedded in the program so that it works without a checkout: the tasks,
//! hints, lessons, starter files, worked solutions and tests. This crate only supplies their text,
//! and adapts it to each [`Language`]. The `study` crate writes the files to a learner's disk, and
//! the `grader` crate runs the answers.
//!
//! A file has the same path as in the checkout, such as `crates/ex2_69/hints.md`. Paths under
//! `study/` are templates for the files that only a study folder has. An exercise's "starter" is
//! the file that a learner begins with, in which the functions to write are `todo!()`.
//!
//! ```
//! assert!(course::file("crates/ex2_69/starter.rs").contains("fn successive_merge"));
//! assert!(course::files_under("crates/code-tree/src/").any(|(name, _)| name == "lib.rs"));
//! ```

mod given;
mod language;
pub mod rust;

use std::sync::{LazyLock, OnceLock};

pub use given::is_unedited_book_library_file;
pub use language::Language;
use rust::{Item, ItemKind};

/// The name of the language that the exercises' crates are written in.
pub const LANGUAGE: &str = "Rust";

/// The path and the text of every course file. `build.rs` generates the list.
static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// Returns the text of the embedded course file at `path`, such as `crates/ex2_69/hints.md`.
///
/// # Panics
///
/// If the course has no such file. Paths come from the program, never from its user.
pub fn file(path: &str) -> &'static str {
    match FILES.iter().find(|(name, _)| *name == path) {
        Some((_, text)) => text,
        None => panic!("the course has no file {path}"),
    }
}

/// Each file under `prefix`, as the rest of its path and its text.
pub fn files_under(prefix: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES
        .iter()
        .filter_map(move |(name, text)| Some((name.strip_prefix(prefix)?, *text)))
}

/// The public functions in the starter of a crate such as `ex2_69`, parsed once.
pub fn functions_in_starter_file(crate_name: &str) -> &'static [Item<'static>] {
    static PARSED: LazyLock<Vec<OnceLock<Vec<Item>>>> =
        LazyLock::new(|| vec![OnceLock::new(); FILES.len()]);
    let path = format!("crates/{crate_name}/starter.rs");
    let source = file(&path);
    let index = FILES.iter().take_while(|(name, _)| *name != path).count();
    PARSED[index].get_or_init(|| {
        rust::parse_top_level_items(source)
            .into_iter()
            .filter(|it| it.is_public)
            .collect()
    })
}

/// The starter's first public function that is already written.
pub fn first_function_given_to_learner(crate_name: &str) -> Option<&'static Item<'static>> {
    functions_in_starter_file(crate_name)
        .iter()
        .find(|function| !has_todo_body(function))
}

/// Returns the source code of the functions that are already written for the learner in the starter
/// file of a crate such as `ex2_68`. Those functions are at the end of the file.
///
/// ```
/// assert!(course::given_functions("ex2_68").contains("pub fn encode<"));
/// assert_eq!(course::given_functions("ex2_67"), "");
/// ```
pub fn given_functions(crate_name: &str) -> &'static str {
    first_function_given_to_learner(crate_name).map_or("", |function| function.from_here)
}

/// The signatures, with `pub`, of the functions that the learner has to write.
pub fn signatures(crate_name: &str) -> Vec<&'static str> {
    let with_pub = |function: &Item<'static>| {
        let (before, _) = function.from_here.split_once(function.declaration)?;
        let start = before.len().checked_sub("pub ".len())?;
        Some(&function.from_here[start..before.len() + function.declaration.len()])
    };
    functions_in_starter_file(crate_name)
        .iter()
        .filter(|it| has_todo_body(it))
        .filter_map(with_pub)
        .collect()
}

/// The names of the functions that the learner has to write.
pub fn functions_learner_must_write(crate_name: &str) -> Vec<&'static str> {
    functions_in_starter_file(crate_name)
        .iter()
        .filter(|it| has_todo_body(it))
        .map(|it| it.name)
        .collect()
}

fn has_todo_body(function: &Item) -> bool {
    matches!(
        function.kind,
        ItemKind::Function {
            is_unwritten: true,
            ..
        }
    )
}

/// The name of the first public function in `source`, which may be only a signature.
pub fn function_name(source: &str) -> Option<&str> {
    let name_in = |text: &str| {
        let mut items = rust::parse_top_level_items(text).into_iter();
        Some(
            items
                .find(|it| it.is_public && it.kind != ItemKind::Type)?
                .name
                .to_owned(),
        )
    };
    let name = name_in(source)
        .or_else(|| name_in(&format!("{} {{}}", source.trim_end_matches(['{', ' ']))))?;
    source.matches(&name).next()
}
