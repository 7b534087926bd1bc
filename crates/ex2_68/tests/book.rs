//! The codes and bits that the books give, on their own trees.

use code_tree::samples::*;
use code_tree::*;
use ex2_68::{encode, encode_symbol};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.68");
}

#[rstest]
#[case::sample("sample_codes", sample_tree())]
#[case::sicp("sicp_figure_codes", sicp_figure_tree())]
#[case::clrs("clrs_figure_codes", clrs_figure_tree())]
fn codes(#[case] snapshot: &str, #[case] tree: Tree<&'static str>) {
    announce(&format!("each symbol of\n{}", draw(&tree)));
    let mut lines = Vec::new();
    for symbol in symbols(&tree) {
        let code = encode_symbol(symbol, &tree).expect("the symbol is in the tree");
        lines.push(format!("{symbol} {}", bit_string(&code)));
    }
    lines.sort();
    insta::assert_snapshot!(snapshot, lines.join("\n"));
}

#[rstest]
#[case::sample(sample_tree(), "A D A B B C A", SAMPLE_BITS)]
#[case::sicp(
    sicp_figure_tree(),
    "B A C A D A E A F A B B A A A G A H",
    "100010100101101100011010100100000111001111"
)]
#[case::clrs(clrs_figure_tree(), "a a b e", "001011101")]
fn messages(#[case] tree: Tree<&'static str>, #[case] text: &'static str, #[case] bits: &str) {
    announce(&format!("the message {text} in\n{}", draw(&tree)));
    let message: Vec<&str> = text.split(' ').collect();
    assert_eq!(bit_string(&encode(&message, &tree).unwrap()), bits);
}

#[test]
fn an_absent_symbol_is_an_error() {
    announce(&format!("Z in\n{}", draw(&sample_tree())));
    assert_eq!(encode_symbol(&"Z", &sample_tree()), Err(UnknownSymbol));
}
