//! Weights and trees as people have them.

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Outcome, piped};

/// Each symbol with its weight, sorted, then the cost.
#[track_caller]
fn understood(outcome: Outcome) -> String {
    let json = outcome.is(0, "").json();
    let pair =
        |row: &serde_json::Value| format!("{}={}", row["symbol"].as_str().unwrap(), row["weight"]);
    let mut pairs: Vec<_> = json["codes"].as_array().unwrap().iter().map(pair).collect();
    pairs.sort();
    format!("{} cost {}", pairs.join(" "), json["cost"])
}

fn tree(option: &str, input: impl Into<Vec<u8>>) -> Outcome {
    let options = option.split(' ').chain(["-", "--format", "json"]);
    piped(
        &["tree"].into_iter().chain(options).collect::<Vec<_>>(),
        input,
    )
}

#[rstest]
#[case::csv(b"symbol,weight\na,4\nb,2\nc,1\n")]
#[case::no_header(b"a,4\nb,2\nc,1")]
#[case::padded(b"a , 4\n\"b\", \"2\"\n c ,1 \n")]
#[case::weight_first(b"4\ta\n2\tb\n1\tc\n")]
#[case::spreadsheet(
    b"H\xE4ufigkeiten 2024;;\r\n;;\r\n;Zeichen;H\xE4ufigkeit\r\n;a;4\r\n\r\n;b;2\r\n;c;1\r\n;;\r\n"
)]
#[case::title_with_a_year(b"Table 1\nletter count\na 4\nb 2\nc 1\n")]
#[case::title_alone(b"My three letters\na 4\nb 2\nc 1\n")]
#[case::foreign_header(b"merkki,paino\na,4\nb,2\nc,1\n")]
#[case::total(b"a,4\nb,2\nc,1\nTotal,7\n")]
#[case::more_columns(b"rank,letter,count\n1,a,4\n2,b,2\n3,c,1\n")]
#[case::utf8_mark(b"\xEF\xBB\xBFa,4\nb,2\nc,1\n")]
#[case::utf16(b"\xFE\xFF\0a\0\t\x004\0\n\0b\0\t\x002\0\n\0c\0\t\x001")]
#[case::several_to_a_line(b"a 4   b 2\nc 1\n")]
#[case::colons(b"# my weights\na: 4\nb: 2\nc: 1\n")]
#[case::markdown(b"| symbol | weight |\n| --- | --- |\n| a | 4 |\n| b | 2 |\n| c | 1 |\n")]
#[case::sideways(b"\ta\tb\tc\nFrequency\t4\t2\t1\n")]
#[case::uniq(b"      4 a\n      2 b\n      1 c\n")]
#[case::percent(b"a 4%\nb 2 %\nc 1.0%\n")]
#[case::json(br#"{"a": 4, "b": 2.0, "c": 1e0}"#)]
#[case::pasted(b"```json\n// three letters\n{\"a\": 4, \"b\": 2, \"c\": 1}\n```\n")]
#[case::json_pairs(br#"[["a", 4], ["b", 2], ["c", 1]]"#)]
#[case::json_mixed(br#"[["a", 4], ["b", 2], {"symbol": "c", "weight": 1}]"#)]
#[case::scheme(b"#lang sicp\n; mine\n(define pairs '((a 4) [b 2] (c . 1)))")]
#[case::a_pair_commented_out(b"((a 4) #;(x 9) (b 2) (c 1))")]
#[case::a_form_commented_out(b"#;(define old\n  '((x 9)))\n(define pairs '((a 4) (b 2) (c 1)))")]
#[case::nested_comments(b"#| my\n #| old |# (x 9)\n|#\n(a 4)\n(b 2)\n(c 1)\n#|\nend\n|#\n")]
#[case::scheme_calls(b"(list (list 'a 4) (list 'b 2) (list 'c 1))")]
#[case::the_books_set(b"{(a 4) (b 2) (c 1)}")]
#[case::title_with_a_number(b"Exercise 4\n\na 4\nb 2\nc 1\n")]
#[case::comment_with_a_number(b"# run 3\na 4\nb 2\nc 1\n")]
#[case::named_total(b"a: 4\nb: 2\nc: 1\nTotal characters: 7\n")]
#[case::total_first(b"Total\t7\na\t4\nb\t2\nc\t1\n")]
#[case::count(b"3\na 4\nb 2\nc 1\n")]
#[case::quoted(b"'a'\t4\n\xE2\x80\x98b\xE2\x80\x99\t2\n'c'\t1\n")]
#[case::short_rule(b"|symbol|weight|\n|-|:-:|\n|a|4|\n|b|2|\n|c|1|\n\n")]
#[case::sideways_markdown(
    b"| | a | b | c |\n|-|-|-|-|\n| Frequency (in thousands) | 4 | 2 | 1 |\n"
)]
#[case::sideways_with_blanks(b"a b c\nFrequency (in thousands) 4 2 1\n")]
#[case::typed(b"a:4 b:2 c:1")]
#[case::dashes(b"a - 4\nb - 2\nc - 1\n")]
#[case::latex(b"\\begin{tabular}{|c|c|}\n\\hline\nSymbol & Count \\\\ \\hline\n$a$ & 4 \\\\\nb & 2 \\\\\n\\texttt{c} & 1 \\\\\n\\end{tabular}\n")]
#[case::counter(b">>> Counter({'a': 4, 'b': 2, 'c': 1})")]
#[case::tuples(b"dict_items([('a', 4), ('b', 2), ('c', 1)])")]
#[case::heap(b"[(1, 'c'), (2, 'b'), (4, 'a')]")]
#[case::default_dict(b"defaultdict(<class 'int'>, {'a': 4, 'b': 2, 'c': 1})")]
#[case::node(b"const counts = { a: 4, b: 2, 'c': 1, };")]
#[case::edition(br#"list(list("a", 4), list("b", 2), list("c", 1));"#)]
#[case::edition_boxes(br#"[["a", [4, null]], [["b", [2, null]], [["c", [1, null]], null]]]"#)]
#[case::bullets(b"- a: 4\n- b: 2\n- c: 1\n")]
fn one_table_saved_in_many_ways(#[case] file: &[u8]) {
    assert_eq!(understood(tree("--weights", file)), "a=4 b=2 c=1 cost 10");
}

