//! Written answers: on marked lines, and remembered from `--answer`.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::Folder;

#[rstest]
#[case("mine.scm", "(define a 1)\n;; Answer 2.70: 84, 108\r\n")]
#[case("notes.md", "# Chapter 2\n\n**Answer 2.70:** 84, 108\n")]
#[case(
    "notes.ipynb",
    "{\"cells\": [{\"cell_type\": \"markdown\", \"source\": [\n \"Answer 2.70: 84, 108\\n\",\n \"more\"\n]}]}"
)]
fn a_marked_line_is_graded_in_any_file(#[case] file: &str, #[case] text: &str) {
    let folder = Folder::empty();
    folder.write(file, text);
    folder.run("check 2.70 .").is(0, "2.70 song: pass");
    folder
        .run(&format!("check 2.70 {file}"))
        .is(0, "2.70 song: pass");
    folder.write(file, text.replace("84", "87"));
    folder.run("check 2.70 .").is(1, "a chain");
    assert_eq!(folder.read(file), text.replace("84", "87"));
}

#[test]
fn a_line_that_cannot_be_understood_is_an_error_with_its_place() {
    let folder = Folder::empty();
    folder.write(
        "notes.md",
        "Answer 2.71: 1, n - 1\nAnswer 2.70: soon\nAnswer 2.72: O(n), O(n)",
    );
    let all = folder
        .run("check-all . --json")
        .is(1, "Line 2 of ./notes.md");
    assert_eq!(all.verdicts(), "ungraded todo todo error pass pass");
}

#[test]
fn a_marked_line_outranks_a_remembered_answer_which_can_be_forgotten() {
    let folder = Folder::empty();
    folder.write("2.70.scm", ";; Answer 2.70:");
    folder.run("check 2.70 . --answer 84,108").is(0, "pass");
    folder.run("check 2.70 .").is(0, "check 2.70 . --forget");
    folder.run("check-all .").is(1, "\"84,108\", remembered");

    folder.write("2.70.scm", ";; Answer 2.70: 87, 108");
    folder.run("check 2.70 .").is(1, "a chain");
    folder
        .run("check 2.70 . --answer 84,108")
        .is(0, "Later commands grade that line");

    folder.write("2.70.scm", ";; Answer 2.70:");
    folder.run("check 2.70 . --forget").is(0, "is forgotten");
    folder.run("check 2.70 .").is(0, "not graded");
}

#[test]
fn an_answer_for_a_folder_does_not_count_for_the_folders_within_it() {
    let folder = Folder::empty();
    folder.write("class/one/2.70.scm", "");
    folder.run("check 2.70 class --answer 84,108").is(0, "pass");
    folder.run("check 2.70 class").is(0, "2.70 song: pass");
    folder.run("check 2.70 class/one").is(0, "not graded");
}

/// The entry has the form in which the first release that remembered answers wrote it.
#[test]
fn an_answer_that_an_earlier_release_remembered_is_still_read() {
    let folder = Folder::empty();
    folder.write("mine/2.70.scm", "");
    let place = folder.root.join("mine");
    let entry = serde_json::json!({"exercise": "2.70", "place": place, "is_implied": false, "answer": "84, 108"});
    folder.write("data/sicp-huffman/paper/2.70-0.json", entry.to_string());
    let mut check = folder.command("check 2.70 mine");
    check.env("XDG_DATA_HOME", folder.root.join("data"));
    crate::support::Outcome::of(check, "").is(0, "2.70 song: pass");
}

#[test]
fn a_study_folder_keeps_only_what_is_in_its_files() {
    let folder = crate::languages::study_folder("scheme");
    let before = folder.read("2.70.scm");
    folder
        .run("check 2.70 --answer 84,108")
        .is(0, "This answer was not saved");
    assert_eq!(folder.read("2.70.scm"), before);
    folder.run("check 2.70").is(0, "not graded");
}

#[test]
#[ignore = "needs Guile"]
fn a_copy_of_decode_does_not_stand_for_the_message() {
    let folder = crate::scheme::repository();
    folder.run("check 2.67 .").is(0, "The message");
    folder.run("list .").is(0, "message not graded");
    folder.append("ch2/2.67.scm", "\n;; Answer 2.67: A B");
    folder.run("check 2.67 .").is(1, "fail");

    folder.write(
        "ch2/2.67.scm",
        "(define (decode bits tree) '())\n;; Answer 2.67: A D A B B C A",
    );
    folder.run("check 2.67 .").is(1, "To see every step");
}
