//! Tests of the diagnoses that no wrong answer in `answers/` triggers.

mod common;

use std::fs;

use grader::{Report, Settings, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Grades the worked solution, with `code` put first in one of its functions.
fn grade(id: &str, function: &str, code: &str) -> Report {
    let worked = course::file(&format!("crates/ex{}/src/lib.rs", id.replace('.', "_")));
    let start = worked.find(&format!("pub fn {function}")).unwrap();
    let body = start + worked[start..].find("{\n").unwrap() + 1;
    let folder = tempfile::tempdir().unwrap();
    let source = format!("{} {code};{}", &worked[..body], &worked[body..]);
    fs::write(folder.path().join("answer.rs"), source).unwrap();
    common::grade(id, folder.path(), "answer.rs", &Settings::default())
}

#[rstest]
#[case(
    "2.67",
    "decode",
    "if bits.is_empty() { return Err(DecodeError::NoBranch) }",
    "no-bits"
)]
#[case(
    "2.67",
    "decode",
    "if bits == [Bit::One] { return Err(DecodeError::NoBranch) }",
    "refuses-a-message"
)]
#[case(
    "2.67",
    "decode",
    "if bits == [Bit::One] { return Ok(symbols(tree).to_vec()) }",
    "extra-symbols"
)]
#[case(
    "2.67",
    "decode",
    "if bits.len() > 200 { return Ok(vec![]) }",
    "long-messages"
)]
#[case(
    "2.67",
    "decode",
    "if let Tree::Branch(root) = tree { return Ok(bits.iter().map(|&bit| choose_branch(bit, root)).filter(|node| is_leaf(node)).map(|leaf| symbols(leaf)[0].clone()).collect()) }",
    "loses-its-place"
)]
#[case(
    "2.68",
    "encode_symbol",
    "if symbols(tree).len() == 2 && symbols(tree)[0] == *symbol { return Ok(vec![]) }",
    "short-code"
)]
#[case(
    "2.68",
    "encode_symbol",
    "if symbols(tree).len() == 2 && symbols(tree)[0] == *symbol { return Ok(vec![Bit::One]) }",
    "wrong-bits"
)]
#[case(
    "2.68",
    "encode_symbol",
    "if symbols(tree).len() == 2 { return Err(UnknownSymbol) }",
    "refuses-a-symbol"
)]
#[case(
    "2.68",
    "encode_symbol",
    "if symbols(tree).len() == 2 { Err::<(), _>(1).unwrap() }",
    "unwraps-an-error"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { None::<()>.unwrap() }",
    "unwraps-nothing"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { let _ = set.len() - 3; }",
    "overflow"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { panic!() }",
    "crashes-in-a-round"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { return None }",
    "ends-unfinished"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { make_code_tree(set.remove(0), set.remove(0)); return None }",
    "drops-the-tree"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { make_code_tree(set.remove(0), set.remove(0)); panic!() }",
    "fails-when-finished"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { set[0] = make_leaf(symbols(&set[0])[0].clone(), 77) }",
    "new-leaves"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { std::io::stdin().lines().next(); }",
    "reads-input"
)]
#[case(
    "2.69",
    "successive_merge",
    "if set.len() == 2 { todo!() }",
    "unfinished"
)]
#[case(
    "2.70",
    "huffman_bits",
    r#"if text.contains('B') && alphabet.len() == 2 { return Err(UnknownSymbol) }"#,
    "refuses-a-word"
)]
#[case(
    "2.70",
    "huffman_bits",
    "if alphabet.iter().any(|(word, _)| word.len() > 1) { return Ok(0) }",
    "long-words"
)]
#[case(
    "2.70",
    "huffman_bits",
    r#"if text == "A A" { return Ok(1) }"#,
    "repeated-words"
)]
#[case(
    "2.70",
    "huffman_bits",
    "if alphabet.len() == 2 { return Ok(2 * text.split_whitespace().count()) }",
    "wrong-bits-a-word"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    r#"if text.contains('\'') { return 0 }"#,
    "splits-at-punctuation"
)]
#[case(
    "2.68",
    "encode_symbol",
    r#"if format!("{:?}", symbols(tree)).split(',').count() > symbols(tree).len() { return Err(UnknownSymbol) }"#,
    "symbol-spelling"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    "return 3 * text.split_whitespace().count()",
    "three-bits"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    "return (alphabet.len() - 1).ilog2() as usize * text.len() + text.len()",
    "counts-characters"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    "return (alphabet.len() as f64).log2().round() as usize * text.split_whitespace().count()",
    "rounds-to-nearest"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    "return (alphabet.len().ilog2() as usize + 1) * text.split_whitespace().count()",
    "one-bit-too-many"
)]
#[case(
    "2.70",
    "fixed_length_bits",
    "return alphabet.len() + text.split_whitespace().count()",
    "not-a-product"
)]
fn a_fault_gets_its_cause(
    #[case] id: &str,
    #[case] function: &str,
    #[case] code: &str,
    #[case] cause: &str,
) {
    let report = grade(id, function, code);
    let failure = report.failure().expect("it should fail");
    assert_eq!(
        failure.misconception.as_deref(),
        Some(cause),
        "{}",
        failure.message
    );
}

