//! Scheme answers, on each interpreter. These need all three: `cargo test -- --ignored`.

mod folders;

use std::path::{Path, PathBuf};

use folders::{folder_of, words};
use grader::scheme::Interpreter::{self, Guile, Mit, Racket};
use grader::{Answers, Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

const MERGE: &str = "(define (successive-merge set)
  (if (null? (cdr set))
      (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))\n";
const CHAIN: &str = include_str!("scheme/wrong/chain.scm");
const ENCODE: &str = include_str!("scheme/right/2.68-noisy.scm");

fn open(path: &Path, interpreter: Option<Interpreter>) -> Answers {
    let mut settings = Settings::default();
    settings.interpreter = interpreter.map(|chosen| match chosen {
        Guile => "guile",
        Mit => "mit",
        _ => "racket",
    });
    Answers::open(path, env!("CARGO_TARGET_TMPDIR").as_ref(), &settings).unwrap()
}

fn grade(id: &str, path: &Path, interpreter: Option<Interpreter>) -> Report {
    open(path, interpreter).report(id.parse().unwrap()).unwrap()
}

fn grade_text(text: impl AsRef<[u8]>, interpreter: Option<Interpreter>) -> Report {
    let folder = folder_of(&[("my answer.scm", text)]);
    grade("2.69", &folder.path().join("my answer.scm"), interpreter)
}

#[rstest]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn right_answers_pass(
    #[files("tests/scheme/right/*")] file: PathBuf,
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let report = grade(
        &file.file_name().unwrap().to_str().unwrap()[..4],
        &file,
        Some(interpreter),
    );
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[rstest]
#[ignore = "needs Racket"]
fn right_answers_for_racket_pass(#[files("tests/scheme/racket/*")] file: PathBuf) {
    let report = grade(
        &file.file_name().unwrap().to_str().unwrap()[..4],
        &file,
        None,
    );
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[rstest]
#[case("2.68", "returns-false", "Z in (A B)", Some("no-error-for-absent"))]
#[case("2.68", "left-is-leaf", "A in ((A B) C)", Some("left-is-leaf"))]
#[case("2.69", "chain", "((A 1) (B 1) (C 1) (D 1))", Some("chain"))]
#[case("2.69", "keeps-the-list", "((A 1))", Some("list-result"))]
#[case("2.69", "stops-at-two", "((A 1) (B 1))", Some("stops-early"))]
#[case("2.69", "by-hand", "((A 1) (B 1))", Some("malformed-tree"))]
#[case("2.69", "chain-from-two", "((A 1) (B 1) (C 1) (D 1))", Some("chain"))]
#[case("2.68", "calls-a-bit", "B in (A B)", Some("not-a-procedure"))]
#[case("2.68", "no-leaf-case", "A in (A B)", Some("past-a-leaf"))]
#[case(
    "2.68",
    "changed-encode",
    "encode of (A B) in (A B)",
    Some("given-function-changed")
)]
#[case("2.69", "sample-by-heart", "((A 1))", Some("ignores-input"))]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn wrong_answers_fail(
    #[case] id: &str,
    #[case] name: &str,
    #[case] input: &str,
    #[case] misconception: Option<&str>,
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let report = grade(
        id,
        format!("tests/scheme/wrong/{name}.scm").as_ref(),
        Some(interpreter),
    );
    let failure = report.failure().expect("it should fail");
    assert_eq!(
        (failure.input.as_deref(), failure.misconception.as_deref()),
        (Some(input), misconception)
    );
    let marks = failure.steps.iter().filter(|step| step.contains("<-"));
    let has_a_wrong_call = name.starts_with("chain") || name == "no-leaf-case";
    assert_eq!(marks.count(), usize::from(has_a_wrong_call));
    assert_eq!(failure.trace.is_empty(), name == "changed-encode");
    let source = std::fs::read_to_string(format!("tests/scheme/wrong/{name}.scm")).unwrap();
    for call in &failure.trace {
        assert!(
            source
                .lines()
                .nth(call.line - 1)
                .unwrap()
                .contains(&call.call),
            "{call:?}"
        );
    }
}

