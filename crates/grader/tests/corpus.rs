//! Every right answer in `answers/` passes. Every wrong one fails, on its smallest input, and is
//! told its own cause.

mod common;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use grader::{Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

fn grade_with(answer: &str, settings: &Settings) -> Report {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/answers");
    common::grade(&answer[..6], &folder, &format!("{answer}.rs"), settings)
}

/// Each answer is graded once, however many tests read its report.
fn grade(answer: &str) -> Report {
    static REPORTS: Mutex<BTreeMap<String, Arc<OnceLock<Report>>>> = Mutex::new(BTreeMap::new());
    let report = Arc::clone(
        REPORTS
            .lock()
            .unwrap()
            .entry(answer.to_owned())
            .or_default(),
    );
    report
        .get_or_init(|| grade_with(answer, &Settings::default()))
        .clone()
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
#[case("ex2_67/wrong/drops_last", "0 in (A B)", "drops-last-symbol")]
#[case("ex2_67/wrong/first_only", "00 in (A B)", "stops-at-first-leaf")]
#[case("ex2_67/wrong/reversed", "01 in (A B)", "reversed")]
#[case("ex2_67/wrong/swapped", "0 in (A B)", "swapped-bits")]
#[case("ex2_68/wrong/assumes_sorted", "C in (D C)", "wrong-bits")]
#[case("ex2_68/wrong/bit_at_leaf", "A in (A B)", "extra-bits")]
#[case("ex2_68/wrong/empty_for_absent", "Z in (A B)", "no-error-for-absent")]
#[case("ex2_68/wrong/falls_right", "Z in (A B)", "assumes-other-side")]
#[case("ex2_68/wrong/left_is_leaf", "A in ((A B) C)", "left-is-leaf")]
#[case("ex2_68/wrong/left_must_be_leaf", "A in ((A B) C)", "left-is-leaf")]
#[case("ex2_68/wrong/panics_for_absent", "Z in (A B)", "panics-for-absent")]
#[case(
    "ex2_68/wrong/raises_while_backtracking",
    "C in ((A B) C)",
    "gives-up-early"
)]
#[case("ex2_68/wrong/reversed", "B in (A (B C))", "reversed")]
#[case("ex2_68/wrong/sample_by_heart", "B in (A B)", "ignores-tree")]
#[case("ex2_68/wrong/swapped", "A in (A B)", "swapped-bits")]
#[case("ex2_68/wrong/trusts_weights", "A in (A:0 B:7)", "zero-weight")]
#[case(
    "ex2_69/wrong/appends",
    "((A 1) (B 1) (C 1) (D 3))",
    "appends-merged-node"
)]
#[case("ex2_69/wrong/chain", "((A 1) (B 1) (C 1) (D 1))", "chain")]
#[case("ex2_69/wrong/drops_three", "((A 1) (B 1) (C 1))", "loses-leaves")]
#[case("ex2_69/wrong/drops_zeros", "((A 0) (B 1))", "zero-weight")]
#[case("ex2_69/wrong/heaviest_first", "((A 1) (B 1) (C 2))", "heaviest-first")]
#[case("ex2_69/wrong/loses_ties", "((A 1) (B 1) (C 2))", "ties")]
#[case("ex2_69/wrong/needs_two", "((A 1))", "single-pair")]
#[case("ex2_69/wrong/no_base_case", "((A 1))", "always-crashes")]
#[case(
    "ex2_69/wrong/optimal_but_not_huffman",
    "((A 2) (B 2) (C 3) (D 3))",
    "not-the-lightest"
)]
#[case("ex2_69/wrong/same_tree_twice", "((A 1) (B 1))", "doubles-leaves")]
#[case(
    "ex2_69/wrong/sample_by_heart",
    "((A 1) (B 1) (C 1) (D 1))",
    "not-the-lightest"
)]
#[case("ex2_69/wrong/stale_index", "((A 1) (B 1))", "out-of-bounds")]
#[case("ex2_69/wrong/stops_at_two", "((A 1) (B 1))", "stops-early")]
#[case(
    "ex2_70/wrong/chain",
    r#"huffman_bits of "A B C D" over ((A 1) (B 1) (C 1) (D 1))"#,
    "chain"
)]
#[case(
    "ex2_70/wrong/constant",
    r#"huffman_bits of "A" over ((A 1) (B 2))"#,
    "constant"
)]
#[case(
    "ex2_70/wrong/eight_bits",
    r#"fixed_length_bits of "A" over ((A 1) (B 2))"#,
    "eight-bits"
)]
#[case(
    "ex2_70/wrong/letters",
    r#"fixed_length_bits of "DOO" over ((DOO 2) (WOP 1))"#,
    "counts-letters"
)]
#[case(
    "ex2_70/wrong/lines_once",
    r#"huffman_bits of "A\nA\n" over ((A 1) (B 2))"#,
    "skips-repeats"
)]
#[case(
    "ex2_70/wrong/minds_case",
    r#"huffman_bits of "a" over ((A 1) (B 2))"#,
    "minds-case"
)]
#[case(
    "ex2_70/wrong/rounds_down",
    r#"fixed_length_bits of "A" over ((A 1) (B 2) (C 4))"#,
    "rounds-down"
)]
#[case(
    "ex2_70/wrong/spaces_only",
    r#"fixed_length_bits of "A\nB" over ((A 1) (B 2))"#,
    "miscounts-words"
)]
#[case(
    "ex2_70/wrong/tree_cost",
    r#"huffman_bits of "A" over ((A 1) (B 2))"#,
    "ignores-text"
)]
#[case("ex2_71/wrong/logarithm", "least_frequent_bits(4)", "assumes-balance")]
#[case("ex2_71/wrong/n_bits", "least_frequent_bits(2)", "counts-leaves")]
#[case("ex2_71/wrong/swapped", "most_frequent_bits(3)", "swapped-symbols")]
#[case("ex2_71/wrong/two_sketches", "least_frequent_bits(2)", "grows-wrongly")]
#[case("ex2_72/wrong/both_quadratic", "(Θ(n²), Θ(n²))", "one-order-for-both")]
#[case("ex2_72/wrong/levels_only", "(Θ(1), Θ(n))", "counts-only-levels")]
#[case("ex2_72/wrong/logarithm", "(Θ(1), Θ(log n))", "assumes-balance")]
#[case("ex2_72/wrong/swapped", "(Θ(n²), Θ(1))", "swapped-symbols")]
#[case("ex2_67/wrong/no_restart", "100 in (A (B C))", "second-symbol")]
#[case("ex2_67/wrong/table_backwards", "10 in (A (B C))", "loses-symbols")]
#[case("ex2_68/wrong/keeps_dead_ends", "B in (A B)", "keeps-dead-ends")]
#[case("ex2_68/wrong/remembers_codes", "B in (A (B C))", "keeps-state")]
#[case(
    "ex2_69/wrong/swaps_in_the_last",
    "((A 1) (B 1) (C 1) (D 3))",
    "set-out-of-order"
)]
#[case(
    "ex2_70/wrong/unix_lines_only",
    r#"huffman_bits of "A\r" over ((A 1) (B 2))"#,
    "carriage-return"
)]
#[case(
    "ex2_70/wrong/unordered_set",
    r#"huffman_bits of "A" over ((A 4) (B 2) (C 1))"#,
    "needs-a-sorted-alphabet"
)]
#[case(
    "ex2_70/wrong/song_alphabet",
    r#"huffman_bits of "A" over ((A 1) (B 2))"#,
    "ignores-alphabet"
)]
#[case(
    "ex2_70/wrong/part_of_a_word",
    r#"huffman_bits of "NANA" over ((A 1) (NA 2) (NANA 4))"#,
    "words-within-words"
)]
#[case(
    "ex2_70/wrong/half_a_bit",
    r#"fixed_length_bits of "A B C" over ((A 1) (B 2) (C 4))"#,
    "no-power-of-two"
)]
#[case(
    "ex2_70/wrong/one_word_more",
    r#"fixed_length_bits of "A" over ((A 1) (B 2))"#,
    "wrong-word-count"
)]
fn wrong_answers_fail(#[case] answer: &str, #[case] input: &str, #[case] cause: &str) {
    let report = grade(answer);
    let failure = report.failure().expect("it should fail");
    assert_eq!(
        (
            report.verdict,
            failure.input.as_deref(),
            failure.misconception.as_deref()
        ),
        (Verdict::Fail, Some(input), Some(cause))
    );
}

