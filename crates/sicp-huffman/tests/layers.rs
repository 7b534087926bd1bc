//! Imports run one way, as docs/architecture.md says. Between crates, Cargo sees to that.

use std::fs;
use std::path::Path;

use rstest::rstest;
use walkdir::WalkDir;

/// Each folder's modules from the bottom up, with the names that its root exports from them.
#[rstest]
#[case(
    "judge/src",
    "formula, notation, question, text, wire, observed, events, view, report, cause, settings, answer, judged Judged, checks, exercises Exercise EXERCISES, released"
)]
#[case(
    "grader/src",
    "fingerprint, parallel, languages Crates, answers Answers written Remembered, released Workspace"
)]
#[case(
    "grader/src/languages",
    "files, crashes, interpreted, scheme, javascript, rust"
)]
#[case(
    "sicp-huffman/src",
    "invocation, output, first_steps, words, given, render, selection, arguments, commands, released"
)]
#[case(
    "sicp-huffman/src/commands/watch",
    "line, editor, practise, state, events, keyboard, grading, pages, view, keys, session, plain, terminal"
)]
#[case(
    "practice/src",
    "dice, reply, reading, merges, sketch, kinds, question Question, sitting Sitting"
)]
#[case(
    "workbench/src",
    "spelling, number, columns, entry, input, message, alphabet, counting, scaling, codewords, optimality, steps, reading, bits, document, source, typed, figures"
)]
#[case(
    "workbench/src/reading",
    "vocabulary, request, row, cells, respelling, non_data_rows, roles, table, heading, layouts, brackets, listing, tree, shape, pairs"
)]
#[case(
    "grader/src/languages/rust",
    "diagnostics, cargo, manifest, configuration, toolchain, rustc, support, plan, outline, starter, hints, glue, instrument, direct, project, build, program, workspace Crates, book_tests"
)]
fn no_module_imports_a_later_one(#[case] folder: &str, #[case] layers: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(folder);
    let layers: Vec<_> = layers
        .split(", ")
        .map(|layer| layer.split(' ').collect::<Vec<_>>())
        .collect();
    for (index, layer) in layers.iter().enumerate() {
        let (later, module) = (layers[index + 1..].concat(), folder.join(layer[0]));
        let root = if module.is_dir() {
            module
        } else {
            module.with_extension("rs")
        };
        for file in WalkDir::new(root).into_iter().map(Result::unwrap) {
            let source = fs::read_to_string(file.path()).unwrap_or_default();
            let wrong = imported_names(&source).find(|name| later.contains(name));
            assert_eq!(wrong, None, "in {}", file.path().display());
        }
    }
}

/// The names in each path that starts with `crate::` or `super::`.
fn imported_names(source: &str) -> impl Iterator<Item = &str> {
    let starts = ["crate::", "super::"]
        .into_iter()
        .flat_map(|root| source.split(root).skip(1));
    let paths = starts.filter_map(|rest| rest.split([';', '(', ')']).next());
    paths.flat_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_'))
}
