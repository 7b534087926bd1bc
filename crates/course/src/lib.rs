//! The course's files, carried inside the program so that it works without a checkout.
//!
//! Paths are as in the checkout (`crates/ex2_69/hints.md`). Those under `study/` are what only a
//! study folder has.
//!
//! ```
//! assert!(course::file("crates/ex2_69/starter.rs").contains("fn successive_merge"));
//! assert!(course::files_under("crates/code-tree/src/").any(|(name, _)| name == "lib.rs"));
//! ```

mod language;
pub mod rust;

use std::sync::{LazyLock, OnceLock};

pub use language::Language;
use rust::{Item, ItemKind};

/// The name of the language that the exercises' crates are written in.
pub const LANGUAGE: &str = "Rust";

static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The text of one file.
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

/// The rest of the path, and the text, of every file whose path starts with `prefix`.
pub fn files_under(prefix: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES
        .iter()
        .filter_map(move |(name, text)| Some((name.strip_prefix(prefix)?, *text)))
}

/// Returns the public functions in the starter of an exercise's crate, such as `ex2_69`. Each starter
/// is parsed only once.
pub fn starter_functions(crate_name: &str) -> &'static [Item<'static>] {
    static PARSED: LazyLock<Vec<OnceLock<Vec<Item>>>> =
        LazyLock::new(|| vec![OnceLock::new(); FILES.len()]);
    let path = format!("crates/{crate_name}/starter.rs");
    let source = file(&path);
    let index = FILES.iter().take_while(|(name, _)| *name != path).count();
    PARSED[index].get_or_init(|| {
        rust::items(source)
            .into_iter()
            .filter(|it| it.is_public)
            .collect()
    })
}

/// Returns the first function that a crate's starter gives the learner already written, if it has one.
pub fn first_given_function(crate_name: &str) -> Option<&'static Item<'static>> {
    starter_functions(crate_name)
        .iter()
        .find(|function| !is_unwritten(function))
}

/// Returns the source of the functions that the starter of a crate, such as `ex2_69`, gives the learner
/// already written. They stand at the end of the starter.
///
/// ```
/// assert!(course::given_functions("ex2_68").contains("pub fn encode<"));
/// assert_eq!(course::given_functions("ex2_67"), "");
/// ```
pub fn given_functions(crate_name: &str) -> &'static str {
    first_given_function(crate_name).map_or("", |function| function.from_here)
}

/// Returns the signatures, each with its `pub`, of the functions that a starter leaves to the learner.
pub fn signatures(crate_name: &str) -> Vec<&'static str> {
    let with_pub = |function: &Item<'static>| {
        let (before, _) = function.from_here.split_once(function.declaration)?;
        let start = before.len().checked_sub("pub ".len())?;
        Some(&function.from_here[start..before.len() + function.declaration.len()])
    };
    starter_functions(crate_name)
        .iter()
        .filter(|it| is_unwritten(it))
        .filter_map(with_pub)
        .collect()
}

/// Returns the names of the functions that the starter of a crate, such as `ex2_69`, leaves to the
/// learner.
pub fn functions_to_write(crate_name: &str) -> Vec<&'static str> {
    starter_functions(crate_name)
        .iter()
        .filter(|it| is_unwritten(it))
        .map(|it| it.name)
        .collect()
}

fn is_unwritten(function: &Item) -> bool {
    matches!(
        function.kind,
        ItemKind::Function {
            is_unwritten: true,
            ..
        }
    )
}

/// Returns the name of the first public function in some Rust source, which may be only a signature.
pub fn function_name(source: &str) -> Option<&str> {
    let name_in = |text: &str| {
        let mut items = rust::items(text).into_iter();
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

/// Returns whether `text` is a study folder's `given` file, as `start` wrote it. The comparison ignores
/// carriage returns, and the `#lang` heading that the file has in Racket.
pub fn is_an_unchanged_given_file(text: &str) -> bool {
    let text = text.replace('\r', "");
    let mut originals = files_under("study/").filter(|(name, _)| name.contains("/given."));
    originals.any(|(_, original)| text.ends_with(original))
}