/// The least size follows from the fault. 65 bits take 66 leaves, a search of 100 misses the 101st
/// symbol on the left, and one of 40 places must leave two lighter trees behind a merge of two.
#[rstest]
#[case(
    "ex2_68/wrong/packed_in_u64",
    66,
    "long-codes",
    "a code is longer than 64 bits"
)]
#[case("ex2_68/wrong/short_search", 102, "many-symbols", "has 102 symbols")]
#[case("ex2_69/wrong/short_search", 44, "many-symbols", "has 44 pairs")]
#[case("ex2_69/wrong/narrow_weights", 4, "large-weights", "add up to 2^32")]
#[case("ex2_69/wrong/float_weights", 4, "large-weights", "add up to 2^53")]
#[case("ex2_69/wrong/sorts_as_f32", 4, "large-weights", "add up to 2^24")]
#[case("ex2_69/wrong/sorts_as_f64", 4, "large-weights", "add up to 2^53")]
fn faults_of_size_are_shrunk_and_told_their_boundary(
    #[case] answer: &str,
    #[case] fewest: usize,
    #[case] cause: &str,
    #[case] boundary: &str,
) {
    let report = grade(answer);
    let failure = report.failure().expect("it should fail");
    let input = failure.input.as_deref().unwrap();
    let alphabet = input.split_once(" in ").map_or(input, |(_, tree)| tree);
    assert_eq!(
        alphabet.matches(char::is_uppercase).count(),
        fewest,
        "{input}"
    );
    assert_eq!(failure.misconception.as_deref(), Some(cause));
    assert!(failure.message.contains(boundary), "{}", failure.message);
    assert_eq!(
        grade_with(answer, &Settings::default()).checks,
        report.checks,
        "the same answer gets the same report"
    );
}

