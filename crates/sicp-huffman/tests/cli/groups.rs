//! Grading several people's answers, and grading for CI.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, corpus_file};

const MERGE: &str = include_str!("../../../grader/tests/scheme/right/2.69-chatty.scm");
const CHAIN: &str = include_str!("../../../grader/tests/scheme/wrong/chain.scm");

#[test]
fn several_paths_get_a_row_each_and_share_no_remembered_answer() {
    let folder = Folder::empty();
    folder.write("a.scm", ";; Answer 2.71: 1, n - 1");
    folder.write("b.scm", ";; Answer 2.71: 1, n");
    folder.run("check 2.70 . --answer 84,108").is(0, "pass");
    insta::assert_snapshot!("group", folder.run("check-all a.scm b.scm").is(1, "").out);

    let lines = folder
        .run("check-all a.scm missing b.scm --json")
        .is(2, "missing: cannot read")
        .out;
    let documents: Vec<serde_json::Value> = lines
        .lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect();
    let summary = documents
        .iter()
        .map(|it| (it["path"].as_str(), it["exercises"][4]["verdict"].as_str()));
    assert_eq!(
        summary.collect::<Vec<_>>(),
        [
            (Some("a.scm"), Some("pass")),
            (Some("missing"), None),
            (Some("b.scm"), Some("fail"))
        ]
    );
}

#[test]
#[ignore = "needs Guile"]
fn require_all_counts_what_was_not_graded() {
    let folder = crate::scheme::repository();
    folder.run("check-all .").is(0, "not graded");
    folder.run("check-all . --require-all").is(1, "not graded");
}

#[test]
#[ignore = "needs Guile"]
fn other_files_with_an_answer_are_named_beside_a_pass() {
    let folder = Folder::empty();
    folder.write("2.69.scm", MERGE);
    folder.write("first-try.scm", CHAIN);
    for command in ["check 2.69 .", "check-all .", "list .", "check-all . ."] {
        let out = folder.run(command).out;
        assert!(
            out.contains("pass") && out.contains("check 2.69 ./first-try.scm"),
            "{out}"
        );
    }
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn a_folder_of_loose_rust_files_is_graded() {
    let folder = Folder::empty();
    folder.write("encoder.rs", corpus_file("ex2_68/right/recursive"));
    folder.write("week2/merge.rs", corpus_file("ex2_69/wrong/chain"));
    folder.write("song.rs", corpus_file("ex2_70/right/by_depth"));
    folder.write(
        "base64.rs",
        "// fn successive_merge takes a Tree\npub fn unrelated() {}",
    );
    assert_eq!(
        folder.run("check-all . --json").verdicts(),
        "todo pass fail pass todo todo"
    );
}

/// Each file answers 2.70 and 2.71, unless it is named for one of them.
fn folder_of(files: &str) -> Folder {
    let folder = Folder::empty();
    for file in files.split(' ') {
        let lines = [
            ("71", ";; Answer 2.70: 84, 108\n"),
            ("70", ";; Answer 2.71: 1, n - 1\n"),
        ];
        let own = lines.iter().filter(|(other, _)| !file.contains(other));
        folder.write(file, own.map(|it| it.1).collect::<String>());
    }
    folder
}

#[rstest]
#[case("ada/2.70.scm ben/2.70.scm cy/2.71.scm", "ada ben cy")]
#[case("ada/ch2/all.scm ada/old/all.scm ben/70.scm", "ada ben")]
#[case("people/s1/notes.md people/s2/notes.md", "people/s1 people/s2")]
#[case("ada/2.70.scm ben/2.70-v2.scm", "ada ben")]
#[case("ada.scm ben.scm", "ada.scm ben.scm")]
#[case("ada/2.70.scm huffman-ben.scm", "ada huffman-ben.scm")]
#[case(
    "2.70/ada.scm 2.70/ben.scm 2.71/ada.scm",
    "2.70/ada.scm 2.71/ada.scm 2.70/ben.scm"
)]
#[case(
    "ada-2.70.scm ada-2.71.scm ben-2.70.scm",
    "ada-2.70.scm ada-2.71.scm ben-2.70.scm"
)]
fn several_peoples_answers_are_not_combined(#[case] files: &str, #[case] paths: &str) {
    let (folder, command) = (folder_of(files), format!("check-all {paths}\n"));
    assert_eq!(
        folder.run("check-all . --require-all").is(2, &command).out,
        ""
    );
    folder.run("list .").is(2, &command);
    let json = folder.run("check-all . --json").is(2, &command).json();
    assert!(json["error"].is_string() && json["exercises"] == serde_json::json!([]));
    folder.run(command.trim()).is(1, "pass");
}

#[rstest]
#[case("2.70.scm 2.71.scm sandbox/2.70.scm sandbox/2.71.scm")]
#[case("ada/all.scm backup-2024/all.scm")]
#[case("attempt1/all.scm attempt2/all.scm")]
#[case("ada.scm ada-2.scm ada-fast.scm")]
#[case("2.70-paper.scm 2.70-computed.scm 2.71.scm")]
#[case("paper/2.70.scm computed/2.70.scm 2.71.scm")]
#[case("scheme/huffman.scm racket/huffman.rkt")]
#[case("ada.scm vendor/ben.scm")]
fn one_persons_copies_are_not_a_group(#[case] files: &str) {
    folder_of(files).run("check-all .").is(1, "2 of those pass");
}

#[test]
fn other_chapters_and_vendored_code_are_not_answers() {
    let folder = Folder::empty();
    for file in [
        "1.1.scm",
        "chapter3/70.scm",
        "vendor/2.69.scm",
        "lib/m68k.scm",
    ] {
        folder.write(file, "(define (double x) (* 2 x))");
    }
    let out = folder.run("check-all .").is(1, "nothing to grade yet").out;
    assert!(!out.contains(".scm"), "{out}");
}
