//! `tree`, `encode`, `decode` and `growth`.

use std::io::Read;
use std::process::Stdio;

use code_tree::samples;
use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, Outcome, checkout, piped, sample};

const SAMPLE: &str = "A 4, B 2, C 1, D 1";
const AWKWARD: &str = r#"{"<": 1, "&amp;": 2, "\"": 3, " ": 4, "\n": 5, "\\": 6, "\u001b[2J": 7, "漢字": 8, "7": 9, "a)|;": 10}"#;

#[test]
fn the_merges_of_the_books_figure_are_listed_as_the_book_lists_them() {
    let shown = piped(
        &["tree", "--tree", "-", "--steps"],
        samples::sicp_figure_tree().to_string(),
    )
    .out;
    assert_eq!(
        shown.lines().nth(2),
        Some("{(A 8) (B 3) ({C D} 2) (E 1) (F 1) (G 1) (H 1)}")
    );
    insta::assert_snapshot!("figure_steps", shown);
}

#[rstest]
#[case("tree --format json", "")]
#[case("tree --format dot", "")]
#[case("encode --steps", "ADB")]
#[case("decode --steps", "011010")]
fn the_sample_code(#[case] words: &str, #[case] input: &str) {
    let arguments: Vec<_> = words.split(' ').chain(["--pairs", SAMPLE]).collect();
    insta::assert_snapshot!(words.replace([' ', '-'], "_"), piped(&arguments, input).out);
}

#[rstest]
#[case("encode", "ADABBCA\n", "0110010101110\n")]
#[case("encode", "'(A D A B B C A)", "0110010101110\n")]
#[case("decode", "0110010101110\n", "A D A B B C A\n")]
#[case("decode", "'(0 1 1 0 0 1 0 1 0 1 1 1 0)", "A D A B B C A\n")]
#[case("decode", "", "\n")]
#[case("encode", "Adb", "011010\n")]
#[case("decode", "1 ]=> (encode m t1)\n;Value 10: (0 1 0)", "A B\n")]
#[case("decode", "list(0, 1, 0);", "A B\n")]
fn messages_and_bits_may_be_spaced_or_lists(
    #[case] command: &str,
    #[case] input: &str,
    #[case] output: &str,
) {
    assert_eq!(
        piped(&[command, "--pairs", SAMPLE], input).is(0, "").out,
        output
    );
}

#[rstest]
#[case::chars("--by char", "\u{feff}naïve\r\n\t漢字 (x) ".repeat(9000).into_bytes())]
#[case::one_char("--by char", b"aaaa".to_vec())]
#[case::utf16("--by char --encoding utf-16", b"\xFF\xFEa\0\xE9\0".to_vec())]
#[case::code_page("--by char --encoding windows-1252", b"caf\xE9".to_vec())]
#[case::bytes("--by byte", (0..200_000_u64).map(|n| (n * n % 1021) as u8).collect())]
#[case::words("--by word", format!("{}end\n", "sha na (na) ".repeat(9000)).into_bytes())]
fn the_round_trip_is_exact(#[case] options: &str, #[case] message: Vec<u8>) {
    let folder = Folder::empty();
    folder.write("text", &message);
    let bits = folder
        .run(&format!("encode --text text {options} text"))
        .is(0, "")
        .out;
    let cost = &folder
        .run(&format!("tree --text text {options} --format json"))
        .json()["cost"];
    assert_eq!(cost, bits.trim().len());
    assert!(
        Outcome::of(
            folder.command(&format!("decode --text text {options}")),
            bits
        )
        .bytes
            == message
    );
}

#[rstest]
#[case(
    "encode",
    "A B\nA x",
    "standard input, line 2, column 3: `x` is not in the alphabet"
)]
#[case("encode --by char", "b", "the alphabet has `B`")]
#[case("encode --by byte", "ABx", "byte 3: 0x78 is not in the alphabet")]
#[case("decode", "01\n02", "line 2, column 2: `2` is not a bit")]
#[case(
    "decode",
    "0 10 11",
    "bit 4: the last code starts here and is unfinished"
)]
#[case("tree --steps --format dot", "", "--steps goes with")]
fn bad_messages_get_their_place(#[case] words: &str, #[case] input: &str, #[case] message: &str) {
    piped(
        &words
            .split(' ')
            .chain(["--pairs", SAMPLE])
            .collect::<Vec<_>>(),
        input,
    )
    .is(2, message);
}

#[test]
fn bits_may_be_typed_unless_a_file_has_that_name() {
    let folder = Folder::empty();
    let decode = || folder.run("decode --pairs A:4,B:2,C:1,D:1 0110").out;
    assert_eq!(decode(), "A D\n");
    folder.write("0110", "10");
    assert_eq!(decode(), "B\n");
    piped(&["encode", "--pairs", SAMPLE, "ADB"], "").is(2, "to standard input");
}

#[test]
fn limits_are_refused_clearly() {
    let many: String = (0..5001).map(|n| format!("w{n} ")).collect();
    piped(
        &["tree", "--text", "-", "--by", "word", "--format", "svg"],
        many,
    )
    .is(2, "at most 5000 symbols");
    piped(&["tree", "--text", "-", "--by", "word"], "a".repeat(70_000)).is(2, "limit of 64 KiB");
    piped(&["encode", "--weights", "-"], "a,1").is(2, "cannot hold both");
}