#[rstest]
#[case(&MERGE.replace("(cadr set)", "(cdr set)"), "not-a-tree", "<- that is not a tree")]
#[case(&MERGE.replace("(cadr set)", "(cadr 1)"), "not-a-pair", "set = (<leaf B 1> <leaf A 1>)")]
#[case(&MERGE.replace("(cadr set)", "(car (list))"), "empty-list", "line 4")]
#[case(&MERGE.replace("(cadr set)", ""), "wrong-number-of-arguments", "=> crashes")]
#[case(&MERGE.replace("(cadr set)", "(+ 1 (quote a))"), "wrong-type", "line 4")]
#[case(&format!("(define (make-leaf-set pairs) (car 1))\n{MERGE}"), "crash-in-given", "inside your copy of make-leaf-set")]
#[case(&format!("(define (make-leaf-set ps) (map (lambda (p) (make-leaf (car p) (cdr p))) ps))\n{CHAIN}"), "set-out-of-order", "set = (<leaf A 1>")]
#[ignore = "needs Guile"]
fn a_crash_or_dotted_pairs_keep_the_trace(
    #[case] text: &str,
    #[case] cause: &str,
    #[case] expected: &str,
) {
    let check = grade_text(text, Some(Guile)).checks.remove(0);
    let message = check
        .message
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert!(message.contains(expected), "{message}");
    assert_eq!(check.misconception.as_deref(), Some(cause), "{message}");
}

#[rstest]
#[case::endless_loop("(let again () (again))", &["did not finish"])]
#[case::recursion("(let deeper () (+ 1 (deeper)))", &["more memory", "overflowed the stack"])]
#[case::flood("(let again () (display set) (again))", &["too much output"])]
#[case::reads("(read)", &["read standard input"])]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn the_limits_hold(
    #[case] code: &str,
    #[case] causes: &[&str],
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let text = MERGE.replacen('\n', &format!("\n(if (= (length set) 2) {code})\n"), 1);
    let report = grade_text(text, Some(interpreter));
    assert_eq!(report.checks[0].input.as_deref(), Some("((A 1) (B 1))"));
    assert!(
        causes.iter().any(|cause| words(&report).contains(cause)),
        "{}",
        words(&report)
    );
}

#[rstest]
#[case::empty("", Verdict::Todo, "Found no definition of successive-merge")]
#[case::other_name(&MERGE.replace("successive-merge", "merge-all"), Verdict::Todo, "(define successive-merge your-name)")]
#[case::caller_only(
    "(define (generate-huffman-tree p) (successive-merge p))",
    Verdict::Todo,
    "Found no"
)]
#[case::unclosed(&format!("\n{}", MERGE.replace(")))))", "))))")), Verdict::Error, "line 2: the form opened here is never closed")]
#[case::broken_second_try(&format!("{MERGE}(define (successive-merge"), Verdict::Error, "line 5: the form opened")]
#[case::bad_syntax_second_try(&format!("{MERGE}(define (successive-merge s) (let))"), Verdict::Error, "line 5 could not be evaluated")]
#[case::closed_early(&MERGE.replace("(car set)\n", "(car set))\n"), Verdict::Error, "line 4: this ) has no opening bracket")]
#[case::harmless_surplus(&format!("{MERGE})"), Verdict::Pass, "line 5: this ) has no opening bracket")]
#[case::missing_helper(&format!("(load \"gone.scm\")\n{}", MERGE.replace("adjoin-set", "insert")), Verdict::Error, "\"gone.scm\", which was not found")]
#[case::half_a_representation(&format!("(define (make-leaf s w) (vector s w))\n(define (weight t) 1)\n{MERGE}"), Verdict::Error, "all seven selectors")]
#[case::skipped_assignment(&format!("(define join cons)\n(set! join make-code-tree)\n{}", MERGE.replace("make-code-tree", "join")), Verdict::Error, "line 2: only definitions are evaluated. It changes join")]
#[case::skipped_setup(&format!("(define join cons)\n(define (install!) (set! join make-code-tree))\n(install!)\n{}", MERGE.replace("make-code-tree", "join")), Verdict::Error, "line 3: only definitions")]
#[case::nested(&format!("(define (main)\n{MERGE} 1)"), Verdict::Error, "successive-merge is nested in the code at")]
#[case::template(
    "(define (successive-merge set) <??>)",
    Verdict::Todo,
    "is not written yet"
)]
#[case::overridden(&format!("{CHAIN}\n{MERGE}"), Verdict::Pass, "The last definition was graded")]
#[case::wrong_selector(&format!("(define (weight-leaf leaf) (cadr leaf))\n{MERGE}"), Verdict::Error, "line 1), for the leaf a of weight 1, returned a.")]
#[case::other_sections_trees(&format!("(define weight (lambda (mobile) 1))\n{MERGE}"), Verdict::Error, "from another section")]
#[case::too_deep(&"(".repeat(600), Verdict::Error, "nest more than 500 deep")]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn what_cannot_be_judged_says_why(
    #[case] text: &str,
    #[case] verdict: Verdict,
    #[case] reason: &str,
) {
    let report = grade_text(text, None);
    assert_eq!(report.verdict, verdict, "{}", words(&report));
    assert!(words(&report).contains(reason), "{}", words(&report));
}