#[rstest]
#[case::point(
    "--weights",
    b"a,0.1\nb,0.2\nc,0.3\nd,0.3",
    "a=0.1 b=0.2 c=0.3 d=0.3 cost 1.8"
)]
#[case::comma("--weights", b"a;0,25\nb;1,500", "a=0.25 b=1.5 cost 1.75")]
#[case::comma_and_blanks("--weights", b"a 0,25\nb 1,5", "a=0.25 b=1.5 cost 1.75")]
#[case::thousands("--weights", b"a,\"1,234\"\nb,5", "a=1234 b=5 cost 1239")]
#[case::european("--weights", b"a;1.234,5\nb;2 000", "a=1234.5 b=2000 cost 3234.5")]
#[case::told("--decimal comma --weights", b"a;1.234\nb;5", "a=1234 b=5 cost 1239")]
#[case::digits_by_header("--weights", b"count,symbol\n5,0\n3,1", "0=5 1=3 cost 8")]
#[case::digits_by_option("--columns 2,1 --weights", b"5,0\n3,1", "0=5 1=3 cost 8")]
#[case::uniq_with_blank_and_digit(
    "--weights",
    b"      3  \n      2 7\n      1 a b\n",
    " =3 7=2 a b=1 cost 9"
)]
#[case::punctuation(
    "--weights",
    b"\" \",3\n\",\",2\n\"\"\"\",1\n#,0",
    " =3 \"=1 #=0 ,=2 cost 10"
)]
#[case::mark_after_the_weight("--weights", b"4 a\n2 b;\n1 ,", ",=1 a=4 b;=2 cost 10")]
#[case::title_word_among_words(
    "--weights",
    b"I 1\nof 1\na 2\ntable 4",
    "I=1 a=2 of=1 table=4 cost 14"
)]
#[case::one_row_without_a_label(
    "--weights",
    b"page 2\nred; 5\nname 4",
    "name=4 page=2 red;=5 cost 17"
)]
#[case::linked_digits("--weights", b"7:11,4:10", "4=10 7=11 cost 21")]
#[case::bare_quote("--weights", b"a\t3\n\"\t2\nb\t1", "\"=2 a=3 b=1 cost 9")]
#[case::code_page(
    "--encoding windows-1251 --weights",
    b"\xE4,2\n\xE0,1",
    "а=1 д=2 cost 3"
)]
#[case::one_symbol("--weights", b"a,3", "a=3 cost 3")]
#[case::bare("--weights", b"3\n5\n2\n1\n", "1=5 2=2 3=1 cost 11")]
#[case::headed_column("--weights", b"weight\n2\n5\n1\n", "1=2 2=5 3=1 cost 11")]
#[case::count_under_a_comment("--weights", b"# my input\n2\n5\n1\n", "1=5 2=1 cost 6")]
#[case::bare_in_brackets("--weights", b"[5, 2]", "1=5 2=2 cost 7")]
#[case::fractions("--weights", b"a 1/2\nb 1/4\nc 1/4", "a=0.5 b=0.25 c=0.25 cost 1.5")]
#[case::zero_percent("--weights", b"a;60%\nb;40%\nc;0", "a=60 b=40 c=0 cost 140")]
#[case::rounded_total(
    "--weights",
    b"a,33%\nb,33%\nc,33%\nSum,100%",
    "a=33 b=33 c=33 cost 165"
)]
#[case::space("--weights", b"  9\np 7\nq 4", " =9 p=7 q=4 cost 31")]
#[case::tiny("--weights", b"{\"a\": 0.5, \"b\": 2.5e-300}", "a=0.5 b=0 cost 0.5")]
#[case::escapes("--weights", br#"{"\ud83d\ude00": 2, "\n": 1}"#, "\n=1 😀=2 cost 3")]
#[case::words_that_look_like_titles(
    "--weights",
    b"table 5\nthe 9\ntotal 2",
    "table=5 the=9 total=2 cost 23"
)]
#[case::advice_to_skip("--skip 1 --weights", b"Quiz 3\na 2\nb 1", "a=2 b=1 cost 3")]
#[case::advice_to_keep("--all-rows --weights", b"Quiz 3\na 2\nb 1", "Quiz=3 a=2 b=1 cost 9")]
#[case::advice_for_weights(
    "--decimal point --weights",
    b"a 0\nb 10\nc 11",
    "a=0 b=10 c=11 cost 31"
)]
#[case::space_in_markdown("--weights", b"| a | 5 |\n|   | 3 |", " =3 a=5 cost 8")]
#[case::space_before_a_dash("--weights", b"a - 5\n  - 3\nb - 1", " =3 a=5 b=1 cost 13")]
#[case::a_letter_that_may_be_a_count("--weights", b"n = 2\na = 5\nb = 1", "a=5 b=1 n=2 cost 11")]
#[case::a_symbol_that_is_the_sum("--weights", b"a 1\nb 1\nc 2\nEOF 4", "EOF=4 a=1 b=1 c=2 cost 14")]
#[case::colon_and_decimal_comma("--weights", b"p: 0,5\nq: 0,25", "p=0.5 q=0.25 cost 0.75")]
#[case::marks_in_words(
    "--weights",
    b"red 5\ngreen; 3\nsaid: 1",
    "green;=3 red=5 said:=1 cost 13"
)]
#[case::comma_before_an_arrow("--weights", b"p -> 5\n, -> 3", ",=3 p=5 cost 8")]
#[case::space_among_pairs("--weights", b"p:5; :4;::1;", " =4 :=1 p=5 cost 15")]
#[case::line_break_in_quotes("--weights", b"\"\n\",2\na,1", "\n=2 a=1 cost 3")]
#[case::numbered_symbols(
    "--weights",
    b"symbol,weight\nItem 1,5\nItem 2,3",
    "Item 1=5 Item 2=3 cost 8"
)]
#[case::digits_before_a_colon("--weights", b"1: 5\n2: 3", "1=5 2=3 cost 8")]
#[case::any_separator("--separator <> --weights", b"a <> 5\nb<>c <> 3", "a=5 b<>c=3 cost 8")]
#[case::a_tab_by_name("--separator \\t --weights", b"p: 50%\t5\nq\t3", "p: 50%=5 q=3 cost 8")]
#[case::by_heading(
    "--columns word,B --weights",
    b"|n|Word|a|b|\n|-|-|-|-|\n|1|red|5|7|\n|2|tan|3|8|",
    "red=7 tan=8 cost 15"
)]
#[case::backticks(
    "--code",
    b"|s|weight|code|\n|-|-|-|\n|`p`|5|`0`|\n|`|`|3|`10`|\n|`` ` ``|2|`11`|",
    "`=2 p=5 |=3 cost 15"
)]
#[case::digits_in_backticks("--weights", b"`1` 5\n`2` 3", "1=5 2=3 cost 8")]
#[case::space_among_three_columns(
    "--weights",
    b"symbol\tcount\tcode\np\t2\t10\nr\t1\t11\n \t3\t0",
    " =3 p=2 r=1 cost 9"
)]
#[case::space_in_lined_up_columns(
    "--weights",
    b"Symbol Count Code\n       5     0\nq      3     10\nr      2     11",
    " =5 q=3 r=2 cost 15"
)]
#[case::sum_without_a_label(
    "--weights",
    b"|symbol|count|bits|\n| p | 2 | 4 |\n| r | 1 | 2 |\n|   | 3 | 6 |",
    "p=2 r=1 cost 3"
)]
#[case::average(
    "--weights",
    b"red 0.5\ngreen 0.5\naverage 1.0",
    "green=0.5 red=0.5 cost 1"
)]
#[case::average_as_a_word(
    "--weights",
    b"red 5\ngreen 3\naverage 2",
    "average=2 green=3 red=5 cost 15"
)]
#[case::r_vector("--weights", b"\"\",\"x\"\n\"red\",5\n\"tan\",3", "red=5 tan=3 cost 8")]
#[case::line_break_in_a_java_map("--weights", b"{p=5, \n=3}", "\n=3 p=5 cost 8")]
fn numbers_and_symbols_are_read_exactly(
    #[case] options: &str,
    #[case] file: &[u8],
    #[case] expected: &str,
) {
    assert_eq!(understood(tree(options, file)), expected);
}

