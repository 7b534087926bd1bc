//! Exact readings and messages, then seeded properties.

use pretty_assertions::assert_eq;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use reader::*;
use rstest::rstest;

fn written(data: &[Datum]) -> String {
    data.iter()
        .map(Datum::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}

#[rstest]
#[case::brackets("(cond [a {b}])", "(cond (a (b)))")]
#[case::comments("a ; (\n#| ( #| nested |# |# b #;(c d) #; #; e f g", "a b g")]
#[case::characters(r#"(#\( #\; #\" #\space)"#, r#"(#\( #\; #\" #\space)"#)]
#[case::strings(r#"("a \" ) ; b")"#, r#"("a \" ) ; b")"#)]
#[case::bars("(|a ) b| c)", "(|a ) b| c)")]
#[case::marks("' a `(,b ,@c) #(1) #rx\"x\"", "'a `(,b ,@c) #(1) #rx\"x\"")]
#[case::curly_quote("’(a)", "'(a)")]
#[case::booleans_touching("(if #t(a)#f\"b\")", "(if #t (a) #f \"b\")")]
#[case::mit_prompt("1 ]=> (f)", "1 (f)")]
fn reads(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(written(&read(text).unwrap()), expected);
}

#[rstest]
#[case(
    "\n(a\n (b\n",
    "line 2: the form opened here is never closed; add the missing parenthesis"
)]
#[case(
    "(a\n \"b)",
    "line 2: the string opened here is never closed; add the missing \""
)]
#[case(
    "a\n#| b",
    "line 2: the comment opened here is never closed; add the missing |#"
)]
#[case(
    "(a)\n)",
    "line 2: this ) has no opening bracket; remove it, or look for an earlier ) that closes a form too soon"
)]
#[case("(a\n]", "line 2: this ] does not match its opening bracket; write )")]
#[case(
    "(a ')",
    "line 1: a quote or a backslash has nothing after it; remove it"
)]
fn names_the_line(#[case] text: &str, #[case] message: &str) {
    assert_eq!(read(text).unwrap_err().to_string(), message);
}

#[rstest]
fn nesting_has_a_limit(#[values("(", "'", "#;", "#(")] opener: &str) {
    let error = read_leniently(&opener.repeat(100_000)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1: lists nest more than 500 deep, which is the limit"
    );
}

#[test]
fn nesting_up_to_the_limit_is_read() {
    let text = "(".repeat(DEEPEST_NESTING) + "a" + &")".repeat(DEEPEST_NESTING);
    assert_eq!(written(&read(&text).unwrap()), text);
}

#[test]
fn size_has_a_limit() {
    let error = read(&"a".repeat(LARGEST_TEXT + 1)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1: the text is larger than 64 MiB, which is the limit"
    );
}

#[rstest]
#[case::utf8_mark(b"\xEF\xBB\xBFa\r\nb\rc", "a\nb\nc", false)]
#[case::utf16_mark(b"\xFF\xFE\xE9\0", "é", false)]
#[case::utf16_bare(b"\0a\0b", "ab", false)]
#[case::code_page(b"caf\xE9", "café", true)]
fn decodes(#[case] bytes: &[u8], #[case] text: &str, #[case] is_guess: bool) {
    assert_eq!(
        decode(bytes, None),
        Decoded {
            text: text.to_owned(),
            is_guess
        }
    );
}

/// The same datum twice: plainly, and with comments, line breaks and other brackets.
fn plain_and_dressed() -> impl Strategy<Value = (String, String)> {
    let atom = r#"[a-z?!*<>=+é-]{1,6}|[0-9]{1,4}|"([a-z ;()]|\\")*"|#\\[();a]"#;
    atom.prop_map(|atom| (atom.clone(), atom))
        .prop_recursive(5, 40, 5, |inner| {
            let blank = r"( |\n|\t| ;\)\n| #\|\(\|# | #;\(x\) ){1,2}";
            (vec((inner, blank), 0..5), any::<bool>(), "'?").prop_map(|(items, is_square, mark)| {
                let plain = items
                    .iter()
                    .map(|((plain, _), _)| plain.as_str())
                    .collect::<Vec<_>>()
                    .join(" ");
                let dressed: String = items
                    .iter()
                    .flat_map(|((_, dressed), blank)| [dressed.as_str(), blank])
                    .collect();
                let (open, close) = if is_square { ('[', ']') } else { ('(', ')') };
                (
                    format!("{mark}({plain})"),
                    format!("{mark}{open}{dressed}{close}"),
                )
            })
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(234), ..Default::default() })]

    #[test]
    fn layout_does_not_matter((plain, dressed) in plain_and_dressed()) {
        prop_assert_eq!(written(&read(&dressed).unwrap()), plain);
    }

    #[test]
    fn an_unclosed_form_hides_none_after_it((plain, _) in plain_and_dressed(), lines in 0..9_usize) {
        let text = format!("{}(define {plain}\n(after {plain})", "\n".repeat(lines));
        let (data, mistakes) = read_leniently(&text).unwrap();
        prop_assert_eq!(written(&data), format!("(after {plain})"));
        prop_assert_eq!(mistakes[0].line, lines + 1);
    }

    #[test]
    fn whatever_is_read_can_be_written_and_read_again(text in r#"[()\[\]'`,@#;"\\ \nab’.]{0,30}"#) {
        let once = written(&read_leniently(&text).unwrap().0);
        prop_assert_eq!(written(&read(&once).unwrap()), once);
    }
}
