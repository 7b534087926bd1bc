//! Each kind of question over many seeds, against computations that share no code with it.

use std::collections::BTreeSet;

use practice::{Outcome, Question, Sitting, sketch};
use rstest::rstest;

fn question(id: &str, seed: u64) -> Question {
    Question::new(Some(id.parse().unwrap()), seed).unwrap()
}

fn questions(id: &str) -> impl Iterator<Item = Question> {
    (0..300).chain([u64::MAX]).map(|seed| question(id, seed))
}

#[track_caller]
fn passes(question: &Question, answer: &str) -> bool {
    let reply = question.grade(answer).unwrap();
    assert_eq!(
        reply.is_right,
        !reply.working.contains('\n') && !reply.working.contains("other order")
    );
    reply.is_right
}

/// Every list of code lengths that some order of ties gives.
fn huffman_lengths(question: &Question) -> BTreeSet<Vec<u64>> {
    fn merge(set: Vec<(u64, Vec<u64>)>) -> BTreeSet<Vec<u64>> {
        let mut weights: Vec<_> = set.iter().map(|tree| tree.0).collect();
        weights.sort();
        let [a, b, ..] = weights[..] else {
            return [set[0].1.iter().map(|depth| depth - 1).collect()].into();
        };
        let pairs = (0..set.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let lightest = pairs.filter(|&(i, j)| set[i].0 + set[j].0 == a + b);
        let results = lightest.flat_map(|(i, j)| {
            let mut rest = set.clone();
            let (one, other) = (rest.remove(j).1, rest.remove(i).1);
            let depths = one.iter().zip(other).map(|(x, y)| x + y + (x + y).min(1));
            rest.push((a + b, depths.collect()));
            merge(rest)
        });
        results.collect()
    }
    // A tree is its weight, and for each symbol 0 if it is absent, or else its depth plus 1.
    let pairs = &question.given.pairs;
    let leaf = |i: usize| {
        (
            pairs[i].1,
            (0..pairs.len()).map(|j| (i == j).into()).collect(),
        )
    };
    merge((0..pairs.len()).map(leaf).collect())
}

/// The canonical code with these lengths, as a learner types it.
fn code(question: &Question, lengths: &[u64]) -> String {
    let mut rows: Vec<_> = lengths.iter().zip(&question.given.pairs).collect();
    rows.sort();
    let mut next = 0;
    let rows = rows.iter().map(|&(&length, (symbol, _))| {
        let bits = format!("{next:016b}");
        next += 1 << (16 - length);
        format!("{symbol} {}", &bits[..length as usize])
    });
    rows.collect::<Vec<_>>().join(", ")
}

#[test]
fn decoding() {
    for question in questions("2.67") {
        let (mut rest, mut message) = (&*question.given.bits, String::new());
        while let Some((symbol, bits)) =
            question.given.code.iter().find(|it| rest.starts_with(it.1))
        {
            (rest, message) = (&rest[bits.len()..], message + symbol);
        }
        assert!(passes(&question, &message));
        assert!(!passes(&question, &message[1..]) && !passes(&question, &(message + "A")));
        assert!(question.given.code.values().all(|bits| bits != "0"));
    }
}

#[test]
fn encoding() {
    for question in questions("2.68") {
        let given = &question.given;
        let bits: String = given.message.iter().map(|it| &*given.code[it]).collect();
        assert!(passes(&question, &bits));
        assert!(!passes(&question, &bits[1..]) && !passes(&question, &(bits + "0")));
    }
}

#[test]
fn building_passes_every_tie_order_and_no_chain() {
    for question in questions("2.69") {
        for lengths in huffman_lengths(&question) {
            assert!(passes(&question, &code(&question, &lengths)));
        }
        let mut pairs = question.given.pairs.clone();
        pairs.sort_by_key(|pair| pair.1);
        let chain = pairs
            .into_iter()
            .map(|pair| pair.0)
            .reduce(|a, b| format!("({a} {b})"));
        let reply = question.grade(&chain.unwrap()).unwrap();
        assert!(!reply.is_right && reply.working.contains("is lighter than"));
        assert!(reply.working.contains("That saves"));
    }
}

#[test]
fn totals() {
    let mut sizes = BTreeSet::new();
    for question in questions("2.70") {
        let counts: Vec<_> = question.given.pairs.iter().map(|pair| pair.1).collect();
        let lengths = huffman_lengths(&question).pop_first().unwrap();
        let huffman: u64 = counts.iter().zip(lengths).map(|(a, b)| a * b).sum();
        let fixed = counts.iter().sum::<u64>() * if counts.len() > 8 { 4 } else { 3 };
        assert!(passes(&question, &format!("{huffman}, {fixed}")));
        for [a, b] in [
            [fixed, huffman],
            [huffman + 1, fixed],
            [huffman, 0],
            [50, 200],
        ] {
            assert!(!passes(&question, &format!("{a}, {b}")));
        }
        sizes.insert(counts.len());
    }
    assert_eq!(sizes, (5..=9).collect());
}

#[test]
fn depths_are_the_same_for_every_tie_order() {
    let mut are_chains = BTreeSet::new();
    for question in questions("2.71") {
        let all: Vec<_> = huffman_lengths(&question).into_iter().collect();
        assert_eq!(all.len(), 1);
        assert!(question.given.pairs.is_sorted_by(|a, b| a.1 < b.1));
        let (size, least) = (all[0].len() as u64, all[0][0]);
        let most = all[0].last().unwrap();
        assert!(passes(&question, &format!("{most}, {least}")));
        assert!(!passes(&question, &format!("{most}, {size}")));
        let is_chain = least == size - 1;
        assert_eq!(passes(&question, &format!("1, {}", size - 1)), is_chain);
        are_chains.insert(is_chain);
    }
    assert_eq!(are_chains.len(), 2);
}

#[test]
fn searching() {
    for question in questions("2.72") {
        let given = &question.given;
        let (own, mut count) = (&given.code[&given.message[0]], 0);
        for depth in 0..own.len() {
            // A search passes every code under its prefix that does not sort after the symbol's.
            let search = |bit| {
                let prefix = format!("{}{bit}", &own[..depth]);
                given
                    .code
                    .values()
                    .filter(|it| it.starts_with(&prefix) && *it <= own)
                    .count()
            };
            count += search(0);
            if given.search == Some("left-then-right") {
                count += search(1);
            }
        }
        assert!(passes(&question, &count.to_string()));
        assert!(!passes(&question, &(count + 1).to_string()));
    }
}

/// People share seeds, so a seed's question must never change.
#[rstest]
#[case("2.67", 63, "Decode 101010110010011011100011 with")]
#[case("2.68", 68, "Encode C D B A C B E with")]
#[case("2.69", 73, "A 1, B 1, C 9, D 6, E 8, F 6, G 9\n")]
#[case("2.70", 78, "A 2, B 1, C 8, D 8, E 8, F 3, G 3, H 2\n")]
#[case("2.71", 52, "P 3, Q 5, R 6, S 10, T 13, U 25\n")]
#[case("2.72", 57, "encode C with this tree?\n\n  ┬─0─┬─0─┬─0─┬─0─B\n")]
fn a_seed_gives_one_question(#[case] id: &str, #[case] seed: u64, #[case] text: &str) {
    assert!(question(id, seed).text.contains(text));
    assert!(Question::new(None, seed).unwrap().text.contains(text));
}

#[rstest]
#[case("2.67", 0, &["B A A C", "baac", "'(b a a c)", "[\"B\", \"A\", \"A\", \"C\"]"], &["", "no idea", "0111"])]
#[case("2.68", 5, &["00101001000", "001 01 001 000", "(0 0 1 0 1 0 0 1 0 0 0)"], &["", "012", "C"])]
#[case("2.69", 10,
    &["A 00, B 01, C 10, D 11", "d=00 c=01 b=10 a=11", "A->00; B->01; C->10; D->11", "00 A, 01 B, 10 C, 11 D",
      "{\"A\": \"00\", \"B\": \"01\", \"C\": \"10\", \"D\": \"11\"}", "((A 0 0) (B 0 1) (C 1 0) (D 1 1))",
      "((a b) (c d))", "((6 6) (1 6))", "((A:6 B:6) (C:1 D:6))"],
    &["", "0", "A 0, B 1", "A 00, A 01, C 10, D 11", "A 6, B 6, C 1, D 6", "A B C D", "(A B C D)", "((A B) (C D)"])]
