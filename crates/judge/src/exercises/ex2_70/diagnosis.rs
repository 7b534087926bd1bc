//! Finds the cause of a wrong answer to exercise 2.70 by comparing the answer's numbers with the
//! numbers that known mistakes would produce.

use std::collections::BTreeSet;

use code_tree::*;

use super::{CodeKind, LengthCase, encoded_bits};
use crate::cause::Cause;
use crate::checks::{Evidence, Judge, inputs, oracle};
use crate::question::{Reply, Value};

/// A known mistake in counting a text's bits, with a function that predicts the mistaken count.
struct KnownMistake {
    /// The codes (Huffman, fixed-length or both) in which a learner can make this mistake when
    /// counting the bits of a text.
    codes: &'static [CodeKind],
    /// The name that identifies this mistake in a report, such as `rounds-down`.
    name: &'static str,
    /// A phrase that describes the mistake. It completes the sentence "Your results match …".
    idea: &'static str,
    /// The advice that a report gives to a learner who made this mistake.
    lesson: &'static str,
    /// The function that predicts the number of bits which an answer with this mistake returns. It
    /// returns `None` if it cannot tell, as when ties between weights allow several results.
    count: fn(&LengthCase) -> Option<u128>,
}

/// Returns a known mistake in counting a text's bits, such as using 8 bits per word, that explains
/// all the results of the learner's `huffman_bits` or `fixed_length_bits`, whichever failed.
pub fn known_mistake(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    let code = evidence.case.code;
    let predicts_all = |model: &&KnownMistake| {
        let predicts = |case: &LengthCase, reply: &Reply| {
            (model.count)(case).is_none_or(|count| *reply == Ok(Value::Number(count)))
        };
        (model.count)(evidence.case).is_some()
            && evidence.always(|case, reply| case.code != code || predicts(case, reply))
    };
    let is_constant = matches!(evidence.reply, Ok(Value::Number(_)))
        && evidence.always(|case, reply| case.code != code || reply == evidence.reply);

    if is_constant {
        Some(CONSTANT)
    } else if let Some(model) = known_bit_counting_mistakes(code).find(predicts_all) {
        Some(model.to_failure_explanation("Your results match"))
    } else {
        seems_to_hardcode_song_alphabet(evidence).then_some(IGNORES_ALPHABET)
    }
}

/// Returns a known counting mistake that would give `length` as the number of bits for the text in
/// `case`. It is used when the learner wrote down a number, so that there is no code to run.
pub fn of_number(case: &LengthCase, length: u128) -> Option<Cause> {
    let is_lines_once =
        case.bits_of(&join_distinct_in_uppercase(case.text.lines())) == Some(length);
    let fits = |model: &&KnownMistake| {
        (model.count)(case) == Some(length) || (is_lines_once && model.name == "skips-repeats")
    };
    Some(
        known_bit_counting_mistakes(case.code)
            .find(fits)?
            .to_failure_explanation("Your number matches"),
    )
}

/// Returns the known mistakes that a learner can make in counting a text's bits in `code`, which is
/// either a Huffman or a fixed-length code.
fn known_bit_counting_mistakes(code: CodeKind) -> impl Iterator<Item = &'static KnownMistake> {
    KNOWN_MISTAKES
        .iter()
        .filter(move |model| model.codes.contains(&code))
}

impl KnownMistake {
    /// Builds the explanation of this mistake that the learner sees in a report. Its first sentence
    /// starts with `subject`, such as "Your results match".
    fn to_failure_explanation(&self, subject: &str) -> Cause {
        Cause::new(self.name, "", self.lesson).with_finding(format!("{subject} {}.", self.idea))
    }
}

/// Returns whether the learner's `huffman_bits` seems to ignore its alphabet argument and always
/// use the words of the book's rock song. Such a function is right for the song's alphabet, and for
/// other alphabets returns a number exactly when the text has only the song's words.
fn seems_to_hardcode_song_alphabet(evidence: &Evidence<LengthCase>) -> bool {
    let rock = inputs::owned_pairs(&samples::ROCK_PAIRS);
    let is_known = |word: &String| rock.iter().any(|(known, _)| **known == *word);
    evidence.case.code == CodeKind::Huffman
        && evidence.always(|case, reply| match case.code {
            CodeKind::Fixed => true,
            _ if case.alphabet == rock => case.accepts(reply),
            _ => case.words().iter().all(is_known) == matches!(reply, Ok(Value::Number(_))),
        })
}

fn word_count(case: &LengthCase) -> u128 {
    case.text.split_whitespace().count() as u128
}