#[rstest]
#[case("A 4, B 2", "A=4 B=2 cost 6")]
#[case("A:4,B=2", "A=4 B=2 cost 6")]
#[case("4 A; 2 B", "A=4 B=2 cost 6")]
#[case("((A 4) (B 2))", "A=4 B=2 cost 6")]
#[case("1 0,5; 2 0,25", "1=0.5 2=0.25 cost 0.75")]
#[case(r#""," 4, " " 2"#, " =2 ,=4 cost 6")]
#[case("0.5, 0.25", "1=0.5 2=0.25 cost 0.75")]
#[case("a 2, : 3, ; 4", ":=3 ;=4 a=2 cost 14")]
#[case("4,2,1,1", "1=4 2=2 3=1 4=1 cost 14")]
#[case("'p':5, 'q':3, ' ' 2", " =2 p=5 q=3 cost 15")]
#[case("p 5, q 3, r 2, Total 10", "p=5 q=3 r=2 cost 15")]
#[case("p 5, q 3, r 2, test 1", "p=5 q=3 r=2 test=1 cost 20")]
#[case("p: 5, q: 3, and r: 2", "p=5 q=3 r=2 cost 15")]
#[case("p(5), q (3), r(2).", "p=5 q=3 r=2 cost 15")]
#[case("f(1) 5, f(2) 3", "f(1)=5 f(2)=3 cost 8")]
#[case("p: 0.5, q: 0.3, r: 0.2.", "p=0.5 q=0.3 r=0.2 cost 1.5")]
#[case("new york: 5, rome: 3", "new york=5 rome=3 cost 8")]
fn pairs_as_they_are_typed(#[case] typed: &str, #[case] expected: &str) {
    assert_eq!(
        understood(piped(&["tree", "--pairs", typed, "--format", "json"], "")),
        expected
    );
}