#[case("2.70", 15, &["50 66", "50 bits and 66 bits", "fixed 66, Huffman 50", "50, 22*3 = 66"], &["50", "50, 66, 70", "n, 66"])]
#[case("2.71", 20, &["1, 3", "(1 3)", "least 3, most 1"], &["1", "1, n - 1", "((P Q) R)"])]
#[case("2.72", 25, &["5", "5 comparisons", "2+1+1+1", "2 + 3 = 5"], &["", "4 or 5", "4 5", "5.5"])]
fn the_usual_forms_are_read(
    #[case] id: &str,
    #[case] seed: u64,
    #[case] right: &[&str],
    #[case] unreadable: &[&str],
) {
    let question = question(id, seed);
    right
        .iter()
        .for_each(|it| assert!(passes(&question, it), "{it}"));
    unreadable
        .iter()
        .for_each(|it| assert!(question.grade(it).is_err(), "{it}"));
}

#[rstest]
#[case(10, "A 0, B 01, C 10, D 11", false, "is a prefix of")]
#[case(10, "A 00, B 01, C 10, D 110", false, "No codeword starts with 111")]
#[case(10, "((C B) (A D))", true, "That is a Huffman code")]
#[case(
    73,
    "((C G) (E ((A B) (D F))))",
    false,
    "but ({A B} 2) is lighter than 6"
)]
#[case(42, "((B (A F)) (C (D E)))", true, "That is a Huffman code")]
#[case(42, "((B (D E)) (C (A F)))", true, "could not build it")]
fn a_code_is_explained(
    #[case] seed: u64,
    #[case] answer: &str,
    #[case] is_right: bool,
    #[case] text: &str,
) {
    let reply = question("2.69", seed).grade(answer).unwrap();
    assert!(
        reply.is_right == is_right && reply.working.contains(text),
        "{}",
        reply.working
    );
}