/// Returns the number of bits that `parts`, the lines or words of a text, take if repeated parts
/// are counted only once. Returns `None` if ties between weights could change that number.
fn count_bits_ignoring_repeats<'a>(
    case: &LengthCase,
    parts: impl Iterator<Item = &'a str>,
) -> Option<u128> {
    case.bits_of(&join_distinct_in_uppercase(parts))
        .filter(|_| case.is_tie_free())
}

/// Joins the distinct `parts` with spaces, in upper case and in alphabetical order.
fn join_distinct_in_uppercase<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let parts: BTreeSet<String> = parts.map(str::to_uppercase).collect();
    parts.into_iter().collect::<Vec<_>>().join(" ")
}

/// The known mistakes in counting a text's bits. The first mistake that matches is reported.
static KNOWN_MISTAKES: &[KnownMistake] = &[
    KnownMistake {
        codes: &[CodeKind::Huffman, CodeKind::Fixed],
        name: "ignores-text",
        idea: "counting each word as often as its weight says",
        lesson: "The weights only shape the code. The text says how often a word is sent.",
        count: |case| {
            Some(match case.code {
                CodeKind::Huffman => oracle::best_cost(&inputs::frequencies_of(&case.alphabet)),
                CodeKind::Fixed => {
                    case.width()
                        * case
                            .alphabet
                            .iter()
                            .map(|(_, n)| Weight::from(*n))
                            .sum::<u128>()
                }
            })
        },
    },
    KnownMistake {
        codes: &[CodeKind::Huffman],
        name: "chain",
        idea: "the lengths in a chain, where each code is one bit longer than the next",
        lesson: "That is not always the Huffman tree, which a right answer to 2.69 builds.",
        count: |case| {
            encoded_bits(
                &make_leaf_set(&case.alphabet)
                    .into_iter()
                    .reduce(make_code_tree)?,
                &case.text,
            )
        },
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "eight-bits",
        idea: "8 bits for each word, as ASCII has for a letter",
        lesson: "A fixed-length code needs only enough bits to distinguish this alphabet's \
            symbols.",
        count: |case| Some(8 * word_count(case)),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "three-bits",
        idea: "3 bits for each word, whatever the alphabet",
        lesson: "That suits the song's eight symbols, but it depends on the size of the alphabet.",
        count: |case| Some(3 * word_count(case)),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "counts-letters",
        idea: "counting letters",
        lesson: "Here a whole word is one symbol, with one code.",
        count: |case| Some(case.width() * case.words().concat().len() as u128),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "counts-characters",
        idea: "counting characters, including spaces",
        lesson: "Here a whole word is one symbol, with one code.",
        count: |case| Some(case.width() * case.text.len() as u128),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "rounds-to-nearest",
        idea: "rounding the logarithm to the nearest whole number",
        lesson: "Just above a power of two, that leaves too few codes.",
        count: |case| Some((case.alphabet.len() as f64).log2().round() as u128 * word_count(case)),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "rounds-down",
        idea: "rounding the logarithm down",
        lesson: "That leaves too few codes unless the size of the alphabet is a power of two.",
        count: |case| Some(u128::from(case.alphabet.len().ilog2()) * word_count(case)),
    },
    KnownMistake {
        codes: &[CodeKind::Fixed],
        name: "one-bit-too-many",
        idea: "rounding the logarithm down and adding 1",
        lesson: "That is one bit too many for a power of two: k bits are enough for 2^k symbols.",
        count: |case| Some(u128::from(case.alphabet.len().ilog2() + 1) * word_count(case)),
    },
    KnownMistake {
        codes: &[CodeKind::Huffman, CodeKind::Fixed],
        name: "skips-repeats",
        idea: "counting a repeated line only once",
        lesson: "A word costs its bits every time that it is sent.",
        count: |case| count_bits_ignoring_repeats(case, case.text.lines()),
    },
    KnownMistake {
        codes: &[CodeKind::Huffman, CodeKind::Fixed],
        name: "skips-repeats",
        idea: "counting a repeated word only once",
        lesson: "A word costs its bits every time that it is sent.",
        count: |case| count_bits_ignoring_repeats(case, case.text.split_whitespace()),
    },
];

const CONSTANT: Cause = Cause::new(
    "constant",
    "Your results match a function that returns this same number for every input.",
    "It has to be computed from the alphabet and the text.",
);
const IGNORES_ALPHABET: Cause = Cause::new(
    "ignores-alphabet",
    "Whatever alphabet was passed in, only the song's eight words got a length.",
    "The code has to be built from the alphabet that is passed in.",
);