#[rstest]
#[case::pairs_as_procedures("(define (cons a b) (lambda (pick) (pick a b)))", "")]
#[case::template_afterwards("", "(define (successive-merge set) <??>)")]
#[ignore = "needs Guile"]
fn other_sections_of_the_notes_stay_out(#[case] before: &str, #[case] after: &str) {
    let answer = MERGE.replace("(cddr set)", "(cdr (cons 0 (cddr set)))");
    let notes = [before, &answer, after].map(|code| format!("```scheme\n{code}\n```\n"));
    let folder = folder_of(&[("notes.md", notes.concat())]);
    let report = grade("2.69", &folder.path().join("notes.md"), Some(Guile));
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[rstest]
#[case::crlf_and_mark(format!("\u{feff}; é\n{MERGE}").replace('\n', "\r\n").into_bytes())]
#[case::latin_1([b"; caf\xE9\n", MERGE.as_bytes()].concat())]
#[case::shift_jis_backslash([b"(display \"\x95\x5C\") ", MERGE.as_bytes()].concat())]
#[case::utf_16(format!("\u{feff}{MERGE}").encode_utf16().flat_map(u16::to_le_bytes).collect())]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn any_encoding_will_do(#[case] bytes: Vec<u8>) {
    assert_eq!(grade_text(bytes, None).verdict, Verdict::Pass);
}

#[rstest]
#[case::plain(MERGE.to_owned(), "Guile")]
#[case::mit_only(MERGE.replace("(car set)\n", "(cell-contents (make-cell (car set)))\n"), "MIT Scheme")]
#[case::racket(format!("#lang racket\n(require rackunit (planet a/b))\n{}", MERGE.replace("(car set)\n", "(match set [(list only) only])\n")), "Racket")]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn the_interpreter_suits_the_file(#[case] text: String, #[case] interpreter: &str) {
    let report = grade_text(text, None);
    assert_eq!(
        (report.verdict, report.interpreter.as_deref()),
        (Verdict::Pass, Some(interpreter))
    );
}

#[test]
#[ignore = "needs Guile"]
fn racket_code_on_guile_is_an_error_and_no_failure() {
    let report = grade_text(
        format!(
            "#lang racket\n{}",
            MERGE.replace("(cddr set)", "(sort (cddr set) < #:key weight)")
        ),
        Some(Guile),
    );
    assert_eq!(report.verdict, Verdict::Error);
    assert!(words(&report).contains("Install Racket"));
}

