//! Which call or pass a report shows on the learner's source, and what it marks there.

use rstest::rstest;

use crate::lines::{assert_shows, folder_with};
use crate::terminal::Terminal;

const ENCODER: &str = "(define (encode-symbol s tree)
  (cond ((leaf? tree) '())
        ((memq s (symbols (left-branch tree)))
         (cons 0 (encode-symbol s (left-branch tree))))
        ((memq s (symbols (right-branch tree)))
         (cons 1 (encode-symbol s (right-branch tree))))
        (else (error \"not in the tree\" s))))";
const JS_ENCODER: &str = "function encode_symbol(s, tree) {
  let [node, bits] = [tree, null];
  while (!is_leaf(node)) {
    const is_left = !is_null(member(s, symbols(left_branch(node))));
    if (!is_left && is_null(member(s, symbols(right_branch(node))))) error(s, 'absent');
    bits = append(bits, list(is_left ? 0 : 1));
    node = is_left ? left_branch(node) : right_branch(node);
  }
  return bits;
}";
const MERGE: &str = "(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (let ((merged (make-code-tree (car set) (cadr set))))
        (successive-merge (adjoin-set merged (cddr set))))))";

/// Checks a `source` with one `change`. The report has to name the `cause`, and show the whole
/// source with the `parts`.
#[track_caller]
fn assert_report(command: &str, source: &str, change: (&str, &str), cause: &str, parts: &[&str]) {
    assert!(source.contains(change.0));
    let source = source.replace(change.0, change.1);
    let folder = folder_with(command.split(' ').nth(2).unwrap(), &source);
    let json = folder.run(&format!("{command} --deadline 1 --json")).json();
    let check = &json["exercises"][0]["checks"][0];
    let message = check["message"].as_str().unwrap().to_owned() + "\n";
    assert_eq!(check["misconception"], cause, "{message}");
    let squeezed = message.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(squeezed.contains(part), "{part:?} is not in:\n{message}");
    }
    for (line, number) in source.lines().zip(1..) {
        let whole = format!(" {number}  {line}\n");
        assert_eq!(message.matches(&whole).count(), 1, "{message}");
    }
    assert!(!message.contains("--deadline"), "{message}");
}

#[rstest]
#[case::a_tree_is_searched(
    ("(symbols (right-branch tree))", "(right-branch tree)"),
    "searches-a-tree",
    &["(memq B <tree B C>) is #f <- that is a tree, and memq searches a list"],
)]
#[case::list_for_cons(
    ("(cons 0", "(list 0"),
    "wrong-kind-of-result",
    &["the right code is (0).", "cons puts", "returns (0 ()) <- the right result is (0)", "Call 1 of 2 went wrong"],
)]
#[case::the_innermost_call(
    ("((leaf? tree) '())", "((leaf? tree) '(0))"),
    "extra-bits",
    &["Call 2 of 2 to encode-symbol, made on line 4, went wrong, with s = A, tree = <leaf A>", "the right result is ()"],
)]
#[case::the_wrong_branch(
    ("1 (encode-symbol s (right-branch", "1 (encode-symbol s (left-branch"),
    "short-code",
    &["<- B is in the other branch"],
)]
#[case::no_parentheses(
    ("(symbols (left-branch tree))", "(symbols left-branch tree)"),
    "procedure-not-called",
    &["missing parentheses", "#<procedure left-branch> and <tree A B>"],
)]
#[case::error_is_not_called(
    ("(error \"not in the tree\" s)", "error \"not in the tree\""),
    "error-not-called",
    &["<- error is named, but not called"],
)]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn a_scheme_encoder(
    #[case] change: (&str, &str),
    #[case] cause: &str,
    #[case] parts: &[&str],
    #[values("guile", "mit", "racket")] system: &str,
) {
    assert_report(
        &format!("check 2.68 a.scm --scheme {system}"),
        ENCODER,
        change,
        cause,
        parts,
    );
}

