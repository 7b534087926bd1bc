//! Finds the feature of a text or an alphabet on which a wrong answer to 2.70 fails.

use std::collections::HashSet;

use super::{CodeKind, LengthCase};
use crate::cause::Cause;
use crate::checks::boundaries::{self, ZERO_WEIGHT};
use crate::checks::{Evidence, inputs};
use crate::question::Word;

/// Removes a feature. A case has the feature if this changes it.
type Remove = fn(&mut LengthCase);

static FEATURES: [(Cause, Remove); 11] = [
    (CARRIAGE_RETURN, |case| {
        case.text = case.text.replace("\r\n", "\n").replace('\r', "\n");
    }),
    (SPLITS_BADLY, |case| {
        case.text = case.text.split_whitespace().collect::<Vec<_>>().join(" ");
    }),
    (CASE_SENSITIVE, |case| case.text = case.text.to_uppercase()),
    (APOSTROPHE, |case| {
        case.text = case.text.replace('\'', "");
        for (word, _) in &mut case.alphabet {
            *word = word.replace('\'', "").into();
        }
    }),
    (ZERO_WEIGHT, |case| {
        if case.alphabet.iter().any(|(_, n)| *n == 0) {
            // Doubling the other weights keeps their order.
            (case.alphabet.iter_mut()).for_each(|(_, n)| *n = n.saturating_mul(2).max(1));
        }
    }),
    (UNSORTED, |case| case.alphabet.sort_by_key(|(_, n)| *n)),
    (NESTED_WORDS, |case| {
        let words = || case.alphabet.iter().map(|(word, _)| word);
        if words().any(|word| words().any(|other| other != word && other.contains(&**word))) {
            rename(case, |index| format!("W{index:03}").into());
        }
    }),
    (LONG_WORDS, |case| match case.alphabet.len() {
        _ if case.alphabet.iter().all(|(word, _)| word.len() == 1) => {}
        ..=25 => rename(case, inputs::letter),
        // There are too few letters. An empty text counts as a change, but is never run.
        _ => case.text.clear(),
    }),
    (NO_POWER_OF_TWO, |case| {
        if case.code == CodeKind::Fixed {
            let unused = case.alphabet.len()..case.alphabet.len().next_power_of_two();
            (case.alphabet).extend(unused.map(|index| (format!("X{index}").into(), 1)));
        }
    }),
    (REPEATS, |case| {
        let mut seen = HashSet::new();
        let is_new = |it: &&str| it.trim().is_empty() || seen.insert(it.trim().to_uppercase());
        let pieces = case.text.split_inclusive(char::is_whitespace);
        case.text = pieces.filter(is_new).collect();
    }),
    (SECOND_WORD, |case| {
        if let [first, _, ..] = case.text.split_whitespace().collect::<Vec<_>>()[..] {
            case.text = first.to_owned();
        }
    }),
];

pub fn boundary(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    // The learner's other function may have a different fault.
    let evidence = evidence.filter(|case| case.code == evidence.case.code);
    let at_feature = |(cause, remove): &(Cause, Remove)| {
        let without = |case: &LengthCase| {
            let mut case = case.clone();
            remove(&mut case);
            case
        };
        let control = |case: &LengthCase| Some(without(case)).filter(LengthCase::is_fair);
        evidence.only_when(cause.clone(), |case| without(case) != *case, control)
    };
    let size = |case: &LengthCase| case.alphabet.len();
    (FEATURES.iter().find_map(at_feature))
        .or_else(|| boundaries::large_input(&evidence, "many-symbols", "words", size))
}

/// Names each word after its index in the alphabet. The text keeps its white space and lower case.
fn rename(case: &mut LengthCase, name: fn(usize) -> Word) {
    let renamed = |piece: &str| {
        let word = piece.trim_end();
        let index = (case.alphabet.iter()).position(|(it, _)| it.eq_ignore_ascii_case(word));
        let mut new = index.map_or(word.to_owned(), |index| name(index).to_string());
        if word.contains(char::is_lowercase) {
            new = new.to_lowercase();
        }
        new + &piece[word.len()..]
    };
    let pieces = case.text.split_inclusive(char::is_whitespace);
    case.text = pieces.map(renamed).collect();
    for (index, (word, _)) in case.alphabet.iter_mut().enumerate() {
        *word = name(index);
    }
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
