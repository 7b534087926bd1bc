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

pub use language::Language;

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

/// The given functions in the starter of an exercise's crate, as `ex2_69`.
///
/// ```
/// assert!(course::given_functions("ex2_68").contains("pub fn encode<"));
/// assert_eq!(course::given_functions("ex2_67"), "");
/// ```
pub fn given_functions(crate_name: &str) -> &'static str {
    let starter = file(&format!("crates/{crate_name}/starter.rs"));
    starter
        .find("/// Given")
        .map_or("", |start| &starter[start..])
}

/// The signatures of the functions that a starter leaves to the learner.
pub fn signatures(crate_name: &str) -> Vec<&'static str> {
    let lines: Vec<_> = file(&format!("crates/{crate_name}/starter.rs"))
        .lines()
        .collect();
    let unwritten = lines.windows(2).filter(|pair| pair[1].trim() == "todo!()");
    unwritten
        .map(|pair| pair[0].trim_end_matches(" {"))
        .collect()
}

/// The name of the first public function in some Rust source.
pub fn function_name(source: &str) -> Option<&str> {
    let (_, signature) = source.split_once("pub fn ")?;
    signature.split(['<', '(']).next()
}

/// Returns the names of the functions that the starter of a crate, such as `ex2_69`, leaves to the
/// learner.
pub fn functions_to_write(crate_name: &str) -> Vec<&'static str> {
    signatures(crate_name)
        .into_iter()
        .filter_map(function_name)
        .collect()
}

/// Returns whether `text` is a study folder's `given` file, as `start` wrote it. The comparison ignores
/// carriage returns, and the `#lang` heading that the file has in Racket.
pub fn is_an_unchanged_given_file(text: &str) -> bool {
    let text = text.replace('\r', "");
    let mut originals = files_under("study/").filter(|(name, _)| name.contains("/given."));
    originals.any(|(_, original)| text.ends_with(original))
}