#[rstest]
#[case::a_dropped_set(
    ("(successive-merge (adjoin-set merged (cddr set)))", "(adjoin-set merged (cddr set)) (successive-merge set)"),
    "drops-the-set",
    &["Call 1 went wrong", "<- this set is never used"],
)]
#[case::no_change(("(adjoin-set merged (cddr set))", "set"), "does-not-end", &["<- nothing has changed for this call"])]
#[case::a_later_merge(("adjoin-set", "cons"), "chain", &["Call 2 of 4 to successive-merge, made on line 5, went wrong", "<- <leaf A 1> was lighter"])]
#[ignore = "needs Guile"]
fn a_scheme_merge(#[case] change: (&str, &str), #[case] cause: &str, #[case] parts: &[&str]) {
    assert_report("check 2.69 a.scm", MERGE, change, cause, parts);
}

#[test]
#[ignore = "needs Racket"]
fn a_pass_of_for_fold() {
    let source = "(define (successive-merge set)
  (first (for/fold ([s set]) ([i (sub1 (length set))])
           (adjoin-set (make-code-tree (first s) (second s)) (cddr s)))))";
    let parts = [
        "Pass 2 of 3 went wrong",
        "was lighter",
        "Pass 3 began with s = (<tree",
    ];
    assert_report(
        "check 2.69 a.rkt",
        source,
        ("adjoin-set", "cons"),
        "chain",
        &parts,
    );
}

#[rstest]
#[case::a_list_as_an_array(
    ("!is_null(member(s, symbols(left_branch(node))))", "symbols(left_branch(node)).includes(s)"),
    "list-as-array",
    &["<- that sees only the list's head and tail"],
)]
#[case::a_tree_is_searched(("symbols(left_branch(node))", "left_branch(node)"), "searches-a-tree", &["that is a tree, and member searches"])]
#[case::a_function_is_not_called(("symbols(left_branch(node))", "symbols(left_branch)"), "procedure-not-called", &["[Function: left_branch]"])]
#[case::the_wrong_branch((": right_branch(node);", ": left_branch(node);"), "short-code", &["node = <leaf A> <- B is in the other branch"])]
#[case::no_progress((": right_branch(node);", ": node;"), "does-not-end", &["Pass 1 went wrong", "there is no change to node"])]
#[case::nothing_to_single_out(("? 0 : 1", "? 0 : 0"), "wrong-bits", &["The loop's only pass ran with", "the right code is list(1)"])]
#[ignore = "needs Node"]
fn a_javascript_loop(#[case] change: (&str, &str), #[case] cause: &str, #[case] parts: &[&str]) {
    assert_report("check 2.68 a.js", JS_ENCODER, change, cause, parts);
}

#[test]
#[ignore = "needs Guile"]
fn an_accidental_error_gets_a_note_and_a_textbook_answer_none() {
    let crashes = ENCODER.replace(
        "(error \"not in the tree\" s)",
        "(if (eq? s 'Z) (error \"no\") (car s))",
    );
    let outcome = folder_with("a.scm", &crashes)
        .run("check 2.68 a.scm")
        .is(0, "pass");
    assert_shows(&outcome, &["Your error is an accidental crash.", "line 7"]);
    let outcome = folder_with("a.scm", MERGE)
        .run("check 2.69 a.scm")
        .is(0, "pass");
    assert!(
        !outcome.out.contains("Note") && !outcome.out.contains("strict"),
        "{}",
        outcome.out
    );
}

#[test]
#[ignore = "needs Guile"]
fn watch_keeps_the_whole_marked_line_on_a_small_screen() {
    let long = format!("(cadr set)))) ; {} the end", "a long comment".repeat(4));
    let folder = folder_with(
        "2.69.scm",
        &MERGE
            .replace("adjoin-set", "cons")
            .replace("(cadr set))))", &long),
    );
    let mut terminal = Terminal::sized(&folder, "watch 2.69 .", (80, 24));
    terminal.shows("[2.69 fail]");
    terminal.press('v');
    for part in [
        "valid but not optimal",
        "(let ((merged",
        "the end",
        "was lighter",
    ] {
        terminal.shows(part);
    }
}

#[test]
#[ignore = "needs Guile"]
fn progress_on_a_terminal_is_erased() {
    let folder = folder_with(
        "a.scm",
        "(define (successive-merge set) (successive-merge set))",
    );
    let terminal = Terminal::running(&folder, "check 2.69 a.scm");
    terminal.shows("Still grading 2.69");
    terminal.shows("To see every step");
    assert!(
        !terminal.screen().contains("Still"),
        "{}",
        terminal.screen()
    );
}
