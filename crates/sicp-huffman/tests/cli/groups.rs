//! Grading several people's answers, and grading for CI.

use pretty_assertions::assert_eq;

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
