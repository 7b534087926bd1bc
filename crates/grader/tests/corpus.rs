//! Every right answer in `answers/` passes. Every wrong one fails, on its smallest input, and is
//! told its own misconception or none.

mod common;

use std::path::{Path, PathBuf};

use grader::{EXERCISES, Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

fn grade_with(answer: &str, settings: &Settings) -> Report {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/answers");
    common::grade(&answer[..6], &folder, &format!("{answer}.rs"), settings)
}

fn grade(answer: &str) -> Report {
    grade_with(answer, &Settings::default())
}

fn strict() -> Settings {
    let mut settings = Settings::default();
    settings.strict = true;
    settings
}

#[rstest]
fn right_answers_pass(#[files("tests/answers/*/right/*.rs")] file: PathBuf) {
    let parts: Vec<_> = file
        .iter()
        .rev()
        .take(3)
        .map(|part| part.to_str().unwrap())
        .collect();
    let report = grade(&format!(
        "{}/right/{}",
        parts[2],
        parts[0].trim_end_matches(".rs")
    ));
    assert_eq!(report.verdict, Verdict::Pass, "{report:#?}");
}

#[rstest]
#[case("ex2_67/wrong/drops_last", "0 in (A B)", Some("drops-last-symbol"))]
#[case("ex2_67/wrong/first_only", "00 in (A B)", Some("stops-at-first-leaf"))]
#[case("ex2_67/wrong/reversed", "01 in (A B)", Some("reversed"))]
#[case("ex2_67/wrong/swapped", "0 in (A B)", Some("swapped-bits"))]
#[case("ex2_68/wrong/assumes_sorted", "C in (D C)", None)]
#[case("ex2_68/wrong/bit_at_leaf", "A in (A B)", Some("slip"))]
#[case(
    "ex2_68/wrong/empty_for_absent",
    "Z in (A B)",
    Some("no-error-for-absent")
)]
#[case("ex2_68/wrong/falls_right", "Z in (A B)", Some("assumes-other-side"))]
#[case("ex2_68/wrong/left_is_leaf", "A in ((A B) C)", Some("left-is-leaf"))]
#[case(
    "ex2_68/wrong/left_must_be_leaf",
    "A in ((A B) C)",
    Some("left-is-leaf")
)]
#[case(
    "ex2_68/wrong/panics_for_absent",
    "Z in (A B)",
    Some("panics-for-absent")
)]
#[case(
    "ex2_68/wrong/raises_while_backtracking",
    "C in ((A B) C)",
    Some("gives-up-early")
)]
#[case("ex2_68/wrong/reversed", "B in (A (B C))", Some("reversed"))]
#[case("ex2_68/wrong/sample_by_heart", "B in (A B)", Some("ignores-tree"))]
#[case("ex2_68/wrong/swapped", "A in (A B)", Some("swapped-bits"))]
#[case("ex2_68/wrong/trusts_weights", "A in (A:0 B:7)", None)]
#[case(
    "ex2_69/wrong/appends",
    "((A 1) (B 1) (C 1) (D 3))",
    Some("appends-merged-node")
)]
#[case("ex2_69/wrong/chain", "((A 1) (B 1) (C 1) (D 1))", Some("chain"))]
#[case(
    "ex2_69/wrong/drops_three",
    "((A 1) (B 1) (C 1))",
    Some("loses-leaves")
)]
#[case("ex2_69/wrong/drops_zeros", "((A 0) (B 0))", None)]
#[case(
    "ex2_69/wrong/heaviest_first",
    "((A 1) (B 1) (C 2))",
    Some("heaviest-first")
)]
#[case("ex2_69/wrong/loses_ties", "((A 1) (B 1) (C 2))", Some("loses-leaves"))]
#[case("ex2_69/wrong/needs_two", "((A 1))", Some("single-pair"))]
#[case("ex2_69/wrong/no_base_case", "((A 1))", Some("always-crashes"))]
#[case(
    "ex2_69/wrong/optimal_but_not_huffman",
    "((A 2) (B 2) (C 3) (D 3))",
    None
)]
#[case(
    "ex2_69/wrong/same_tree_twice",
    "((A 1) (B 1))",
    Some("doubles-leaves")
)]
#[case("ex2_69/wrong/sample_by_heart", "((A 1) (B 1) (C 1) (D 1))", None)]
#[case(
    "ex2_69/wrong/stale_index",
    "((A 1) (B 1))",
    Some("crashes-in-a-round")
)]
#[case("ex2_69/wrong/stops_at_two", "((A 1) (B 1))", Some("stops-early"))]
#[case(
    "ex2_70/wrong/chain",
    r#"huffman_bits of "A B C D" over ((A 1) (B 1) (C 1) (D 1))"#,
    Some("chain")
)]
#[case(
    "ex2_70/wrong/constant",
    r#"huffman_bits of "A" over ((A 1) (B 2))"#,
    Some("constant")
)]
#[case(
    "ex2_70/wrong/eight_bits",
    r#"fixed_length_bits of "A" over ((A 1) (B 2))"#,
    Some("eight-bits")
)]
#[case(
    "ex2_70/wrong/letters",
    r#"fixed_length_bits of "DOO" over ((DOO 2) (WOP 1))"#,
    Some("counts-letters")
)]
#[case(
    "ex2_70/wrong/lines_once",
    r#"huffman_bits of "A\nA\n" over ((A 1) (B 2))"#,
    Some("skips-repeats")
)]
#[case(
    "ex2_70/wrong/minds_case",
    r#"huffman_bits of "a" over ((A 1) (B 2))"#,
    Some("minds-case")
)]
#[case(
    "ex2_70/wrong/rounds_down",
    r#"fixed_length_bits of "A" over ((A 1) (B 2) (C 4))"#,
    Some("rounds-down")
)]
#[case(
    "ex2_70/wrong/spaces_only",
    r#"fixed_length_bits of "A\nB" over ((A 1) (B 2))"#,
    Some("miscounts-words")
)]
#[case(
    "ex2_70/wrong/tree_cost",
    r#"huffman_bits of "A" over ((A 1) (B 2))"#,
    Some("ignores-text")
)]
#[case(
    "ex2_71/wrong/logarithm",
    "least_frequent_bits(4)",
    Some("assumes-balance")
)]
#[case("ex2_71/wrong/n_bits", "least_frequent_bits(2)", Some("counts-leaves"))]
#[case(
    "ex2_71/wrong/swapped",
    "most_frequent_bits(3)",
    Some("swapped-symbols")
)]
#[case("ex2_71/wrong/two_sketches", "least_frequent_bits(2)", None)]
#[case(
    "ex2_72/wrong/both_quadratic",
    "(Θ(n²), Θ(n²))",
    Some("one-order-for-both")
)]
#[case("ex2_72/wrong/levels_only", "(Θ(1), Θ(n))", Some("counts-only-levels"))]
#[case("ex2_72/wrong/logarithm", "(Θ(1), Θ(log n))", Some("assumes-balance"))]
#[case("ex2_72/wrong/swapped", "(Θ(n²), Θ(1))", Some("swapped-symbols"))]
fn wrong_answers_fail(
    #[case] answer: &str,
    #[case] input: &str,
    #[case] misconception: Option<&str>,
) {
    let report = grade(answer);
    let failure = report.failure().expect("it should fail");
    assert_eq!(
        (
            report.verdict,
            failure.input.as_deref(),
            failure.misconception.as_deref()
        ),
        (Verdict::Fail, Some(input), misconception)
    );
}

