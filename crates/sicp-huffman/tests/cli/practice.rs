//! `practice`, and sketches for 2.71.

use serde_json::json;

use crate::support::{Folder, piped};
#[cfg(unix)]
use crate::terminal::Terminal;

#[test]
fn one_question_is_printed_or_graded() {
    let folder = Folder::empty();
    folder.run("practice").is(0, "practice 2.67 --seed");
    let question = folder.run("practice 2.67 --seed 0 --json").json();
    assert_eq!(
        question["code"],
        json!({"A": "11", "B": "01", "C": "00", "D": "10"})
    );
    assert_eq!(question["bits"], "01111100");
    assert!(question.get("verdict").is_none() && question.get("pairs").is_none());

    let grade = |answer| folder.run(&format!("practice 2.67 --seed 0 --json --answer {answer}"));
    assert_eq!(grade("BAAC").is(0, "working").json()["verdict"], "pass");
    assert_eq!(grade("BADC").is(1, "symbol 3").json()["verdict"], "fail");
    grade("what").is(2, "cannot read");
    folder.run("practice 2.67 --answer A").is(2, "--seed");
}

#[test]
fn a_sketch_is_no_pass_and_replaces_no_answer() {
    let folder = Folder::empty();
    folder.write("notes.md", "");
    let check = |answer| folder.run(&format!("check 2.71 --json --answer {answer}"));
    assert_eq!(check("1,n-1").is(0, "").verdicts(), "pass");
    assert_eq!(
        check("((((1,2),4),8),16)").is(0, "n = 5").verdicts(),
        "ungraded"
    );
    assert_eq!(check("((1,2),(4,8))").is(1, "lighter").verdicts(), "fail");
    check("((1,2),(4,9))").is(2, "the leaf 9");
    folder
        .run("check 2.71 --forget")
        .is(0, "forgotten: \"1,n-1\".");
}

#[test]
fn tree_reads_the_notation_of_reports() {
    let sexp = |tree| piped(&["tree", "--tree", "-", "--format", "sexp"], tree);
    sexp("((A:1 B:2) C:4)").is(0, "(((leaf A 1) (leaf B 2) (A B) 3) (leaf C 4) (A B C) 7)");
    sexp("(A (B C))").is(0, "((leaf A 1) ((leaf B 1) (leaf C 1) (B C) 2) (A B C) 3)");
    sexp("((5 5) 9)").is(0, r#"(leaf "3" 9) ("1" "2" "3") 19)"#);
    sexp("(A:1 B)").is(2, "`B` has no weight");
}

#[cfg(unix)]
#[test]
fn a_sitting_on_a_terminal() {
    let folder = Folder::empty();
    let mut terminal = Terminal::running(&folder, "practice --seed 0");
    for (typed, shown) in [
        ("", "Decode 01111100"),
        ("what\r", "Not counted"),
        ("badc\r", "Try once more"),
        ("baac\r", "Encode C B C A"),
        ("0\r1\r", "The bits are 00101001000."),
        ("\r", "Build a Huffman code"),
        ("s\r", "Practice for 2.70"),
        ("w\r", "Fixed length:"),
        (
            "q\r",
            "You got 1 of 3 right, 1 at the second try, and skipped 1.\nPractise 2.68 again",
        ),
    ] {
        terminal.types(typed);
        terminal.shows(shown);
    }
    terminal.ends_restored();
}

#[cfg(unix)]
#[test]
fn watch_starts_practice_and_comes_back() {
    let folder = Folder::empty();
    folder.write("notes.md", "Answer 2.70: 84, 108\n");
    let mut terminal = Terminal::running(&folder, "watch 2.70 notes.md");
    for (typed, shown) in [
        ("", "Press p to practise"),
        ("p", "Type both numbers"),
        ("q\r", "Press Enter to go back"),
        ("\r", "Press p to practise"),
        ("p", "Huffman first, as in: 50, 200\n> "),
        ("\x03", "Press p to practise"),
    ] {
        terminal.types(typed);
        terminal.shows(shown);
    }
    terminal.press('q');
    terminal.ends_restored();
}