#[rstest]
#[case("a-3, b-7", "`a-3` is read as one symbol")]
#[case("a 3, b/7, c 2", "`b/7` is read as one symbol")]
#[case("3a, 7b", "`3a` is read as one symbol")]
#[case("a 3, b, c 4", "`b` has no number after it")]
#[case("a 3x, b 4", "`a` has the weight `3x`")]
fn bad_pairs_get_their_true_cause(#[case] typed: &str, #[case] message: &str) {
    piped(&["tree", "--pairs", typed], "").is(2, message);
}

#[rstest]
#[case("--text", "aab\n", Some("3 bits"))]
#[case("--text", "a\r\nb\r\n", Some("8 bits"))]
#[case("--by byte --text", "aab\r\n", Some("3 bits"))]
#[case("--text", "a\nb", None)]
#[case("--by word --text", "a b\n", None)]
fn a_counted_final_line_break_is_noted(
    #[case] options: &str,
    #[case] text: &str,
    #[case] cost: Option<&str>,
) {
    let note = cost.map(|cost| {
        format!(
            "note: standard input: the line break at its end is counted too. Without it, the text \
             takes {cost}\n"
        )
    });
    assert_eq!(tree(options, text).is(0, "").err, note.unwrap_or_default());
}

#[rstest]
#[case::scheme("((leaf A 4) ((leaf B 2) (leaf C 1) (B C) 3) (A B C) 7)")]
#[case::mit("1 ]=> tree\n;Value 13: ((leaf A 4) ((leaf B 2) (leaf |C| 1) (B C) 3) (A B C) 7)")]
#[case::guile("$1 = ((leaf A 4) ((leaf B 2) (leaf C 1) (C B) 3) (A B C) 7)")]
#[case::racket("'((leaf A 4)\n  {{leaf B 2} {leaf C 1} {B C} 3}\n  (A B C)\n  7)")]
#[case::javascript(r#"list("code_tree", list("leaf", "A", 4), list("code_tree", list("leaf", "B", 2), list('leaf', 'C', 1), list("B", "C"), 3), list("A", "B", "C"), 7);"#)]
#[case::javascript_boxes(
    r#"["code_tree", [["leaf", ["A", [4, null]]], [["code_tree", [["leaf", ["B", [2, null]]], [["leaf", ["C", [1, null]]],
       [["B", ["C", null]], [3, null]]]]], [["A", ["B", ["C", null]]], [7, null]]]]]"#
)]
#[case::calls(
    "(define sample-tree (make-code-tree (make-leaf 'A 4) (make-code-tree (make-leaf 'B 2) (make-leaf 'C 1))))\n(define sample-message '(0 1))"
)]
#[case::javascript_calls(r#"const tree = make_code_tree(make_leaf("A", 4), make_code_tree(make_leaf("B", 2), make_leaf("C", 1)));"#)]
#[case::mcons(
    "(mcons (mcons 'leaf (mcons 'A (mcons 4 '()))) (mcons '((leaf B 2) (leaf C 1) (B C) 3) (mcons '(A B C) (mcons 7 '()))))"
)]
#[case::floating_point("((leaf A 4) ((leaf B 2) (leaf C 1) (B C) 3.0000000000000004) (A B C) 7.)")]
fn one_tree_printed_in_many_ways(#[case] file: &str) {
    assert_eq!(understood(tree("--tree", file)), "A=4 B=2 C=1 cost 10");
}

