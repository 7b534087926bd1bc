//! A few answers on each interpreter that is installed. The rest are in tests that are ignored
//! by default, because they take minutes.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use grader::{Settings, Verdict};
use rstest::rstest;

mod common;

const SCHEME: [&str; 3] = [
    "scheme/right/2.67-walks.scm",
    "scheme/right/2.68-nested.scm",
    "scheme/wrong/chain.scm",
];
const JAVASCRIPT: [&str; 3] = [
    "javascript/right/2.67-recursive.js",
    "javascript/right/2.68-nested.js",
    "javascript/wrong/chain.js",
];

#[rstest]
#[case::guile("guile", Some("guile"), SCHEME)]
#[case::mit("mit-scheme", Some("mit"), SCHEME)]
#[case::racket("racket", Some("racket"), SCHEME)]
#[case::node("node", None, JAVASCRIPT)]
fn right_answers_pass_and_a_chain_is_explained(
    #[case] program: &str,
    #[case] interpreter: Option<&'static str>,
    #[case] files: [&str; 3],
) {
    let [decode, encode, chain] = files;
    let mut version = Command::new(program);
    if version
        .arg("--version")
        .stdin(Stdio::null())
        .output()
        .is_err()
    {
        // The test harness would hide what `eprintln!` prints.
        writeln!(
            io::stderr(),
            "skipped the answers for {program}, which is not on the PATH"
        )
        .unwrap();
        return;
    }
    let mut settings = Settings::default();
    settings.interpreter = interpreter;
    let grade = |id, file| common::grade(id, Path::new("tests"), file, &settings);

    for report in [grade("2.67", decode), grade("2.68", encode)] {
        assert_eq!(report.verdict, Verdict::Pass, "{report:#?}");
    }
    let report = grade("2.69", chain);
    let failure = report.failure().unwrap();
    assert_eq!(failure.misconception.as_deref(), Some("chain"));
    let view = failure.view.as_ref().unwrap().to_string();
    assert!(view.contains("<- <leaf A 1> was lighter"), "{view}");
}