#[rstest]
#[case(
    "ex2_67/wrong/swapped",
    "choose_branch 1 and <tree A B> gives <leaf B>",
    0
)]
#[case(
    "ex2_67/wrong/no_restart",
    "Symbol 2 is the first wrong one: 0 is the code of A, not of B.",
    0
)]
#[case(
    "ex2_67/wrong/table_backwards",
    "Your result ends before symbol 1: 10 is the code of B.",
    0
)]
#[case(
    "ex2_68/wrong/bit_at_leaf",
    "your bits 00 reach A with 1 bit left over",
    0
)]
#[case(
    "ex2_68/wrong/raises_while_backtracking",
    "choose_branch 0 and <tree A B C> gives <tree A B>",
    0
)]
#[case(
    "ex2_69/wrong/chain",
    "make_code_tree <tree D C 2> and <leaf B 1> <- <leaf A 1> was lighter",
    1
)]
#[case(
    "ex2_69/wrong/chain",
    "In your tree <tree D C 2> and <leaf B 1> are siblings",
    1
)]
#[case(
    "ex2_69/wrong/drops_three",
    "adjoin_set <tree C B 2> gives [<tree C B 2>]",
    0
)]
#[case("ex2_69/wrong/same_tree_twice", "<- B is in both", 1)]
#[case(
    "ex2_69/wrong/swaps_in_the_last",
    "the set was not in order of weight: <tree C B 2>, <leaf D 3>, <leaf A 1>.",
    1
)]
#[case("ex2_69/wrong/short_search", "was lighter", 1)]
fn a_report_has_the_calls_and_marks_only_a_wrong_one(
    #[case] answer: &str,
    #[case] expected: &str,
    #[case] marks: usize,
) {
    let check = grade(answer).checks.remove(0);
    let text = format!("{}\n{}", check.message, check.steps.join("\n"));
    let squeezed = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(squeezed.contains(expected), "{text}");
    assert_eq!(
        check.steps.concat().matches("<-").count(),
        marks,
        "{}",
        check.message
    );
    let marked_lines = check.lines.iter().filter(|it| it.wrong).count();
    assert_eq!(check.message.matches("<- ").count(), marked_lines);
    assert!(marks <= marked_lines && marked_lines <= 1);
}

#[test]
fn an_answer_that_calls_no_given_function_still_has_its_lines() {
    let check = grade("ex2_69/wrong/needs_two").checks.remove(0);
    assert!(check.trace.is_empty() && check.steps.is_empty());
    assert!(check.message.contains("=> panics"), "{}", check.message);
}

#[rstest]
#[case("ex2_70/wrong/eight_bits", "Your results match 8 bits for each word")]
#[case("ex2_70/wrong/letters", "Your results match counting letters")]
#[case(
    "ex2_70/wrong/unordered_set",
    r#"huffman_bits of "A" over ((C 1) (B 2) (A 4)) comes out right"#
)]
#[case("ex2_70/wrong/minds_case", "only when the text has lower-case letters")]
#[case(
    "ex2_70/wrong/one_word_more",
    "A once, twice and three times gets 2, 3 and 4"
)]
fn a_wrong_length_is_told_one_cause_and_what_was_tested(
    #[case] answer: &str,
    #[case] expected: &str,
) {
    let summary = grade(answer).checks.remove(0).summary;
    assert!(
        summary.contains(expected) && summary.split("\n\n").count() == 2,
        "{summary}"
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
    assert_eq!(report.checks[0].misconception.as_deref(), Some("edge-case"));
}