#[rstest]
#[case::repeated(
    "--weights",
    b"a,1\n\nb,2\na,3",
    "line 4: `a` appears twice, first on line 1"
)]
#[case::repeated_key("--weights", b"{\"a\": 1,\n\"a\": 2}", "line 2: `a` appears twice")]
#[case::negative(
    "--weights",
    b"a,1\nb,-2",
    "line 2: `b` has the weight `-2`, but a weight cannot be negative"
)]
#[case::missing("--weights", b"a,1\nb,\nc,2", "line 2: `b` has no weight")]
#[case::missing_first("--weights", b"a,\nb,1\nc,2", "line 1: `a` has no weight")]
#[case::missing_under_header(
    "--weights",
    b"symbol,weight\na,\nb,1\nc,2",
    "line 2: `a` has no weight"
)]
#[case::word_first("--weights", b"a,lots\nb,1\nc,2", "line 1: `a` has the weight `lots`")]
#[case::word_under_header(
    "--weights",
    b"word,count\nfig,lots\nb,1\nc,2",
    "line 2: `fig` has the weight `lots`"
)]
#[case::word_among_digits(
    "--weights",
    b"symbol,weight\n1,5\n2,n/a",
    "line 3: `2` has the weight `n/a`"
)]
#[case::no_symbol("--weights", b"a,1\n,2\nb,3", "line 2: a weight has no symbol")]
#[case::no_weights("--weights", b"a\nb\nc", "line 1: this row has no weight")]
#[case::empty("--weights", b"\n", "there are no symbols")]
#[case::header_only("--weights", b"symbol,weight\n", "there are no symbols")]
#[case::empty_text("--text", b"", "there are no symbols")]
#[case::which_mark(
    "--weights",
    b"a;5\nb;1,234",
    "`--decimal point` for 1234, or `--decimal comma` for 1.234"
)]
#[case::both_marks(
    "--weights",
    b"a;0.5\nb;0,5",
    "line 2: `b` has the weight `0,5`, but its point or comma"
)]
#[case::which_column("--weights", b"1,5\n2,3", "ambiguous which column")]
#[case::which_code_page("--weights", b"a,1\n\xE9,2", "line 2: `é` is not UTF-8")]
#[case::unquoted_thousands("--weights", b"a,5\nb,1,234", "line 2: this row has more cells")]
#[case::unquoted_words(
    "--weights",
    b"new york 5\nrome 2\noslo 1",
    "line 1: this row has more cells"
)]
#[case::mixed_percent(
    "--weights",
    b"a,50%\nb,0.5",
    "percentages and plain numbers are mixed"
)]
#[case::too_heavy("--weights", b"a,18446744073709551616", "past the limit of 2^64 - 1")]
#[case::bad_json("--weights", b"{\"a\": 1,\n]", "line 2: this ] does not match")]
#[case::title_or_symbol(
    "--weights",
    b"Quiz 3\na 2\nb 1",
    "Say `--skip 1` to leave it out, or say `--all-rows`"
)]
#[case::codewords("--weights", b"a 0\nb 10\nc 11", "which --code takes")]
#[case::too_many_rows("--weights", &b"a,1\n".repeat(2_100_000), "more than 2000000 symbols")]
#[case::not_text("--text", b"ab\xFF", "near byte 3: this is not UTF-8")]
#[case::wrong_sum(
    "--tree",
    b"((leaf A 1) (leaf B 2) (A B) 4)",
    "has the weight `4`, but its leaves add up to 3"
)]
#[case::wrong_list(
    "--tree",
    b"\n((leaf A 1) (leaf B 2) (A C) 3)",
    "line 2: a branch lists `(A C)`, but its leaves are `(A B)`"
)]
#[case::leaf_twice("--tree", b"((leaf A 1) (leaf A 2) (A A) 3)", "`A` appears twice")]
#[case::no_tree("--tree", b"(A B C)", "neither a leaf nor a branch")]
#[case::too_deep("--tree", &[b'('; 100_000], "nest more than 500 deep")]
#[case::headed_codewords("--weights", b"symbol,code\na,0\nb,1", "which --code takes")]
#[case::two_readings(
    "--weights",
    b"a ,4\nb ,2",
    "in two ways: as `a` (weight ,4), or as `a` (weight 4)"
)]
#[case::count_and_share(
    "--weights",
    b"p: 50%\t5\nq: 30%\t3",
    "`--columns 1,3` to start with `p` (weight 5)"
)]
#[case::decimals_under_a_header(
    "--weights",
    b"symbol,weight\na,0,5\nb,1,25",
    "ambiguous which column"
)]
#[case::rows_around_the_weights(
    "--weights",
    b"3\n0.5 0.3 0.2\n1000",
    "Complete it. Say `--skip 1,3`"
)]
#[case::two_options("--weights", b"1;1,500\n2;2,250", "`--columns 1,2 --decimal point`")]
#[case::maybe_an_average(
    "--weights",
    b"red 5\ngreen 3\naverage 1.4",
    "may be a title or a total"
)]
#[case::no_such_heading(
    "--columns word,size --weights",
    b"word,count\nred,5\ntan,3",
    "does not have the headings `word` and `size`"
)]
#[case::too_many_cells("--weights", &b",".repeat(10_000_001), "more than 10000000 cells")]
#[ignore = "slow without optimization"]
#[case::too_many_values("--weights", &[&b"[["[..], &b"a ".repeat(8_000_000), b"]]"].concat(), "more than 8000000 values")]
fn bad_input_gets_its_place_and_cause(
    #[case] options: &str,
    #[case] file: &[u8],
    #[case] message: &str,
) {
    assert_eq!(tree(options, file).is(2, message).out, "");
}