#[rstest]
#[case::beside(r#"(load "helpers.scm")"#, "ch2/helpers.scm")]
#[case::no_extension(r#"(load "helpers")"#, "ch2/helpers.scm")]
#[case::other_machine(r#"(load "D:\sicp\lib\Helpers.scm")"#, "far/lib/helpers.scm")]
#[case::from_the_root(r#"(include "lib/helpers.scm")"#, "lib/helpers.scm")]
#[case::required(r#"(require (only-in "../helpers.rkt" join))"#, "helpers.rkt")]
#[ignore = "needs Guile"]
fn loads_are_followed_even_when_stale_or_circular(#[case] load: &str, #[case] helpers: &str) {
    let answer = format!("{load}\n{}", MERGE.replace("make-code-tree", "join"));
    let folder = folder_of(&[
        ("ch2/2.69.scm", &*answer),
        (helpers, "(load \"2.69.scm\") (define join make-code-tree)"),
    ]);
    let report = grade("2.69", folder.path(), Some(Guile));
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[test]
#[ignore = "needs Guile"]
fn answers_are_found_by_what_files_define() {
    let books_own = "(define (decode bits tree) (symbol-leaf tree))
        (define (encode message tree) (encode-symbol message tree))
        (define (generate-huffman-tree pairs) (successive-merge pairs))";
    let folder = folder_of(&[
        ("ch2.scm", books_own),
        (
            "ch1/rle.scm",
            "; not huffman\n(define (encode runs) runs) (define (decode runs) runs)",
        ),
        ("ch2/2.62.scm", "(define (adjoin-set x set) (cons x set))"),
        ("ch2/2.68.scm", "; see the notes"),
        ("ch2/2.69.scm", CHAIN),
        ("ch2/2.70.scm", MERGE),
        ("ch2/notes.scm", ENCODE),
    ]);
    let found = ["2.67", "2.68", "2.69"].map(|id| {
        let report = grade(id, folder.path(), Some(Guile));
        let name = report
            .file
            .as_ref()
            .map(|file| Path::new(file).file_name().unwrap().display().to_string());
        (report.verdict, name.unwrap_or_default())
    });
    let expected = [
        (Verdict::Ungraded, ""),
        (Verdict::Pass, "notes.scm"),
        (Verdict::Fail, "2.69.scm"),
    ];
    assert_eq!(
        found,
        expected.map(|(verdict, name)| (verdict, name.to_owned()))
    );
}

#[rstest]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn prose_answers_show_what_the_learners_procedures_give(
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let folder = folder_of(&[("2.68.scm", ENCODE), ("2.69.scm", CHAIN)]);
    let answers = open(folder.path(), Some(interpreter));
    for (id, expected) in [
        ("2.70", "36 words in 87 bits"),
        ("2.70", "depends on your answer to 2.69, which fails"),
        ("2.71", "└─J 512"),
        ("2.72", "worst symbol          9      30     110     420\n"),
    ] {
        let report = answers.report(id.parse().unwrap()).unwrap();
        assert_eq!(report.verdict, Verdict::Ungraded);
        assert!(words(&report).contains(expected), "{}", words(&report));
    }
}

#[test]
#[ignore = "needs Guile"]
fn no_figures_come_from_a_wrong_encoder() {
    let wrong = include_str!("scheme/wrong/left-is-leaf.scm");
    let folder = folder_of(&[("2.68.scm", wrong), ("2.69.scm", MERGE)]);
    for id in ["2.70", "2.72"] {
        let report = grade(id, folder.path(), Some(Guile));
        assert_eq!(words(&report), grader::Measurements::NEEDS_A_PASS);
    }
}

#[rstest]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn a_decode_like_the_books_fails_no_edge_case(
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let like_the_books = "(define (decode bits tree)
      (do ((bits bits (cdr bits))
           (here tree (let ((below (choose-branch (car bits) here))) (if (leaf? below) tree below)))
           (found '() (let ((below (choose-branch (car bits) here)))
                        (if (leaf? below) (cons (symbol-leaf below) found) found))))
          ((null? bits) (reverse found))))";
    let report = grade(
        "2.67",
        folder_of(&[("a.scm", like_the_books)]).path(),
        Some(interpreter),
    );
    assert_eq!(
        (report.verdict, &report.edge_cases[..]),
        (Verdict::Pass, &[][..])
    );
    assert!(
        words(&report).contains("Only your decode was graded")
            && words(&report).contains("A D A B B C A")
    );
}

#[rstest]
#[case::crash(
    "(define (join a b)\n  (cons a\n    (car '())))",
    "helpers.scm, line 3, in join: it took the car or cdr of the empty list"
)]
#[case::call(
    "(define (join a b)\n  (let ((both (a b)))\n    both))",
    "helpers.scm, line 2, in join: a value was called as a procedure"
)]
#[case::variable(
    "(define (join a b)\n  (make-code-tree a\n    c))",
    "helpers.scm, line 3, in join). Check its spelling"
)]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn a_crash_has_a_place(
    #[case] helper: &str,
    #[case] expected: &str,
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let answer = format!(
        "(load \"helpers.scm\")\n{}",
        MERGE.replace("make-code-tree", "join")
    );
    let folder = folder_of(&[("2.69.scm", &*answer), ("helpers.scm", helper)]);
    let report = grade("2.69", folder.path(), Some(interpreter));
    assert!(words(&report).contains(expected), "{}", words(&report));
}

