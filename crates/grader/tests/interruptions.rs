//! A child that is paused or killed from outside gets the same report as one that is left alone.
#![cfg(unix)]

mod common;

use std::fs;

use grader::{Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

const WORKED: &str = include_str!("../../ex2_69/src/lib.rs");

/// Each answer runs the shell command `@COMMAND@` when it gets a set of three trees.
const RUST: &str = r#"if set.len() == 3 && !std::path::Path::new("@FLAG@").exists() {
    std::process::Command::new("sh").args(["-c", "@COMMAND@"]).status().unwrap(); } while"#;
const SCHEME: &str = r#"(define (successive-merge set)
  (when (and (= (length set) 3) (not (file-exists? "@FLAG@"))) (system "@COMMAND@"))
  (if (null? (cdr set))
      (car set)
      (successive-merge (adjoin-set (make-code-tree (car set) (cadr set)) (cddr set)))))"#;
/// These answers run the command while one of their definitions is evaluated.
const SCHEME_VALUE: &str = r#"
(define join (begin (unless (file-exists? "@FLAG@") (system "@COMMAND@")) make-code-tree))
(define (successive-merge set)
  (if (null? (cdr set)) (car set) (successive-merge (adjoin-set (join (car set) (cadr set)) (cddr set)))))"#;
const JAVASCRIPT_VALUE: &str = r#"
const join = (() => {
    if (!require("fs").existsSync("@FLAG@")) require("child_process").execSync("@COMMAND@");
    return (a, b) => make_code_tree(a, b);
})();
function successive_merge(set) {
    const rest = tail(set);
    return is_null(rest) ? head(set) : successive_merge(adjoin_set(join(head(set), head(rest)), tail(rest)));
}"#;

fn grade(name: &str, source: &str) -> Report {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), source).unwrap();
    common::grade("2.69", folder.path(), name, &Settings::default())
}

#[rstest]
#[case::rust("a.rs", &WORKED.replacen("while", RUST, 1))]
#[ignore = "needs Guile"]
#[case::guile("a.scm", SCHEME)]
#[ignore = "needs Guile"]
#[case::guile_definition("a.scm", SCHEME_VALUE)]
#[ignore = "needs Racket"]
#[case::racket("a.rkt", SCHEME)]
#[ignore = "needs Node"]
#[case::node_definition("a.js", JAVASCRIPT_VALUE)]
fn one_signal_changes_nothing(
    #[case] name: &str,
    #[case] source: &str,
    #[values("STOP", "KILL", "TERM")] signal: &str,
) {
    let folder = tempfile::tempdir().unwrap();
    let flag = folder.path().join("sent").display().to_string();
    let source = source
        .replace(
            "@COMMAND@",
            &format!("touch @FLAG@; kill -s {signal} $PPID"),
        )
        .replace("@FLAG@", &flag);
    // The answer is graded twice, and sends the signal only during the first grading.
    fs::write(folder.path().join(name), source).unwrap();
    let grade = |()| common::grade("2.69", folder.path(), name, &Settings::default());
    let [disturbed, undisturbed] = [(); 2].map(grade);
    assert!(fs::exists(flag).unwrap());
    assert_eq!(disturbed.verdict, Verdict::Pass, "{disturbed:#?}");
    assert_eq!(disturbed, undisturbed);
}

#[test]
fn an_answer_may_sleep_for_longer_than_the_deadline() {
    let sleeps = "static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| std::thread::sleep(std::time::Duration::from_millis(3500))); while";
    let report = grade("a.rs", &WORKED.replacen("while", sleeps, 1));
    assert_eq!(report.verdict, Verdict::Pass);
}

#[test]
fn an_abort_that_depends_on_earlier_inputs_is_not_excused() {
    let aborts = "static CALLS: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
        if CALLS.fetch_add(1, std::sync::atomic::Ordering::SeqCst) == 700 { std::process::abort() } while";
    let report = grade("a.rs", &WORKED.replacen("while", aborts, 1));
    assert_eq!(report.verdict, Verdict::Fail);
}
