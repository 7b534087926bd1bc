//! An answer that passes in a study folder also runs without the grader, or has a note that it does
//! not.

use std::fs;
use std::path::PathBuf;

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::languages::study_folder;
use crate::support::{Folder, Outcome, command};

/// Puts `answer` in the starter's place. Returns whether the file runs, and any note on that.
fn run_and_grade(folder: &Folder, file: &str, answer: &str) -> Option<(bool, Option<String>)> {
    let starter = folder.read(file);
    let stub = starter.find("Replace the body").unwrap() - 3;
    let after = stub + starter[stub..].find("\n\n").unwrap();
    folder.write(file, [&starter[..stub], answer, &starter[after..]].concat());

    let graded = folder.run(&format!("check {} --json", &file[..4]));
    let report = &graded.json()["exercises"][0];
    let notes = report["notes"].as_array().unwrap().iter();
    let mut notes = notes.map(|it| it.as_str().unwrap().to_owned());
    let readme = folder.read("README.md").replace("2.69", &file[..4]);
    let mut commands = readme.lines().filter(|line| line.starts_with("    "));
    let words = commands.find(|it| it.ends_with(file)).unwrap().trim();
    let words: Vec<&str> = words.split(' ').collect();
    let runs = Outcome::of(command(words[0], &folder.root, &words[1..]), "").code == 0;
    (report["verdict"] == "pass").then(|| (runs, notes.find(|it| it.contains("stops with"))))
}

#[rstest]
#[ignore = "needs Guile, Racket and Node"]
fn a_pass_runs_or_has_a_note(
    #[files("../grader/tests/scheme/right/2.6[89]*")]
    #[files("../grader/tests/scheme/racket/*")]
    #[files("../grader/tests/javascript/right/2.6[89]*")]
    path: PathBuf,
) {
    let (id, text) = (
        &path.file_name().unwrap().to_str().unwrap()[..4],
        fs::read_to_string(&path).unwrap(),
    );
    let folders: &[_] =
        if path.starts_with(path.ancestors().nth(2).unwrap().with_file_name("scheme")) {
            &[("scheme", "scm"), ("racket", "rkt")]
        } else {
            &[("javascript", "js")]
        };
    let code = text.lines().filter(|line| !line.starts_with('#'));
    let code = code.collect::<Vec<_>>().join("\n");
    for (language, extension) in folders {
        let file = format!("{id}.{extension}");
        if let Some((runs, note)) = run_and_grade(&study_folder(language), &file, &code) {
            assert_eq!(runs, note.is_none(), "{language}: {note:?}");
        }
    }
}

#[rstest]
#[case("scheme", "2.69.scm", include_str!("../../../grader/tests/scheme/right/2.69-first-and-second.scm"), None)]
#[case("javascript", "2.69.js", include_str!("../../../grader/tests/javascript/right/2.69-edition-functions.js"), None)]
#[case(
    "scheme",
    "2.69.scm",
    "(define (successive-merge set)
  (if (empty? (cdr set)) (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))",
    Some("Unbound variable: empty?")
)]
#[case(
    "javascript",
    "2.69.js",
    "const { is_pair } = require('./given.js');
function successive_merge(set) {
  if (!is_pair(cdr(set))) return head(set);
  return successive_merge(adjoin_set(make_code_tree(head(set), head(tail(set))), tail(tail(set))));
}",
    Some("ReferenceError: cdr is not defined")
)]
#[ignore = "needs Guile and Node"]
fn the_note_quotes_the_interpreter(
    #[case] language: &str,
    #[case] file: &str,
    #[case] answer: &str,
    #[case] error: Option<&str>,
) {
    let (runs, note) = run_and_grade(&study_folder(language), file, answer).unwrap();
    assert_eq!(runs, error.is_none());
    let quoted = note.as_deref().and_then(|it| it.lines().nth(1));
    assert_eq!(quoted.map(str::trim), error);
}

#[rstest]
#[ignore = "needs Guile, Racket and Node"]
fn a_folder_of_format_2_passes_before_and_after_an_update(
    #[values("scheme", "racket", "javascript")] language: &str,
) {
    let folder = Folder::empty();
    let archive = include_bytes!("format-2.tar.gz");
    let untar = ["-xzf", "-", "--strip-components=1", language];
    Outcome::of(command("tar", &folder.root, &untar), *archive).is(0, "");
    for _ in ["before", "after"] {
        let graded = folder.run("check-all --require-all --json").is(0, "");
        assert!(!graded.out.contains("stops with"), "{}", graded.out);
        folder.run("start").is(0, "is up to date");
    }
}
