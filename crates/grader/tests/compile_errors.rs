//! What a report adds to the compiler's errors, and what it leaves out of them.

mod common;

use grader::{Report, Settings, Verdict};
use rstest::rstest;

const SIGNATURE: &str =
    "pub fn successive_merge<S: Symbol>(mut set: Vec<Tree<S>>) -> Option<Tree<S>>";

fn grade(signature: &str, body: &str) -> Report {
    let folder = tempfile::tempdir().unwrap();
    let source = format!("use code_tree::*;\n{signature} {{\n{body}\n}}");
    std::fs::write(folder.path().join("a.rs"), source).unwrap();
    common::grade("2.69", folder.path(), "a.rs", &Settings::default())
}

#[rstest]
#[case("left_branch(&set[0]);", "if let Tree::Branch(branch)")]
#[case("symbol_leaf(&set[0]);", "if let Tree::Leaf(leaf)")]
#[case("let _ = Bit::One == 0;", "`Bit::Zero` and `Bit::One`")]
#[case("set[0].weight();", "write `weight(&tree)`")]
#[case("set[0].symbols;", "write `symbols(&tree)`")]
#[case("set.sort();", "Trees have no order of their own")]
#[case(
    "let tree = set.remove(0);\nadjoin_set(tree, set);",
    "set = adjoin_set(tree, set);"
)]
fn an_error_about_a_given_name_gets_one_more_sentence(#[case] statement: &str, #[case] hint: &str) {
    let report = grade(SIGNATURE, &format!("{statement}\nset.pop()"));
    let details = report.details.unwrap();
    assert_eq!(report.verdict, Verdict::Error);
    assert!(
        details.contains(hint) && !details.contains("clone"),
        "{details}"
    );
}

#[test]
fn a_changed_signature_is_named() {
    let changed = SIGNATURE.replace("Option<Tree<S>>", "Tree<S>");
    let details = grade(&changed, "set.pop()").details.unwrap();
    assert!(details.contains("differs from the starter's"), "{details}");
}

#[test]
fn only_the_first_error_is_shown_and_all_are_kept() {
    let report = grade(
        SIGNATURE,
        "let _: u8 = \"\";\nlet _: u8 = ();\nlet _: () = 1;\nset.pop()",
    );
    let details = report.details.unwrap();
    assert_eq!(details.matches("error[").count(), 1);
    assert!(details.contains("2 more errors"), "{details}");
    let places: Vec<_> = report
        .errors
        .iter()
        .map(|it| (it.code.as_deref(), it.line))
        .collect();
    assert_eq!(places, [3, 4, 5].map(|line| (Some("E0308"), Some(line))));
}

#[test]
fn a_warning_does_not_advise_dropping_the_new_set() {
    let report = grade(
        SIGNATURE,
        "let tree = set.pop()?;\nadjoin_set(tree, set.clone());\nset.pop()",
    );
    let warning = &report.warnings[0].text;
    assert!(
        warning.contains("set = adjoin_set") && !warning.contains("let _ ="),
        "{warning}"
    );
}