#[rstest]
#[case::the_books_name_is_used(format!("(load \"gone.scm\")\n{CHAIN}"), Verdict::Error)]
#[case::an_earlier_helper_is_used("(define (successive-merge s) (first-of s)) (load \"gone.scm\") (define first-of car)".to_owned(), Verdict::Error)]
#[case::nothing_is_used("(load \"gone.scm\") (define (successive-merge s) (car s))".to_owned(), Verdict::Fail)]
#[case::it_is_right_anyway(format!("(load \"gone.scm\")\n{MERGE}"), Verdict::Pass)]
#[ignore = "needs Guile"]
fn what_a_lost_load_could_have_supplied_is_not_failed(
    #[case] text: String,
    #[case] verdict: Verdict,
) {
    assert_eq!(grade_text(text, Some(Guile)).verdict, verdict);
}

const FROM_PAIRS: &str = "(define (join-two set) (make-code-tree (car set) (cadr set)))
(define (build pairs)
  (let next ((set (make-leaf-set pairs)))
    (if (null? (cdr set)) (car set) (next (adjoin-set (join-two set) (cddr set))))))\n";

#[rstest]
#[case("2.69", MERGE.replace("successive-merge", "boil"), Verdict::Pass, Some("boil"))]
#[case("2.69", FROM_PAIRS.to_owned(), Verdict::Pass, Some("build"))]
#[case("2.69", CHAIN.replace("successive-merge", "boil"), Verdict::Fail, Some("boil"))]
#[case("2.69", format!("{FROM_PAIRS}(define successive-merge build)"), Verdict::Pass, None)]
#[case("2.69", "(define (boil set more) (car set)) (define successive-merge boil)".to_owned(), Verdict::Error, None)]
#[case("2.69", "(define (lightest set) (car set))".to_owned(), Verdict::Todo, None)]
#[case("2.68", include_str!("scheme/right/2.68-folded.scm").replace("encode-symbol", "code-of"), Verdict::Pass, Some("code-of"))]
#[ignore = "needs Guile"]
fn a_renamed_answer_is_known_by_what_it_takes_and_returns(
    #[case] id: &str,
    #[case] text: String,
    #[case] verdict: Verdict,
    #[case] procedure: Option<&str>,
) {
    let report = grade(
        id,
        folder_of(&[(&*format!("ex{id}.scm"), text)]).path(),
        Some(Guile),
    );
    assert_eq!(
        (report.verdict, report.procedure.as_deref()),
        (verdict, procedure),
        "{}",
        words(&report)
    );
}

/// Each has a right answer whose `(cdr set)` is on line 6, among things that must not disturb it.
#[rstest]
#[case::markdown(
    "a.md",
    "Notes :)\n```scheme\n(define (weight mobile) 0)\n```\n~~~ lisp\nANSWER\n~~~\n"
)]
#[case::indented("a.md", "```sh\nls\n```\nSo (see\n\n    ANSWER\n")]
#[case::org(
    "a.org",
    "#+BEGIN_SRC scheme\n(define (unclosed\n#+END_SRC\n#+begin_src racket\n<<given>>\nANSWER\n#+end_src\n#+begin_src scheme\n(define adjoin-set cons)\n#+end_src"
)]
#[case::scribble(
    "a.scrbl",
    "#lang scribble/manual\n@title{It's \"2.69}\n\n\n\n@examples[#:eval it ANSWER]"
)]
#[case::transcript(
    "2.69",
    "MIT/GNU Scheme :(\n1 ]=> (define (symbols x) x)\n;Value: symbols\n\n\n1 ]=> ANSWER\n;Value: it's done"
)]
#[case::notebook(
    "a.ipynb",
    "{\"cells\": [\n{\"cell_type\": \"markdown\", \"source\": \"(define (successive-merge) ?)\"},\n{\"cell_type\": \"code\",\n\"source\": [\n\"; mine\\n\",\n\"ANSWER\"]}]}"
)]
#[case::lisp("a.lsp", "\n\n\n\n\nANSWER")]
#[ignore = "needs Guile"]
fn answers_are_taken_out_of_prose(#[case] name: &str, #[case] text: &str) {
    let folder = folder_of(&[(name, text.replace("ANSWER", &MERGE.replace('\n', "")))]);
    for path in [folder.path(), &folder.path().join(name)] {
        let report = grade("2.69", path, Some(Guile));
        assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
        assert!(
            words(&report).contains(&format!("{name}, line 6, in successive-merge")),
            "{}",
            words(&report)
        );
    }
}