#[test]
fn a_failure_that_cannot_be_repeated_is_unsteady() {
    let flag = tempfile::tempdir().unwrap();
    let flag = flag.path().join("failed");
    let once = format!(
        "if set.len() == 2 && std::fs::File::create_new({flag:?}).is_ok() {{ return None }}"
    );
    let report = grade("2.69", "successive_merge", &once);
    assert_eq!(report.checks[0].misconception.as_deref(), Some("unsteady"));
}

#[test]
fn a_cause_that_only_restates_the_symptom_is_not_printed() {
    let report = grade(
        "2.69",
        "successive_merge",
        "if set.len() == 2 { return None }",
    );
    assert_eq!(report.checks[0].summary.lines().count(), 1);
    assert_eq!(report.checks[0].steps, [""; 0]);
}

#[rstest]
#[case("2.70", "huffman_bits", "fixed_length_bits")]
#[case("2.70", "fixed_length_bits", "huffman_bits")]
#[case("2.71", "least_frequent_bits", "most_frequent_bits")]
fn the_half_that_is_written_gets_a_verdict(
    #[case] id: &str,
    #[case] missing: &str,
    #[case] written: &str,
) {
    let report = grade(id, missing, "todo!()");
    let expected = format!("{written} passes all its checks. {missing} is not written yet.");
    assert_eq!(report.verdict, Verdict::Fail);
    assert!(report.checks[0].message.ends_with(&expected), "{report:#?}");
}

#[test]
fn a_wrong_half_is_reported_and_not_the_missing_one() {
    let folder = tempfile::tempdir().unwrap();
    let starter = course::file("crates/ex2_70/starter.rs");
    let (first, _) = starter.rsplit_once("todo!()").unwrap();
    let source = format!("{first} 8 * text.split_whitespace().count() }}");
    fs::write(folder.path().join("answer.rs"), source).unwrap();
    let report = common::grade("2.70", folder.path(), "answer.rs", &Settings::default());
    assert_eq!(
        report.checks[0].misconception.as_deref(),
        Some("eight-bits")
    );
    assert_eq!(report.notes, ["huffman_bits is not written yet."]);
}

#[test]
fn a_panic_in_the_standard_library_has_the_learners_line() {
    let report = grade(
        "2.71",
        "most_frequent_bits",
        "\n\n\n assert!(2_u32.pow(_n) > 0)",
    );
    let worked = course::file("crates/ex2_71/src/lib.rs");
    let line = 4 + worked
        .lines()
        .position(|line| line.contains("fn most"))
        .unwrap();
    let message = &report.checks[0].message;
    assert!(
        message.contains("panicked at ") && message.contains(&format!("answer.rs:{line}: ")),
        "{message}"
    );
}
