//! The cases for 2.70.

use code_tree::samples;
use fastrand::Rng;

use super::{CodeKind, LengthCase};
use crate::checks::{EdgeCase, inputs};
use crate::question::{Pairs, Word};

/// Short texts, the song, and then random texts, each in both codes.
pub fn all() -> Vec<LengthCase> {
    let mut texts: Vec<(Pairs, String)> = Vec::new();
    let small: [(u32, &[&str]); 4] = [
        (
            2,
            &[
                "A", "B", "A B", "A A", "a", "A\nB", "A  B", "A\tB", " A ", "A\nA\n", "A\r\nB",
                "A\rB", "A\n\nB",
            ],
        ),
        (3, &["A", "C", "A B C", "c C c"]),
        (4, &["A", "D", "a b\nc d"]),
        (5, &["A", "E", "E E D"]),
    ];
    for (n, list) in small {
        texts.extend(
            list.iter()
                .map(|&text| (inputs::doubling(n), text.to_owned())),
        );
    }
    let words = inputs::owned_pairs(&[("DOO", 2), ("WOP", 1)]);
    texts.extend(["DOO", "Doo wop"].map(|text| (words.clone(), text.to_owned())));
    for weights in [[4, 2, 1], [2, 4, 1], [0, 1, 2], [1, 2, 1 << 40]] {
        texts.extend(["A", "B", "C"].map(|text| (inputs::lettered(&weights), text.to_owned())));
    }
    for nested in [
        ["A", "NA", "NANA"],
        ["NANA", "NA", "A"],
        ["NA", "NAB", "AB"],
    ] {
        let alphabet: Pairs = nested.map(Word::from).into_iter().zip([1, 2, 4]).collect();
        texts.extend(nested.map(|word| (alphabet.clone(), word.to_owned())));
    }
    let words = inputs::owned_pairs(&[("GO", 2), ("DON'T", 1)]);
    texts.extend(["DON'T", "Go don't go"].map(|text| (words.clone(), text.to_owned())));
    texts.push((inputs::lettered(&[1, 1, 1, 1]), "A B C D".to_owned()));
    texts.push((
        inputs::owned_pairs(&samples::ROCK_PAIRS),
        samples::SONG.to_owned(),
    ));

    let rng = &mut inputs::seeded_rng();
    for n in (2..=9).chain([12, 16, 17, 24, 32, 33, 48, 64, 65, 90, 129, 180, 257]) {
        let words = inputs::random_words(n, rng);
        let alphabet: Pairs = words
            .iter()
            .map(|word| (word.clone(), rng.u64(1..=3)))
            .collect();
        let message = alphabet
            .iter()
            .flat_map(|(word, n)| (0..*n).map(move |_| word));
        texts.push((alphabet.clone(), random_text(message.collect(), rng)));
        if n <= 33 {
            let message = (0..n).map(|_| &words[rng.usize(..n)]).collect();
            let alphabet = words.iter().cloned().zip((0..).map(|k| 1 << k)).collect();
            texts.push((alphabet, random_text(message, rng)));
        }
    }

    let both = |(alphabet, text): (Pairs, String)| {
        [CodeKind::Huffman, CodeKind::Fixed].map(|code| LengthCase {
            code,
            alphabet: alphabet.clone(),
            text: text.clone(),
        })
    };
    texts.into_iter().flat_map(both).collect()
}

/// Shuffles the words, and varies their case and the white space.
fn random_text(mut message: Vec<&Word>, rng: &mut Rng) -> String {
    rng.shuffle(&mut message);
    let mut text = String::new();
    for word in message {
        text += &if rng.bool() {
            word.to_lowercase()
        } else {
            word.to_string()
        };
        text.push(if rng.usize(..5) == 0 { '\n' } else { ' ' });
    }
    text.trim_end().to_owned()
}

pub fn edges() -> Vec<EdgeCase<LengthCase>> {
    let on_two_words = |code, text: &str| LengthCase {
        code,
        alphabet: inputs::doubling(2),
        text: text.to_owned(),
    };
    vec![
        ("an unknown word", on_two_words(CodeKind::Huffman, "Z")),
        ("an empty text", on_two_words(CodeKind::Huffman, "")),
        ("an empty text", on_two_words(CodeKind::Fixed, "")),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_tie_can_change_a_length_that_is_asked_for() {
        assert!(all().iter().all(LengthCase::is_fair));
    }
}
