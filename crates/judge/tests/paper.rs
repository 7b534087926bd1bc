//! Written answers. How formulas may be spelled is tested beside their reader.

use judge::{Exercise, Measurements, Report, Verdict};
use pretty_assertions::assert_eq;
use rstest::rstest;

fn grade(id: &str, text: &str) -> Result<Report, judge::Error> {
    id.parse::<&Exercise>().unwrap().grade_on_paper(text, None)
}

#[rstest]
#[case("2.67", &["A D A B B C A", "'(a d a b b c a)", "adabbca", ";Value 12: (a d a b b c a)", r#"list("A", "D", "A", "B", "B", "C", "A")"#])]
#[case("2.70", &["84, 108", "84 bits; 36 * 3 bits", "The song has 36 words. With Huffman it takes 84 bits, and with a fixed-length code for the eight-symbol alphabet 108."])]
#[case("2.71", &["1, n-1", "1 bit, (- n 1) bits", "1 bit to encode the most frequent symbol, n-1 for the other", "For n symbols, the rarest needs n - 1 bits. The commonest needs just one."])]
#[case("2.72", &["O(n), O(n^2)", "constant, quadratic", "n, n", "Θ(1), Θ(n(n+1)/2)"])]
fn right_answers_pass(#[case] id: &str, #[case] spellings: &[&str]) {
    for text in spellings {
        assert_eq!(grade(id, text).unwrap().verdict, Verdict::Pass, "{text}");
    }
}

#[rstest]
#[case("2.67", "A C B B A D A", "reversed")]
#[case("2.67", "A C A B B D A", "assumes-alphabetical-order")]
#[case("2.67", "A D A B B C", "drops-last-symbol")]
#[case("2.67", "A D A B B B A", "wrong-symbols")]
#[case("2.70", "87, 108", "chain")]
#[case("2.70", "58, 108", "skips-repeats")]
#[case("2.70", "93, 108", "too-many-bits")]
#[case("2.70", "84, 288", "eight-bits")]
#[case("2.70", "84, 267", "counts-letters")]
#[case("2.70", "84, 102", "wrong-word-count")]
#[case("2.70", "108, 84", "swapped-lengths")]
#[case("2.70", "40, 108", "too-few-bits")]
#[case("2.71", "1, n + 1", "off-by-a-constant")]
#[case("2.72", "O(n^3), O(n^2)", "most-frequent-is-off")]
#[case("2.72", "O(n^3), O(n^3)", "both-are-off")]
#[case("2.71", "1, n", "counts-leaves")]
#[case("2.71", "1, n - 1.5", "off-by-a-constant")]
#[case("2.71", "1, log n", "assumes-balance")]
#[case("2.71", "n-1, 1", "swapped-symbols")]
#[case("2.72", "O(n^2), O(n)", "swapped-symbols")]
#[case("2.72", "O(1), O(2^n)", "least-frequent-is-off")]
fn wrong_ones_get_their_cause_and_not_the_value(
    #[case] id: &str,
    #[case] text: &str,
    #[case] cause: &str,
) {
    let report = grade(id, text).unwrap();
    let failure = report.failure().expect("it should fail");
    assert_eq!(failure.misconception.as_deref(), Some(cause));
    let said = format!(
        "{}{}",
        failure.message,
        report.details.as_deref().unwrap_or_default()
    );
    for secret in ["A D A B B C A", "84", "108", "n - 1", "order\n"] {
        assert!(text.contains(secret) || !said.contains(secret), "{said}");
    }
}

#[rstest]
#[case("2.67", "no idea")]
#[case("2.70", "84")]
#[case("2.70", "n, 108")]
#[case("2.70", "84.108")]
#[case("2.70", "84.4, 108")]
#[case("2.70", "eighty-four and one hundred eight")]
#[case(
    "2.70",
    "Huffman takes 84; a fixed code needs 3 bits a word, so it takes 108"
)]
#[case("2.71", "not 1, n-1")]
#[case("2.71", "1, n-1 or n")]
#[case("2.71", "1 and a lot")]
#[case("2.72", "O(n^2)")]
fn what_is_not_understood_gets_an_example_that_is(#[case] id: &str, #[case] text: &str) {
    let example = id
        .parse::<&Exercise>()
        .unwrap()
        .paper
        .as_ref()
        .unwrap()
        .example;
    assert!(grade(id, text).unwrap_err().to_string().contains(example));
    assert_eq!(grade(id, example).unwrap().verdict, Verdict::Fail);
}

