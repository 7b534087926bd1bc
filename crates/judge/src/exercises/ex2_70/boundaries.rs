//! Finds the feature of a text or an alphabet, such as lower-case letters, on which a wrong answer
//! to exercise 2.70 fails.

use code_tree::Frequency;

use super::{CodeKind, LengthCase};
use crate::cause::Cause;
use crate::checks::boundaries::{self, ZERO_WEIGHT};
use crate::checks::{Evidence, inputs};
use crate::question::Word;

/// A function that returns a copy of a test case without one property that may make the learner's
/// code fail, such as apostrophes in the text.
type FeatureRemover = fn(&LengthCase) -> LengthCase;

/// The properties of a test input, such as lower-case letters, that may make the learner's code
/// fail. Each entry pairs the explanation to report with a function that removes the property from
/// a test case. A test case has the property if that function changes it.
static FEATURES: [(Cause, FeatureRemover); 11] = [
    (CARRIAGE_RETURN, |case| {
        case.with_text(case.text.replace("\r\n", "\n").replace('\r', "\n"))
    }),
    (SPLITS_BADLY, |case| {
        case.with_text(case.text.split_whitespace().collect::<Vec<_>>().join(" "))
    }),
    (CASE_SENSITIVE, |case| {
        case.with_text(case.text.to_uppercase())
    }),
    (APOSTROPHE, without_apostrophes),
    (ZERO_WEIGHT, without_zero_weights),
    (UNSORTED, with_sorted_alphabet),
    (NESTED_WORDS, without_words_inside_other_words),
    (LONG_WORDS, with_single_letter_words),
    (NO_POWER_OF_TWO, pad_alphabet_to_power_of_two),
    (REPEATS, without_repeated_words),
    (SECOND_WORD, |case| {
        match case.text.split_whitespace().collect::<Vec<_>>()[..] {
            [first, _, ..] => case.with_text(first.to_owned()),
            _ => case.clone(),
        }
    }),
];

/// Explains a failure in exercise 2.70 by a property that the failing test inputs have and the
/// passing ones lack, such as lower-case letters, apostrophes or a large alphabet. Returns `None`
/// if no such property is found.
pub fn boundary(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    // Look only at the cases for the function that failed, because the learner's other function may
    // have a different fault.
    let evidence = evidence.filter(|case| case.code == evidence.case.code);
    let at_feature = |(cause, without): &(Cause, FeatureRemover)| {
        let control = |case: &LengthCase| Some(without(case)).filter(LengthCase::is_fair);
        evidence.only_when(cause.clone(), |case| without(case) != *case, control)
    };
    let at_size = || {
        boundaries::large_input(&evidence, "many-symbols", "words", |case| {
            case.alphabet.len()
        })
    };
    FEATURES.iter().find_map(at_feature).or_else(at_size)
}

fn without_apostrophes(case: &LengthCase) -> LengthCase {
    let mut case = case.with_text(case.text.replace('\'', ""));
    for (word, _) in &mut case.alphabet {
        *word = word.replace('\'', "").into();
    }
    case
}

/// Returns `case` with each weight of 0 changed to 1, and the other weights doubled to keep their
/// order. A case that has no weight of 0 is returned unchanged.
fn without_zero_weights(case: &LengthCase) -> LengthCase {
    let mut case = case.clone();
    if case.alphabet.iter().any(|(_, n)| *n == 0) {
        (case.alphabet.iter_mut()).for_each(|(_, n)| *n = n.saturating_mul(2).max(1));
    }
    case
}

/// Returns `case` with its alphabet sorted by rising weight.
fn with_sorted_alphabet(case: &LengthCase) -> LengthCase {
    let mut case = case.clone();
    case.alphabet.sort_by_key(|(_, n)| *n);
    case
}

/// Returns `case` with its words renamed if any word contains another, as `NANA` contains `NA`.
fn without_words_inside_other_words(case: &LengthCase) -> LengthCase {
    let words = || case.alphabet.iter().map(|(word, _)| word);
    if words().any(|word| words().any(|other| other != word && other.contains(&**word))) {
        with_renamed_words(case, |index| format!("W{index:03}").into())
    } else {
        case.clone()
    }
}

