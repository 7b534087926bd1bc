//! Answers that do not compile, do not return, or try to talk their way to a pass.

mod common;

use std::fs;
use std::time::Duration;

use grader::{Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

const WORKED: &str = include_str!("../../ex2_69/src/lib.rs");

fn grade_with(source: &str, settings: &Settings) -> Report {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("answer.rs"), source).unwrap();
    let report = common::grade("2.69", folder.path(), "answer.rs", settings);
    // The tests expect the file's name without its temporary folder.
    let within = serde_json::to_string(&folder.path().join("")).unwrap();
    let json = serde_json::to_string(&report).unwrap();
    serde_json::from_str(&json.replace(within.trim_matches('"'), "")).unwrap()
}

fn grade(source: &str) -> Report {
    let mut settings = Settings::default();
    settings.deadline = Duration::from_secs(1);
    grade_with(source, &settings)
}

/// The worked solution, with `code` run first, on line 7, for sets of at least `size` trees.
fn misbehaving(size: usize, code: &str) -> String {
    WORKED.replacen(
        "    while",
        &format!("if set.len() >= {size} {{ {code}; }}\n    while"),
        1,
    )
}

#[rstest]
#[case::endless_loop("loop {}", "did not finish in time")]
#[case::sleep("std::thread::park()", "did not finish in time")]
#[case::recursion("return successive_merge(set)", "overflowed the stack")]
#[case::flood(r#"loop { println!("{set:?}") }"#, "printed too much output")]
#[case::flood_on_one_line(
    r#"loop { eprint!("{}", "x".repeat(9999)) }"#,
    "printed too much output"
)]
#[case::allocation(
    "let mut all = vec![]; loop { all.push(vec![1_u8; 1 << 20]) }",
    "taking more memory"
)]
#[case::one_huge_allocation("vec![1_u8; 1 << 60]", "taking more memory")]
#[case::exit("std::process::exit(0)", "ended the process (exit code 0)")]
#[case::abort("std::process::abort()", "aborted the process")]
#[case::reads_a_line("std::io::stdin().lines().next()", "read standard input")]
#[case::waits_for_input(
    "while std::io::stdin().read_line(&mut String::new()).unwrap() < 2 {}",
    "read standard input"
)]
#[case::panic(r#"panic!("oh no")"#, "panicked at answer.rs:7:21: oh no.")]
#[case::half_written("unimplemented!()", "reached the todo!() at answer.rs:7:21")]
fn a_run_failure_has_its_cause_and_input(#[case] code: &str, #[case] cause: &str) {
    let report = grade(&misbehaving(3, code));
    let failure = report.failure().expect("it should fail");
    assert_eq!(failure.input.as_deref(), Some("((A 1) (B 1) (C 1))"));
    assert!(failure.message.contains(cause), "{}", failure.message);
}

#[rstest]
#[case::never_ends("make_code_tree(set[0].clone(), set[1].clone()); continue")]
#[case::gives_none("make_code_tree(set.remove(0), set.remove(0)); return None")]
#[case::panics("make_code_tree(set.remove(0), set.remove(0))")]
#[case::passed_as_a_value("set.drain(..).reduce(make_code_tree)")]
fn the_calls_are_traced_without_a_result(#[case] code: &str) {
    let source = WORKED.replacen("let lightest", &format!("{code}; let lightest"), 1);
    let steps = grade(&source).checks.remove(0).steps;
    assert_eq!(
        steps[0],
        "line 8  make_code_tree  <leaf B 1> and <leaf A 1>"
    );
    assert!(steps.len() <= 3, "{steps:#?}");
}

#[test]
fn a_merge_that_is_tried_and_discarded_is_not_marked() {
    let tried = "make_code_tree(set[0].clone(), set[set.len() - 1].clone()); let lightest";
    let source = WORKED.replacen("let lightest", tried, 1).replace(
        "    set.pop()",
        "set.pop().filter(|tree| weight(tree) != 7)",
    );
    let trace = grade(&source).checks.remove(0).trace;
    assert!(!trace.is_empty() && trace.iter().all(|call| !call.wrong));
}

#[test]
fn an_answer_that_fails_by_chance_is_not_said_to_keep_state() {
    let toss = "use std::hash::BuildHasher; if std::hash::RandomState::new().hash_one(0) % 50 == 0 { return None }";
    let check = grade(&misbehaving(2, toss)).checks.remove(0);
    assert!(!check.passed);
    assert_ne!(check.misconception.as_deref(), Some("keeps-state"));
}