/// The least size follows from the fault. 65 bits take 66 leaves, a search of 100 misses the 101st
/// symbol on the left, and one of 40 places must leave two lighter trees behind a merge of two.
#[rstest]
#[case("ex2_68/wrong/packed_in_u64", 66)]
#[case("ex2_68/wrong/short_search", 102)]
#[case("ex2_69/wrong/short_search", 44)]
#[case("ex2_69/wrong/narrow_weights", 4)]
#[case("ex2_69/wrong/float_weights", 5)]
fn faults_of_size_are_shrunk_to_the_fewest_symbols(#[case] answer: &str, #[case] fewest: usize) {
    let report = grade(answer);
    let failure = report.failure().expect("it should fail");
    let input = failure.input.as_deref().unwrap();
    let alphabet = input.split_once(" in ").map_or(input, |(_, tree)| tree);
    assert_eq!(
        alphabet.matches(char::is_uppercase).count(),
        fewest,
        "{input}"
    );
    assert_eq!(failure.misconception, None);
    assert_eq!(
        grade(answer).checks,
        report.checks,
        "the same answer gets the same report"
    );
}

#[test]
fn a_long_message_is_shrunk_to_just_past_the_fault() {
    let report = grade("ex2_67/wrong/short_buffer");
    let (bits, _) = report.checks[0]
        .input
        .as_ref()
        .unwrap()
        .split_once(' ')
        .unwrap();
    assert!((256..260).contains(&bits.len()), "{bits}");
}

#[rstest]
#[case("ex2_67/right/like_the_book", "1 in (A (B C))")]
#[case("ex2_68/right/careless_at_a_leaf", "Z in the one-leaf tree A")]
#[case("ex2_69/right/recursive", "()")]
#[case("ex2_70/right/by_depth", r#"huffman_bits of "Z" over ((A 1) (B 2))"#)]
fn edge_cases_are_notes_until_grading_is_strict(#[case] answer: &str, #[case] input: &str) {
    let notes = grade(answer).notes;
    let report = grade_with(answer, &strict());
    assert_eq!(
        (report.verdict, report.checks[0].input.as_deref()),
        (Verdict::Fail, Some(input))
    );
    assert!(report.checks[0].message.starts_with(&notes[0]));
}

#[test]
fn every_starter_is_todo_and_every_solution_passes_strictly() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for exercise in EXERCISES {
        let verdict =
            |file| common::grade(exercise.id, &root, &exercise.path(file), &strict()).verdict;
        assert_eq!(
            [verdict("starter.rs"), verdict("src/lib.rs")],
            [Verdict::Todo, Verdict::Pass],
            "{}",
            exercise.id
        );
    }
}
