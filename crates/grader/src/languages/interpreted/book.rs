//! Lists the names of the procedures that the book gives its reader. The grader converts each
//! language's spelling to these names, so JavaScript's `is_leaf` becomes `leaf?`.

/// The procedures whose code is printed in the book, so that a learner need not write them. Each
/// pair has a procedure's name, and the names of the other procedures that it calls.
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

/// The names of the book's procedures that build Huffman trees.
pub const CONSTRUCTORS: [&str; 2] = ["make-leaf", "make-code-tree"];

/// The names of the book's procedures that read the parts of a Huffman tree.
pub const SELECTORS: [&str; 7] = [
    "leaf?",
    "symbol-leaf",
    "weight-leaf",
    "left-branch",
    "right-branch",
    "symbols",
    "weight",
];

/// The names that appear only in the book's section on Huffman trees. Code that uses one of them
/// belongs to that section.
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

/// Returns the procedures that the book's definition of `name` calls, or `None` if `name` is not
/// one of the procedures that the book gives its reader.
pub fn callees_of_book_procedure(name: &str) -> Option<&'static [&'static str]> {
    GIVEN
        .iter()
        .find(|(given, _)| *given == name)
        .map(|(_, called)| *called)
}

/// Returns the names of the book's helper procedures: the constructors, the selectors,
/// `choose-branch`, `adjoin-set` and `make-leaf-set`. An answer may reach any of them indirectly,
/// even if it does not mention them.
pub fn book_helper_procedure_names() -> Vec<&'static str> {
    let sets = ["choose-branch", "adjoin-set", "make-leaf-set"];
    [&CONSTRUCTORS[..], &SELECTORS, &sets].concat()
}