#[rstest]
#[case("((((1 2) 4) 8) 16)", true)]
#[case("(16 ((4 (2 1)) 8))", true)]
#[case("'((((a b) c) d) e)", true)]
#[case("[[[[A:1, B:2], C:4], D:8], E:16]", true)]
#[case("(A:16 (B:8 (C:4 (D:2 E:1))))", true)]
#[case("(((((((((A B) C) D) E) F) G) H) I) J)", true)]
#[case("(((1 2) (4 8)) 16)", false)]
#[case("(A (B (C (D E))))", false)]
fn a_sketch_is_checked(#[case] text: &str, #[case] is_right: bool) {
    assert!(sketch::is_one(text));
    for reply in [sketch::check(text), question("2.71", 21).grade(text)] {
        let reply = reply.unwrap();
        assert!(reply.is_sketch && reply.is_right == is_right);
    }
}

#[test]
fn a_formula_is_no_sketch() {
    for text in [
        "(1, n-1)",
        "(1 (- n 1))",
        "(1, 4)",
        "((1) (n))",
        "(most 1) (least 4)",
    ] {
        assert!(!sketch::is_one(text), "{text}");
    }
}

#[test]
fn a_sitting_gets_harder_and_names_what_to_practise() {
    let mut sitting = Sitting::new(None, Sitting::easy_seed(12345));
    let mut sizes = Vec::new();
    for _ in 0..24 {
        let question = sitting.question().unwrap();
        sizes.extend((question.exercise.id == "2.67").then_some(question.given.code.len()));
        let is_missed = question.exercise.id == "2.70";
        sitting.record(
            &question,
            if is_missed {
                Outcome::Missed
            } else {
                Outcome::Right
            },
        );
    }
    assert_eq!(sizes, [4, 5, 7, 8]);
    assert_eq!(sitting.weakest().unwrap().id, "2.70");
}