/// Returns `case` with its words renamed to single letters, unless they already are single letters.
fn with_single_letter_words(case: &LengthCase) -> LengthCase {
    if case.alphabet.iter().all(|(word, _)| word.len() == 1) {
        case.clone()
    } else if case.alphabet.len() <= 25 {
        with_renamed_words(case, inputs::letter)
    } else {
        // There are too few letters to rename the words. An empty text differs from `case`, so
        // `case` still counts as having long words, but `is_fair` keeps the empty text
        // from being run.
        case.with_text(String::new())
    }
}

/// Returns `case` with each word replaced by `name(index)`, where `index` is the word's position in
/// the alphabet. The text keeps its white space, and lower-case words stay in lower case.
fn with_renamed_words(case: &LengthCase, name: fn(usize) -> Word) -> LengthCase {
    let rename = |piece: &str| {
        let word = piece.trim_end();
        let mut known = case.alphabet.iter();
        let new = known
            .position(|(other, _)| other.eq_ignore_ascii_case(word))
            .map(name);
        let new = new.as_deref().unwrap_or(word);
        let is_small = word.contains(char::is_lowercase);
        (if is_small {
            new.to_lowercase()
        } else {
            new.to_owned()
        }) + &piece[word.len()..]
    };
    LengthCase {
        code: case.code,
        alphabet: (0..)
            .map(name)
            .zip(inputs::frequencies_of(&case.alphabet))
            .collect(),
        text: case
            .text
            .split_inclusive(char::is_whitespace)
            .map(rename)
            .collect(),
    }
}

/// Returns `case` with unused words added until the size of its alphabet is a power of two. A case
/// for a Huffman code is returned unchanged.
fn pad_alphabet_to_power_of_two(case: &LengthCase) -> LengthCase {
    match case.code {
        CodeKind::Fixed => with_alphabet_padded_to(case, case.alphabet.len().next_power_of_two()),
        CodeKind::Huffman => case.clone(),
    }
}

/// Returns `case` with unused words of weight 1 added until its alphabet has `size` words.
pub fn with_alphabet_padded_to(case: &LengthCase, size: usize) -> LengthCase {
    let mut case = case.clone();
    let unused = |index| (format!("X{index}").into(), 1 as Frequency);
    case.alphabet
        .extend((case.alphabet.len()..size).map(unused));
    case
}

/// Returns `case` with only the first occurrence of each word left in its text.
fn without_repeated_words(case: &LengthCase) -> LengthCase {
    let mut seen = std::collections::HashSet::new();
    let is_new = |piece: &&str| piece.trim().is_empty() || seen.insert(piece.trim().to_uppercase());
    case.with_text(
        case.text
            .split_inclusive(char::is_whitespace)
            .filter(is_new)
            .collect(),
    )
}

const CARRIAGE_RETURN: Cause = Cause::new(
    "carriage-return",
    "the text has a carriage return, \\r",
    "A carriage return is white space too, and Windows ends every line with one.",
);
const SPLITS_BADLY: Cause = Cause::new(
    "miscounts-words",
    "the text has white space other than single spaces between words",
    "Words can also be separated by line breaks, tabs or several spaces.",
);
const CASE_SENSITIVE: Cause = Cause::new(
    "minds-case",
    "the text has lower-case letters",
    "The alphabet is in upper case, but a word is the same symbol in either case.",
);
const APOSTROPHE: Cause = Cause::new(
    "splits-at-punctuation",
    "a word contains an apostrophe",
    "Only white space separates words. Every other character is part of a word.",
);
const UNSORTED: Cause = Cause::new(
    "needs-a-sorted-alphabet",
    "the alphabet is not in order of rising weight",
    "An alphabet comes in any order, and generate_huffman_tree makes an ordered set of it.",
);
const NESTED_WORDS: Cause = Cause::new(
    "words-within-words",
    "one word of the alphabet contains another",
    "A word has to match as a whole.",
);
const LONG_WORDS: Cause = Cause::new(
    "long-words",
    "a word has more than one letter",
    "A whole word is one symbol, with one code.",
);
const NO_POWER_OF_TWO: Cause = Cause::new(
    "no-power-of-two",
    "the size of the alphabet is not a power of two",
    "Each word needs its own code with a whole number of bits, even if some codes stay unused.",
);
const REPEATS: Cause = Cause::new(
    "repeated-words",
    "a word appears more than once",
    "A word costs its bits every time that it is sent.",
);
const SECOND_WORD: Cause = Cause::new(
    "second-symbol",
    "the text has a second word",
    "The length of a text is the sum over all its words.",
);