#[test]
#[ignore = "needs Guile"]
fn source_wins_a_tie_with_prose_and_a_mistake_in_prose_has_its_line() {
    let unclosed = format!(
        "Mine:\n\n```\n{}\n```\nThere :)",
        MERGE.replace(")))))", "))))")
    );
    let folder = folder_of(&[("2.69.md", &*unclosed), ("long-name-2.69.scm", MERGE)]);
    assert_eq!(
        grade("2.69", folder.path(), Some(Guile)).verdict,
        Verdict::Pass
    );
    let report = grade("2.69", &folder.path().join("2.69.md"), Some(Guile));
    assert!(words(&report).contains("2.69.md, line 4: the form opened here is never closed"));
}

#[test]
#[ignore = "needs Guile"]
#[expect(
    deprecated,
    reason = "this test shows that the released function still works"
)]
fn the_released_type_still_grades() {
    let path = Path::new("tests/scheme/wrong/chain.scm");
    let mut old = grader::scheme::Answers::open(path, Some(Guile), &Settings::default()).unwrap();
    assert_eq!(
        old.report("2.69".parse().unwrap()).unwrap(),
        grade("2.69", path, Some(Guile))
    );
}

const BY_MATCH: &str = "(define (successive-merge set)
  (match set
    ((tree) tree)
    ((a b . more) (successive-merge (adjoin-set (make-code-tree a b) more)))))";