#[rstest]
#[case::missing_branches(5000, "dot", "missing branches, and the limit is 100000")]
#[ignore = "slow without optimization"]
#[case::bits(64_001, "text", "more than 32000000 bits")]
fn long_codewords_are_refused_before_a_tree_is_made(
    #[case] count: usize,
    #[case] format: &str,
    #[case] message: &str,
) {
    let rows = (0..count).map(|n| format!("w{n}\t{n:016b}{:0484}\n", 0));
    piped(
        &["tree", "--code", "-", "--format", format],
        rows.collect::<String>(),
    )
    .is(2, message);
}

#[rstest]
#[case::a_space_beside_a_word(r#"LF 1, " " 4, p 2, q 1"#, "pq q\n", "pq q")]
#[case::words_and_spaces(r#"to 2, " " 4, be 1"#, "to be  to", "to be  to")]
#[case::parentheses("to 2, ( 1, ) 1, be 1", "(to be)", "( to be )\n")]
fn a_character_that_has_a_code_is_never_dropped(
    #[case] pairs: &str,
    #[case] message: &str,
    #[case] decoded: &str,
) {
    let bits = piped(&["encode", "--pairs", pairs], message).is(0, "").out;
    assert_eq!(piped(&["decode", "--pairs", pairs], bits).out, decoded);
}

#[test]
fn every_branch_of_a_figure_shows_a_set() {
    let pairs = "incomprehensibilities 1, a 1, b 3, c 6, d 12, e 24, f 48, g 96, h 192";
    let svg = piped(&["tree", "--pairs", pairs, "--format", "svg"], "").out;
    assert_eq!(svg.matches("\">{").count(), 8, "{svg}");
}

#[test]
fn awkward_symbols_stay_text_in_every_format() {
    let shown = |option, format, input: &str| {
        piped(&["tree", option, "-", "--format", format], input)
            .is(0, "")
            .out
    };
    let svg = shown("--weights", "svg", AWKWARD);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels: Vec<_> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    let drawing = shown("--weights", "text", AWKWARD);
    for visible in ["<", "&amp;", "\"", "␣", "\\n", "\\", "\\u{1b}[2J", "漢字"] {
        assert!(labels.contains(&visible), "{visible} is not in {labels:?}");
        assert!(
            drawing.contains(&format!("─{visible} ")),
            "{visible} is not in\n{drawing}"
        );
    }

    let dot = shown("--weights", "dot", AWKWARD);
    assert!(
        [
            r#""\"\n3\ncode 0110""#,
            r#""\\\n6\ncode 010""#,
            r#""&amp;amp;\n2\ncode 01111""#
        ]
        .iter()
        .all(|label| dot.contains(label)),
        "{dot}"
    );
    let sexp = shown("--weights", "sexp", AWKWARD);
    assert_eq!(shown("--tree", "sexp", &sexp), sexp);
    let json = shown("--weights", "json", AWKWARD);
    assert_eq!(shown("--weights", "sexp", &json), sexp);
}

#[test]
fn the_readmes_picture_is_what_the_program_draws() {
    let pairs = samples::ROCK_PAIRS
        .map(|(word, n)| format!("{word} {n}"))
        .into_iter()
        .collect::<Vec<_>>()
        .join(", ");
    let drawn = piped(&["tree", "--pairs", &pairs, "--format", "svg"], "").out;
    assert_eq!(
        std::fs::read_to_string(checkout().join("docs/song.svg")).unwrap(),
        drawn
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::empty();
    folder.write("text", "abc".repeat(500_000));
    let mut encode = folder.command("encode --text text --by byte text");
    let mut child = encode
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
fn growth_measures_the_worked_encoder_or_the_learners() {
    insta::assert_snapshot!("growth", piped(&["growth"], "").out);
    let svg = piped(&["growth", "--format", "svg"], "").out;
    assert!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .any(|node| node.text() == Some("worst symbol: Θ(n²)"))
    );

    let study = Folder::study();
    study.run("growth").is(1, "todo!()");
    study.answer("2.68", &sample("ex2_68/right/root_once"));
    study
        .run("growth")
        .is(0, "worst symbol         11      35     120     440");
    study
        .run("growth --worked")
        .is(0, "worst symbol          9      30     110     420");
}

#[test]
fn a_figure_of_the_steps_has_the_forest_after_each_merge() {
    let arguments = [
        "tree",
        "--pairs",
        "A 4, <B> 2, C 1, D 1",
        "--steps",
        "--format",
        "svg",
    ];
    let figure = piped(&arguments, "").is(0, "").out;
    let document = roxmltree::Document::parse(&figure).unwrap();
    let texts: Vec<&str> = document
        .descendants()
        .filter(|it| it.is_element())
        .filter_map(|it| it.text())
        .collect();
    let merges: Vec<&str> = texts
        .iter()
        .copied()
        .filter(|it| it.starts_with("Merge"))
        .collect();
    assert_eq!(
        merges,
        [
            "Merge 1: 1 + 1 = 2",
            "Merge 2: 2 + 2 = 4",
            "Merge 3: 4 + 4 = 8"
        ]
    );
    assert_eq!(texts.iter().filter(|it| **it == "<B>").count(), 4);
}
