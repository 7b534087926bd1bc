//! The names of the given procedures, in the book's spelling: `is_leaf` is `leaf?`.

/// Each given procedure, with those that it calls.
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

/// The names that only the book's section on Huffman trees uses.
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

/// What the book's `name` calls, or `None` if it is not given.
pub fn callees(name: &str) -> Option<&'static [&'static str]> {
    GIVEN
        .iter()
        .find(|(given, _)| *given == name)
        .map(|(_, called)| *called)
}

/// The given procedures that an answer may reach without mentioning them.
pub fn helper_names() -> Vec<&'static str> {
    let sets = ["choose-branch", "adjoin-set", "make-leaf-set"];
    [&CONSTRUCTORS[..], &SELECTORS, &sets].concat()
}
