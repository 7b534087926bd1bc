//! The names that the book gives its reader. Every language's own names are turned into these.

/// Each with the others that the book's definition of it calls.
const GIVEN: [(&str, &[&str]); 15] = [
    ("make-leaf", &[]),
    ("leaf?", &[]),
    ("symbol-leaf", &[]),
    ("weight-leaf", &[]),
    ("make-code-tree", &["symbols", "weight"]),
    ("left-branch", &[]),
    ("right-branch", &[]),
    ("symbols", &["leaf?", "symbol-leaf"]),
    ("weight", &["leaf?", "weight-leaf"]),
    ("choose-branch", &["left-branch", "right-branch"]),
    ("adjoin-set", &["weight"]),
    ("make-leaf-set", &["adjoin-set", "make-leaf"]),
    ("decode", &["choose-branch", "leaf?", "symbol-leaf"]),
    ("encode", &["encode-symbol"]),
    (
        "generate-huffman-tree",
        &["successive-merge", "make-leaf-set"],
    ),
];

pub const CONSTRUCTORS: [&str; 2] = ["make-leaf", "make-code-tree"];

pub const SELECTORS: [&str; 7] = [
    "leaf?",
    "symbol-leaf",
    "weight-leaf",
    "left-branch",
    "right-branch",
    "symbols",
    "weight",
];

/// The names that no other section of the book has.
pub const UNIQUE_NAMES: [&str; 11] = [
    "make-leaf",
    "leaf?",
    "symbol-leaf",
    "weight-leaf",
    "make-code-tree",
    "choose-branch",
    "make-leaf-set",
    "encode-symbol",
    "successive-merge",
    "generate-huffman-tree",
    "sample-tree",
];

/// `None` if the book does not give `name`.
pub fn called_by(name: &str) -> Option<&'static [&'static str]> {
    GIVEN
        .iter()
        .find(|(given, _)| *given == name)
        .map(|(_, called)| *called)
}

/// What any answer may reach through another given procedure, whatever it mentions itself.
pub fn helpers() -> Vec<&'static str> {
    let sets = ["choose-branch", "adjoin-set", "make-leaf-set"];
    [&CONSTRUCTORS[..], &SELECTORS, &sets].concat()
}

/// The names from earlier sections of the book that a study folder's given file defines.
const FROM_EARLIER_SECTIONS: &str = "true false nil element-of-set? pair head tail null? list length \
    list-ref append accumulate map reverse display member error";

/// Returns whether the grader uses its own version of `name` in place of the one in a study folder's
/// given file. `decode` is left alone, because `run 2.67` needs a file that defines it.
pub fn is_supplied_by_the_grader(name: &str) -> bool {
    name != "decode"
        && (called_by(name).is_some() || FROM_EARLIER_SECTIONS.split(' ').any(|it| it == name))
}
