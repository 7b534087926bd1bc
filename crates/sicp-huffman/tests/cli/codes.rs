//! `--code`, on the tables of both books.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, Outcome, piped};

const FIGURE_2_18: &str =
    "A 0     C 1010    E 1100    G 1110\nB 100   D 1011    F 1101    H 1111\n";
const FIXED_LENGTH: &str = "A 000   C 010   E 100   G 110\nB 001   D 011   F 101   H 111\n";
const MESSAGE: &str = "BACADAEAFABBAAAGAH\n";
const FIGURE_16_3: &str = "\
| | a | b | c | d | e | f |
|---|---|---|---|---|---|---|
| Frequency (in thousands) | 45 | 13 | 12 | 16 | 9 | 5 |
| Fixed-length codeword | 000 | 001 | 010 | 011 | 100 | 101 |
| Variable-length codeword | 0 | 101 | 100 | 111 | 1101 | 1100 |
";

fn with_code(table: &str, words: &str, input: &str) -> Outcome {
    let folder = Folder::empty();
    folder.write("code", table);
    Outcome::of(folder.command(&format!("{words} --code code")), input)
}

#[test]
fn sicps_message_takes_42_bits_against_54() {
    let bits = with_code(FIGURE_2_18, "encode", MESSAGE).out;
    assert_eq!(bits, "100010100101101100011010100100000111001111\n");
    assert_eq!(
        with_code(FIGURE_2_18, "decode", &bits).out.replace(' ', ""),
        MESSAGE
    );
    assert_eq!(
        with_code(FIXED_LENGTH, "encode", MESSAGE).out.trim().len(),
        54
    );
    let json = with_code(FIGURE_2_18, "tree --text - --format json", MESSAGE).json();
    assert_eq!([&json["cost"], &json["fixed_cost"]], [42, 54]);
}

#[test]
fn both_trees_of_clrss_figure_come_from_its_table() {
    with_code(FIGURE_16_3, "tree", "").is(2, "`--columns 1,3,2`");
    insta::assert_snapshot!(
        "fixed_length",
        with_code(FIGURE_16_3, "tree --columns 1,3,2", "")
            .is(0, "300 bits")
            .out
    );
    with_code(FIGURE_16_3, "tree --columns 1,4,2", "")
        .is(0, "224 bits")
        .is(0, "2.24 bits per symbol")
        .is(0, "This code is optimal");
    with_code(FIGURE_16_3, "decode --columns 1,3", "000110").is(2, "bit 4: no codeword fits");
}

#[rstest]
#[case(
    "a 0\nb 01\nc 1",
    "`a` (0) is a prefix of `b` (01), so the bits 01 can be read as `a` `c` or as `b`"
)]
#[case("a 01\nb 0", "the bits 0 can be read as `b` or as the start of `a`")]
#[case("a 10\nb 10", "the bits 10 can be read as `a` or as `b`")]
#[case("a 0\nb 12", "line 2: `b` has the codeword `12`")]
fn what_is_no_prefix_code_is_refused_with_the_reason(#[case] table: &str, #[case] message: &str) {
    with_code(table, "tree", "").is(2, message);
}

#[rstest]
#[case::json(r#"{"a": "0", "b": "10", "c": "11"}"#)]
#[case::scheme("((a (0)) (b (1 0)) (c (1 1)))")]
#[case::typed("a=0, b=10, c=11")]
#[case::beside_weights("a 5 0\nb 3 10\nc 2 11")]
#[case::headed("code,count,symbol\n0,1,a\n10,10,b\n11,11,c")]
fn one_code_in_many_layouts(#[case] table: &str) {
    assert_eq!(with_code(table, "encode", "cab").is(0, "").out, "11010\n");
}

#[test]
fn our_own_json_keeps_its_codes() {
    let tree = "((leaf r 1) ((leaf q 2) (leaf p 9) (q p) 11) (r q p) 12)";
    let json = piped(&["tree", "--tree", "-", "--format", "json"], tree);
    assert_eq!([&json.json()["cost"], &json.json()["best_cost"]], [23, 15]);
    for option in ["--weights", "--code"] {
        assert_eq!(
            piped(&["tree", option, "-", "--format", "json"], &*json.out).out,
            json.out
        );
    }
}

#[test]
fn json_without_weights_is_not_taken_for_weights() {
    let json = with_code("a 0\nb 1", "tree --format json", "").out;
    piped(&["tree", "--weights", "-"], json).is(2, "which --code takes");
}

#[rstest]
#[case("a 0\nb 10", Some("11"))]
#[case("a 5 00\nb 3 01\nc 2 110", Some("10"))]
#[case("a 0\nb 10\nc 11", None)]
#[case("a 0", None)]
fn a_code_with_an_unused_branch_is_no_huffman_code(#[case] table: &str, #[case] at: Option<&str>) {
    let shown = with_code(table, "tree", "").is(0, "").out;
    let said = shown.split_once("not a Huffman code for any weights, because its branch ");
    assert_eq!(said.and_then(|(_, rest)| rest.split(' ').next()), at);
}