#[test]
fn the_values_are_shown_as_they_were_understood() {
    let report = grade("2.71", "1/n, n-1").unwrap();
    assert_eq!(report.verdict, Verdict::Fail);
    assert_eq!(
        report.details.unwrap(),
        "Understood as 1/n for the most frequent symbol, and n-1 for the least frequent symbol."
    );
}

#[rstest]
#[case("2.70", "50, 200", false)]
#[case("2.70", "fixed: 108 bits; Huffman: 84 bits", false)]
#[case("2.71", "1 bit, n - 1 bits", false)]
#[case("2.71", "2, 2n + 1", false)]
#[case("2.71", "least frequent: n-1, most frequent: 1", false)]
#[case("2.72", "O(n), O(n)", false)]
#[case("2.72", "O(1), O(n log n)", false)]
#[case("2.70", "84/108", true)]
#[case("2.71", "1, 2^n-1", true)]
#[case("2.71", "1, log n + 1", true)]
#[case("2.71", "häufig 1, selten n-1", true)]
fn a_reading_is_shown_only_if_there_is_another(
    #[case] id: &str,
    #[case] text: &str,
    #[case] is_shown: bool,
) {
    let details = grade(id, text).unwrap().details.unwrap_or_default();
    assert_eq!(details.contains("Understood as"), is_shown);
}

#[rstest]
#[case("2.71", "at most n-1 bits and at least 1 bit")]
#[case("2.71", "at most 1 bit and at least n-1 bits")]
#[case("2.71", "At most n-1, 1")]
#[case("2.71", "max 1, min n-1")]
#[case("2.71", "the most is n-1 bits, the least is 1")]
#[case("2.71", "most bits: 1, least bits: n-1")]
#[case("2.71", "highest n-1, lowest 1")]
#[case("2.71", "most unusual: n-1, most frequent: 1")]
#[case("2.71", "rare: 1, common: n-1")]
#[case("2.70", "at least 108 bits, at most 84 bits")]
#[case("2.72", "at most O(n^2), at least O(n)")]
fn an_uncertain_order_is_asked_for(#[case] id: &str, #[case] text: &str) {
    let refusal = grade(id, text).unwrap_err().to_string();
    assert!(refusal.contains("Which one is for the"), "{refusal}");
}

#[rstest]
#[case("at least 1 bit and at most n-1 bits", Verdict::Pass)]
#[case("least frequent at most n-1, most frequent at least 1", Verdict::Pass)]
#[case("most rare: n-1, most common: 1", Verdict::Pass)]
#[case("most frequent: n-1, least frequent: 1", Verdict::Fail)]
#[case("at most n bits and at least 1 bit", Verdict::Fail)]
fn a_bound_or_a_label_alone_raises_no_question(#[case] text: &str, #[case] verdict: Verdict) {
    assert_eq!(grade("2.71", text).unwrap().verdict, verdict);
}

#[test]
fn constant_counts_are_labelled_constant_and_bits_still_count_as_work() {
    let report = on_an_encoder("O(1), O(n)", |_| [1; 3]);
    assert_eq!(report.verdict, Verdict::Pass);
    let details = report.details.unwrap();
    assert_eq!(details.matches("1   Θ(1)").count(), 6, "{details}");
    assert!(details.contains("a step for each bit"), "{details}");
    assert_eq!(on_an_encoder("1, 1", |_| [1; 3]).verdict, Verdict::Fail);
}

#[test]
fn a_pair_that_only_some_encoders_show_needs_the_learners_own() {
    assert_eq!(
        grade("2.72", "O(1), O(n)").unwrap().verdict,
        Verdict::Ungraded
    );
    let cause = cause_on_an_encoder("O(1), O(n)", |n| [n, n * n, n * n]);
    assert_eq!(cause.as_deref(), Some("counts-only-levels"));
}

#[test]
fn orders_from_two_different_pairs_are_told_so() {
    let cause = cause_on_an_encoder("n^3, n^2", |n| [n.pow(3), n, n]);
    assert_eq!(cause.as_deref(), Some("mixes-trees"));
}