#[rstest]
#[case::plain("a 4\nb 2", "")]
#[case::plain_with_a_header("symbol,weight\na,4\nb,2", "")]
#[case::choices(
    "Counts\n\np: 0,5\nq: 1,5\nTotal: 2",
    "note: standard input: read 2 symbols, starting with `p` (weight 0,5); the separator is `:`; \
     took line 1, `Counts`, for a heading; left out line 5, `Total`, as the sum of the rest; the \
     comma is the decimal mark. Say `--all-rows` to keep every row\n"
)]
fn one_line_says_how_anything_but_a_plain_table_was_read(#[case] file: &str, #[case] note: &str) {
    assert_eq!(tree("--weights", file).is(0, "").err, note);
}

#[rstest]
#[case::no_prefix_code("a 00\nb 001\nc 1", "--code")]
#[case::a_symbol_twice("a;1,234\na;5", "--decimal")]
#[case::a_bad_weight("Quiz 3\na 2\nb -1", "--skip")]
#[case::a_row_with_data("a 5 1\nb 3 2\nc 2\nd 1 4", "--skip")]
#[case::a_row_with_two_words("new york 5\nrome 2\noslo 1", "--skip")]
#[case::a_full_stop("e - 12,7%;\nt - 9,1%;\na - 8,2%;\nz - 0,04% .", "--skip")]
#[case::a_line_of_pairs("e: 12; t: 9;\na: 8; z: 4 .", "--skip")]
#[case::wrapped_weights("5 4 3\n9 8 7\n6", "--skip")]
#[case::pairs_as_columns("e 0.5 t 0.3\na 0.15 z 0.05.", "--columns")]
#[case::half_a_weight("e, 12,7%,\nt, 9,1%,\nz, 0,04%.", "--columns")]
#[case::a_weight_as_a_word("e 0.5, t 0.3,\na 0.15, z 0.05 .", "--all-rows")]
fn an_option_that_would_not_help_is_not_named(#[case] file: &str, #[case] option: &str) {
    let error = tree("--weights", file).is(2, "").err;
    assert!(!error.contains(option), "{error}");
}

#[test]
fn invisible_characters_are_escaped_and_read_back() {
    let table = "\"a\u{202e}b\",2\n\"\u{9b}\u{7f}\",1\n\"e\u{301}\",1";
    for (format, option) in [("json", "--weights"), ("sexp", "--tree")] {
        let printed = piped(&["tree", "--weights", "-", "--format", format], table).out;
        assert!(
            !printed.contains(['\u{202e}', '\u{9b}', '\u{7f}']) && printed.contains('\u{301}'),
            "{printed}"
        );
        assert_eq!(
            understood(tree(option, printed)),
            understood(tree("--weights", table))
        );
    }
}
