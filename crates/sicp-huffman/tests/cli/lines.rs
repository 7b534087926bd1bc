//! The view of a learner's own lines: in a report, and through the options of `run`.

use rstest::rstest;

use crate::support::{Folder, Outcome, PROGRAM, command, corpus_file};

const SWAP_REMOVE: &str = "use code_tree::*;
pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>> {
    while set.len() >= 2 {
        let a = set.swap_remove(0);
        let b = set.swap_remove(0);
        let t = make_code_tree(a, b);
        set = adjoin_set(t, set);
    }
    set.into_iter().next()
}";
const KEEPS_THE_LIST: &str = "(define (successive-merge nodes)
  (if (null? (cdr nodes))
      nodes
      (successive-merge (adjoin-set (make-code-tree (car nodes) (cadr nodes)) (cddr nodes)))))";

pub fn folder_with(file: &str, source: &str) -> Folder {
    let folder = Folder::empty();
    folder.write(file, source);
    folder
}

/// Returns the standard output with each run of blank space as one space.
#[track_caller]
fn squeezed(outcome: &Outcome) -> String {
    assert!(outcome.code < 2, "{}", outcome.err);
    outcome.out.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_shows(outcome: &Outcome, parts: &[&str]) {
    let text = squeezed(outcome);
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{}", outcome.out);
    }
}

#[test]
fn a_report_shows_the_values_that_lead_to_the_mark() {
    let folder = folder_with("a.rs", SWAP_REMOVE);
    insta::assert_snapshot!("lines_of_swap_remove", folder.shown("check 2.69 a.rs"));

    let json = folder.run("check 2.69 a.rs --json").json();
    let lines = json["exercises"][0]["checks"][0]["lines"]
        .as_array()
        .unwrap();
    let marked: Vec<_> = lines.iter().filter(|line| line["wrong"] == true).collect();
    assert_eq!((marked.len(), &marked[0]["line"]), (1, &6.into()));
    assert_eq!(
        lines[2]["text"],
        "a = <leaf B 1>, set = [<leaf C 2>, <leaf A 1>]"
    );
}

#[rstest]
#[case::a_loop_without_rounds(
    "for tree in set.drain(1..) { drop(tree); }\nNone",
    &["drop(tree); } => the body never runs", "None => returns None"],
)]
#[case::a_pattern_that_takes_a_tree(
    "while let (Some(a), Some(b)) = (set.pop(), set.pop()) { set.push(make_code_tree(a, b)); }\nset.pop()",
    &["(Some(<leaf A 1>), None) does not", "set = []"],
)]
#[case::a_panic_in_a_library("let a = set.remove(999);\nSome(a)", &["3 let a = set.remove(999)", "panics"])]
#[case::a_value_without_debug(
    "struct Opaque;\nlet it = Opaque;\nlet _ = (&it, &mut set);\nNone",
    &["let it = Opaque;", "returns None"],
)]
#[case::an_endless_loop("loop { set.reverse(); }", &["no change to set", "nothing has changed for the next pass"])]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn each_kind_of_step_has_a_row(#[case] body: &str, #[case] rows: &[&str]) {
    let heading = &SWAP_REMOVE[..=SWAP_REMOVE.find('{').unwrap()];
    let folder = folder_with("a.rs", &format!("{heading}\n{body}\n}}"));
    assert_shows(&folder.run("check 2.69 a.rs --deadline 0.5"), rows);
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn lines_are_left_out_if_the_probes_change_the_result() {
    // A probe moves the code after it to another column, and this answer is wrong only in its own.
    let sensitive = "let a = set.swap_remove(0); if column!() != 40 { return None; }";
    let folder = folder_with(
        "a.rs",
        &SWAP_REMOVE.replace("let a = set.swap_remove(0);", sensitive),
    );
    let outcome = folder
        .run("check 2.69 a.rs")
        .is(1, "could not be followed line by line");
    assert_shows(&outcome, &["<- <leaf A 1> was lighter"]);
    assert!(!outcome.out.contains("a = <leaf"), "{}", outcome.out);
}