fn cause_on_an_encoder(text: &str, counts: fn(u64) -> [u64; 3]) -> Option<String> {
    on_an_encoder(text, counts).checks.remove(0).misconception
}

/// Grades an answer to 2.72, beside an encoder that makes these comparisons on both trees.
fn on_an_encoder(text: &str, counts: fn(u64) -> [u64; 3]) -> Report {
    let measure = |sizes: &[u32]| {
        let rows = sizes.iter().map(|&n| (n, [counts(n.into()); 2])).collect();
        Ok(Ok(Measurements { rows }))
    };
    let exercise: &Exercise = "2.72".parse().unwrap();
    exercise.grade_on_paper(text, Some(&measure)).unwrap()
}

#[rstest]
#[case("2.71", "常见的用1位，罕见的用n-1位")]
#[case("2.71", "最頻出は１ビット、最も稀な記号はｎ－１ビット")]
#[case("2.71", "longest code n-1 bits, shortest code 1 bit")]
#[case("2.71", "commonest symbol - 1, rarest symbol - n-1")]
#[case("2.71", "- most frequent: 1\n- least frequent: n-1")]
#[case("2.71", "* 1\n* n - 1")]
#[case("2.71", "1. commonest symbol: 1 bit\n2. rarest symbol: n-1 bits")]
#[case("2.71", "a 1-bit code and an (n-1)-bit code")]
#[case("2.71", "1. n-1")]
#[case("2.70", "(a) 84 bits (b) 108 bits")]
#[case("2.70", "108 — fixed, 84 — Huffman")]
#[case("2.67", "The message is A D A B B C A")]
#[case("2.67", "Part (a): ADABBCA.")]
#[case("2.67", "消息是ADABBCA")]
fn labels_and_punctuation_are_not_arithmetic(#[case] id: &str, #[case] text: &str) {
    assert_eq!(grade(id, text).unwrap().verdict, Verdict::Pass);
}

#[rstest]
#[case("2.71", "常见的用n-1位，罕见的也是 n-1 位")]
#[case("2.71", "shortest n-1, longest 1")]
#[case("2.70", "108 bits, 84 bits")]
#[case("2.70", "定长 110 位，霍夫曼 84 位")]
#[case("2.67", "The message is A D A B")]
fn an_answer_that_is_wrong_however_it_is_read_fails(#[case] id: &str, #[case] text: &str) {
    assert_eq!(grade(id, text).unwrap().verdict, Verdict::Fail);
}

#[rstest]
#[case(
    "2.70",
    "定长 108 位，霍夫曼 84 位",
    "the values 108 and 84, but its words do not show"
)]
#[case("2.70", "84", "only one value, 84")]
#[case("2.70", "84+(n-2)(n-7), 108", "not both whole numbers")]
#[case("2.70", "36, 84, 108", "not clear which two")]
#[case("2.71", "-1, n-1", "is a minus sign or punctuation")]
#[case("2.71", "1, m-1", "the letter \"m\"")]
#[case("2.71", "1, n-1 or n", "the word \"or\"")]
#[case("2.71", "1, n-", "lacks a value")]
#[case("2.72", "O(n), O(n", "brackets do not match")]
#[case("2.67", "It is not A D A B B C A", "the word \"not\"")]
#[case("2.67", "A D A B B C and A", "between or after the symbols")]
fn a_refusal_gives_its_true_reason(#[case] id: &str, #[case] text: &str, #[case] reason: &str) {
    let refusal = grade(id, text).unwrap_err().to_string();
    assert!(refusal.contains(reason), "{refusal}");
}

#[rstest]
#[case("A D A", "Your message starts correctly, but it ends too early.")]
#[case(
    "A D A B B C A A",
    "Your first 7 symbols are right, and use up all the bits."
)]
#[case("A D B", "Symbol 3 is the first wrong one.")]
fn a_wrong_message_is_told_where_it_differs(#[case] text: &str, #[case] difference: &str) {
    let report = grade("2.67", text).unwrap();
    let summary = report.failure().unwrap().summary.clone();
    assert!(summary.ends_with(difference), "{summary}");
}