const SEARCH: &str = "(define (encode-symbol x tree)
  (cond ((leaf? tree) (if (eq? x (symbol-leaf tree)) '() (error \"absent\")))
        ((has? x (left-branch tree)) (cons 0 (encode-symbol x (left-branch tree))))
        (else (cons 1 (encode-symbol x (right-branch tree))))))\n";
const BACKTRACKS: &str = "(define (encode-symbol x tree)
  (cond ((not (leaf? tree))
         (guard (raised ((eq? raised 'absent) (cons 1 (encode-symbol x (right-branch tree)))))
           (cons 0 (encode-symbol x (left-branch tree)))))
        ((eq? x (symbol-leaf tree)) '())
        (else (raise 'absent))))";

#[rstest]
#[case::define_module("2.69", Guile, format!("(define-module (mine) #:use-module (ice-9 match) #:export (a))\n{BY_MATCH}"))]
#[case::import("2.69", Guile, format!("(import (no such library) (ice-9 match))\n{BY_MATCH}"))]
#[case::define_library("2.69", Guile, format!("(define-library (mine) (import (scheme base) (ice-9 match)) (begin {BY_MATCH}))"))]
#[case::import_on_mit("2.69", Mit, format!("(import (scheme base))\n{MERGE}"))]
#[case::srfi_34("2.68", Guile, format!("(use-modules (srfi srfi-34))\n{BACKTRACKS}"))]
#[case::r7rs_raise("2.68", Guile, format!("(import (scheme base))\n{BACKTRACKS}"))]
#[case::own_name_after_require("2.68", Racket, format!("#lang racket\n(require racket/list)\n{}(define (index-of x tree) (memq x (symbols tree)))", SEARCH.replace("has?", "index-of")))]
#[case::define_match("2.69", Racket, "#lang racket
(define/match (successive-merge set)
  [((list tree)) tree]
  [((list* a b more)) (successive-merge (adjoin-set (make-code-tree a b) more))])".to_owned())]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn an_answer_runs_as_on_its_own_system(
    #[case] id: &str,
    #[case] interpreter: Interpreter,
    #[case] text: String,
) {
    let report = grade(id, folder_of(&[("a.scm", text)]).path(), Some(interpreter));
    assert_eq!(report.verdict, Verdict::Pass, "{}", words(&report));
}

#[test]
#[ignore = "needs Racket"]
fn a_require_does_not_hide_the_comparisons() {
    let counts = ["", "(require racket/base)"].map(|import| {
        let has = "(define (has? x tree) (memq x (symbols tree)))";
        let folder = folder_of(&[("a.rkt", format!("#lang racket\n{import}\n{SEARCH}{has}"))]);
        words(&grade("2.72", folder.path(), Some(Racket)))
    });
    // The least frequent symbol is found at once on each of n - 1 levels, and again at its leaf.
    assert!(
        counts[0].contains("least frequent        5      10      20      40"),
        "{}",
        counts[0]
    );
    assert_eq!(counts[0], counts[1]);
}

const IGNORES_CASE: &str = "(define (has? x tree)
  (pair? (filter (lambda (y) (string-ci=? (symbol->string x) (symbol->string y))) (symbols tree))))";

#[rstest]
#[case::the_tag_of_a_leaf(
    "(define (has? x tree) (memq x (if (leaf? tree) tree (symbols tree))))",
    "",
    Some("leaf in (A leaf)")
)]
#[case::case_where_it_matters(IGNORES_CASE, "#lang sicp", Some("A in (a A)"))]
#[case::case_where_it_may_be_folded(IGNORES_CASE, "", None)]
#[ignore = "needs Guile"]
fn unusual_symbols_are_asked_about(
    #[case] has: &str,
    #[case] lang: &str,
    #[case] input: Option<&str>,
) {
    let folder = folder_of(&[("a.scm", format!("{lang}\n{SEARCH}{has}"))]);
    let report = grade("2.68", folder.path(), Some(Guile));
    let failure = report.failure();
    assert_eq!(failure.and_then(|check| check.input.as_deref()), input);
    assert_eq!(
        failure.and_then(|check| check.misconception.as_deref()),
        input.and(Some("symbol-spelling"))
    );
}

#[rstest]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn printing_is_shown_for_a_large_failing_input_and_kept_in_strings(
    #[values(Guile, Mit, Racket)] interpreter: Interpreter,
) {
    let counts_by_printing = "(define (size set)
      (let ((port (open-output-string)))
        (display (length set) port)
        (display (length set))
        (string->number (get-output-string port))))\n";
    let wrong = MERGE.replace("(null? (cdr set))", "(memv (+ 0 (size set)) '(1 12))");
    let check =
        (grade_text(format!("{counts_by_printing}{wrong}"), Some(interpreter)).checks).remove(0);
    assert_eq!(check.output.as_deref(), Some("12"), "{}", check.message);
}

#[rstest]
#[case::a_nearly_right_name(&MERGE.replace("successive", "succesive"), Verdict::Todo, "has nearly the name successive-merge")]
#[case::a_later_version(
    &format!("(define (successive-merge set) set)\n{}", MERGE.replace("-merge", "-merge-2")),
    Verdict::Fail,
    "successive-merge-2",
)]
#[case::bad_syntax_that_is_never_reached(
    &format!("(define (choose-branch bit tree) (cond ((= bit 0) (else 1))))\n{MERGE}"),
    Verdict::Pass,
    "does not use that definition",
)]
#[case::an_undefined_name_before_a_crash(
    "(define (successive-merge set) (only (cadddr set)))",
    Verdict::Error,
    "only is not defined"
)]
#[case::an_unclosed_bracket(&MERGE.replace("(cdr set))", "(cdr set)"), Verdict::Error, "of line 2 is still open")]
#[case::a_slip_in_the_constructor(
    &format!("(define (make-code-tree a b) (list a b (append (symbols a) (symbols b)) (weight a)))
    (define (weight tree) (if (leaf? tree) (weight-leaf tree) (cadddr tree)))\n{MERGE}"),
    Verdict::Error,
    "in what built that tree: make-code-tree",
)]
#[case::an_import_with_a_prefix(
    "#lang racket\n(module m racket (provide only) (define only car))\n(require (prefix-in m: 'm))
    (define (successive-merge set) (m:only set))",
    Verdict::Error,
    "does not follow prefix-in"
)]
#[ignore = "needs Guile, MIT Scheme and Racket"]
fn a_report_names_the_real_problem(
    #[case] text: &str,
    #[case] verdict: Verdict,
    #[case] says: &str,
) {
    let report = grade_text(text, None);
    assert_eq!(report.verdict, verdict, "{}", words(&report));
    assert!(words(&report).contains(says), "{}", words(&report));
}

#[rstest]
#[case("(cond ((null? set) set))", "no-clause-applies")]
#[case(
    "(if (null? (cdr set)) (car set) (make-code-tree (car set) '()))",
    "not-a-tree"
)]
#[ignore = "needs Guile"]
fn a_missing_value_is_not_called_a_list_of_trees(#[case] body: &str, #[case] cause: &str) {
    let report = grade_text(
        format!("(define (successive-merge set) {body})"),
        Some(Guile),
    );
    assert_eq!(
        report.failure().unwrap().misconception.as_deref(),
        Some(cause)
    );
    assert!(
        !words(&report).contains("list of trees"),
        "{}",
        words(&report)
    );
}
