//! The answers in `slow/` run out of time. The right ones pass with a note, and the others fail.

use std::path::PathBuf;

use grader::{Answers, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

fn open(file: &std::path::Path) -> Answers {
    let cache = env!("CARGO_TARGET_TMPDIR").as_ref();
    Answers::open(file, cache, &Settings::default()).unwrap()
}

#[rstest]
#[ignore = "needs Guile, Racket and Node"]
fn only_a_right_answer_passes(#[files("tests/slow/*")] file: PathBuf) {
    let name = file.file_name().unwrap().to_str().unwrap();
    let report = open(&file).report(name[..4].parse().unwrap()).unwrap();
    if name.contains("right") {
        assert_eq!(report.verdict, Verdict::Pass, "{report:#?}");
        let left_out = format!("{} of the", report.untried_inputs);
        assert!(report.notes.iter().any(|it| it.contains(&left_out)));
    } else {
        assert_eq!(report.verdict, Verdict::Fail, "{report:#?}");
        assert_eq!(report.stopped, name.contains("endless"));
    }
}

#[test]
#[ignore = "needs Guile"]
fn an_encoder_that_is_too_slow_to_measure_does_not_block_2_72() {
    let answers = open("tests/slow/2.68-right-exponential.scm".as_ref());
    let report = answers.grade_on_paper("2.72".parse().unwrap(), "O(1), O(n^2)");
    let report = report.unwrap();
    assert_eq!(report.verdict, Verdict::Pass);
    assert!(report.details.unwrap().contains("too slow to be measured"));
}
