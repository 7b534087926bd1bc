//! The messages that the books decode.

use code_tree::samples::*;
use code_tree::*;
use ex2_67::decode;
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.67");
}

fn message(bits: &str, tree: &Tree<&'static str>) -> Vec<&'static str> {
    announce(&format!("the bits {bits:?} in\n{}", draw(tree)));
    decode(&parse_bits(bits).unwrap(), tree).expect("these bits are whole codes")
}

#[test]
fn the_sample_message() {
    let message = message(SAMPLE_BITS, &sample_tree());
    insta::assert_snapshot!("sample_message", message.join(" "));
}

#[rstest]
#[case::no_bits(sample_tree(), "", "")]
#[case::sicp_short(sicp_figure_tree(), "10001010", "BAC")]
#[case::sicp_long(
    sicp_figure_tree(),
    "100010100101101100011010100100000111001111",
    "BACADAEAFABBAAAGAH"
)]
#[case::clrs(clrs_figure_tree(), "001011101", "aabe")]
fn other_messages(#[case] tree: Tree<&'static str>, #[case] bits: &str, #[case] expected: &str) {
    assert_eq!(message(bits, &tree).concat(), expected);
}