#[rstest]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn scheme_lines_are_shown_on_each_system(#[values("guile", "mit", "racket")] system: &str) {
    let check = |source: &str| {
        folder_with("a.scm", source).run(&format!("check 2.69 a.scm --scheme {system}"))
    };
    assert_shows(
        &check(KEEPS_THE_LIST),
        &[
            "with nodes = (<leaf A 1>): 1 (define (successive-merge nodes)",
            "is #t",
            "3 nodes => returns (<leaf A 1>)",
        ],
    );
    assert_shows(
        &check("(define (successive-merge set)\n (cond ((null? set) set)))"),
        &["On line 2, no clause applies."],
    );
    // A loop of tail calls stays at one depth, and runs on when the recording is full.
    let long_loop = "(define (successive-merge set)
      (let loop ((n 3000)) (if (= n 0) set (loop (- n 1)))))";
    assert_shows(
        &check(long_loop),
        &["n = 3000", "still running when recording ended"],
    );
}

#[test]
#[ignore = "needs Node"]
fn javascript_lines_show_a_missing_return() {
    let source = "function successive_merge(set) {\n  const first = head(set);\n  if (first === null) return first;\n}";
    let folder = folder_with("a.js", source);
    assert_shows(
        &folder.run("check 2.69 a.js"),
        &[
            "2 const first = head(set); => first = <leaf A 1>",
            "<leaf A 1> === null is false",
            "4 } => ends without a return",
        ],
    );
}

#[rstest]
#[case(
    "ex2_67/right/like_the_book",
    "0110 in (A (B C))",
    "gave the message (A C A), which is right"
)]
#[case(
    "ex2_68/right/recursive",
    "the symbol C in the tree (A (B C))",
    "gave the code 11, which is right"
)]
#[case("ex2_68/wrong/swapped", "C in (A (B C))", "the right code is 11")]
#[case("ex2_69/right/recursive", "((X 3) (Y 1) (Z 1))", "which is right")]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn run_traces_an_input_of_ones_own(#[case] answer: &str, #[case] input: &str, #[case] says: &str) {
    let folder = folder_with("a.rs", &corpus_file(answer));
    let arguments = ["run", &answer[..6], "a.rs", "--input", input, "--trace"];
    assert_shows(
        &Outcome::of(command(PROGRAM, &folder.root, &arguments), ""),
        &[says, "line by line"],
    );
}

#[test]
fn run_says_what_is_wrong_with_an_input() {
    let folder = folder_with("a.rs", SWAP_REMOVE);
    for (input, problem) in [
        ("((A 1) (A 2))", "the symbol A appears twice"),
        ("((A -1))", "has to be a whole number"),
        ("((A 1)", "never closed"),
    ] {
        let run = command(
            PROGRAM,
            &folder.root,
            &["run", "2.69", "a.rs", "--input", input],
        );
        Outcome::of(run, "")
            .is(2, problem)
            .is(2, "Write an input to 2.69 like this");
    }
}

#[test]
fn run_shows_every_line_of_the_failing_input() {
    let folder = folder_with("a.rs", SWAP_REMOVE);
    let whole = folder
        .run("run 2.69 a.rs --failing --trace")
        .is(0, "was lighter");
    // Three trees take two merges, and the loop's condition is tested once more than that.
    assert_eq!(whole.out.matches("while set.len() >= 2").count(), 3);

    folder.write("a.rs", SWAP_REMOVE.replace("swap_remove", "remove"));
    folder
        .run("run 2.69 a.rs --failing")
        .is(1, "There is no failing input");
}

#[test]
fn a_report_counts_the_printed_lines_that_it_leaves_out() {
    let printing = SWAP_REMOVE.replace(
        "set.into_iter().next()",
        "for n in 1..=50 { println!(\"line {n}\"); }\nNone",
    );
    let folder = folder_with("a.rs", &printing);
    assert_shows(
        &folder.run("check 2.69 a.rs"),
        &["30 more lines", "run 2.69 a.rs --failing"],
    );
    folder.run("run 2.69 a.rs --failing").is(0, "│ line 50");
}