#[rstest]
#[case::changed("make_leaf_set(pairs)", "make_leaf_set(&pairs[1..])", Verdict::Fail)]
#[case::deleted("pub fn generate", "fn generate", Verdict::Error)]
fn a_broken_given_function_is_shown_as_it_was(
    #[case] old: &str,
    #[case] new: &str,
    #[case] verdict: Verdict,
) {
    let mut report = grade(&WORKED.replace(old, new));
    assert_eq!(report.verdict, verdict);
    let text = report
        .details
        .unwrap_or_else(|| report.checks.remove(0).message);
    assert!(
        text.contains("To restore the given function")
            && text.contains("successive_merge(make_leaf_set(pairs))"),
        "{text}"
    );
}

#[rstest]
#[case("let unused = 1", Verdict::Pass, "answer.rs:7:25")]
#[case("adjoin_set(set.remove(0), vec![])", Verdict::Fail, "unused_must_use")]
fn the_compilers_warnings_are_kept(
    #[case] code: &str,
    #[case] verdict: Verdict,
    #[case] text: &str,
) {
    let report = grade(&misbehaving(3, code));
    assert_eq!((report.verdict, report.warnings.len()), (verdict, 1));
    assert!(
        report.warnings[0]
            .summary
            .starts_with("answer.rs:7: unused")
    );
    assert!(report.warnings[0].text.contains(text));
}

#[test]
fn a_hang_on_large_sets_only_is_shrunk_too() {
    // A right reply takes about 1 ms, and each try during shrinking is allowed 300 ms of CPU time.
    let report = grade(&misbehaving(50, "loop {}"));
    assert_eq!(
        report.checks[0]
            .input
            .as_ref()
            .unwrap()
            .matches(" 1)")
            .count(),
        50
    );
}

#[test]
fn a_longer_deadline_lets_a_slow_answer_pass() {
    let slow = misbehaving(
        300,
        "static ONCE: std::sync::Once = std::sync::Once::new(); ONCE.call_once(|| { let start = std::time::Instant::now(); while start.elapsed().as_secs() < 3 {} })",
    );
    // However slow the machine is, no reply gets more than twenty times the deadline.
    for (milliseconds, verdict) in [(50, Verdict::Fail), (60_000, Verdict::Pass)] {
        let mut settings = Settings::default();
        settings.deadline = Duration::from_millis(milliseconds);
        assert_eq!(grade_with(&slow, &settings).verdict, verdict);
    }
}

#[test]
fn only_the_output_of_the_failing_case_is_shown_and_none_is_believed() {
    let forgery = r#"println!("\nreply-0:(tree A 1 B 1 +)\x1b[2J"); dbg!(set.len()); if set.len() == 2 { return None }"#;
    let report = grade(&misbehaving(1, forgery));
    let failure = report.failure().expect("it should fail");
    let output = "reply-0:(tree A 1 B 1 +)\u{fffd}[2J\n[answer.rs:7:68] set.len() = 2";
    assert_eq!(
        (failure.input.as_deref(), failure.output.as_deref()),
        (Some("((A 1) (B 1))"), Some(output))
    );
}

#[test]
fn a_compile_error_is_rustcs_own() {
    let report = grade(&misbehaving(3, "let n: u8 = set"));
    let details = report.details.unwrap();
    assert_eq!(report.verdict, Verdict::Error);
    assert!(
        details.contains("error[E0308]") && details.contains("--> answer.rs:7:33"),
        "{details}"
    );
}

#[rstest]
#[case::renamed(WORKED.replace("successive_merge", "merge_all"))]
#[case::private(WORKED.replace("pub fn successive", "fn successive"))]
#[case::other_result("pub fn successive_merge<S>(mut set: Vec<S>) -> S { set.remove(0) }".to_owned())]
#[case::empty(String::new())]
fn a_wrong_signature_is_told_the_right_one(#[case] source: String) {
    let report = grade(&source);
    let expected = "pub fn successive_merge<S: Symbol>(set: Vec<Tree<S>>) -> Option<Tree<S>>";
    assert_eq!(report.verdict, Verdict::Error);
    assert!(report.details.unwrap().contains(expected));
}

#[rstest]
#[case::windows_file(format!("\u{feff}{}", WORKED.replace('\n', "\r\n")))]
#[case::own_main(format!("{WORKED}\nfn main() {{ crate::main() }}"))]
#[case::more_bounds(WORKED.replace("S: Symbol", "S: Symbol + Copy + Ord + std::hash::Hash + std::fmt::Display + Default + Send + Sync + 'static"))]
fn harmless_differences_pass(#[case] source: String) {
    assert_eq!(grade(&source).verdict, Verdict::Pass);
}
