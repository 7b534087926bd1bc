//! The misconceptions behind wrong answers to 2.70, each as the count that it leads to.

use std::collections::BTreeSet;

use code_tree::*;

use super::{Code, Counting, length_in};
use crate::cause::Cause;
use crate::checks::{Case, Evidence, inputs, oracle};
use crate::question::Value;

type Model = fn(&Counting) -> Option<u128>;

pub fn misconception(evidence: &Evidence<Counting>) -> Option<Cause> {
    let code = evidence.case.code;
    let gives = |model: Model| {
        evidence.always(|case, reply| {
            // A model does not apply where ties make its count uncertain.
            case.code != code || model(case).is_none_or(|count| *reply == Ok(Value::Number(count)))
        }) && model(evidence.case).is_some()
    };
    let is_constant = matches!(evidence.reply, Ok(Value::Number(_)))
        && evidence.always(|case, reply| case.code != code || reply == evidence.reply);

    if is_constant {
        Some(CONSTANT)
    } else if let Some((_, found)) = models(code).find(|(model, _)| gives(*model)) {
        Some(found.clone())
    } else {
        knows_only_the_songs_words(evidence).then_some(IGNORES_ALPHABET)
    }
}

/// The misconception that would lead to this length, where that is all there is to go by.
pub fn of_one_length(case: &Counting, length: u128) -> Option<Cause> {
    let lines_once =
        (!case.fixes_each_length()).then(|| case.length_of(&once_each(case.text.lines())));
    let found = models(case.code).find(|(model, _)| model(case) == Some(length));
    (found.map(|(_, cause)| cause.clone()))
        .or((lines_once.flatten() == Some(length)).then_some(SKIPS_REPEATS))
}

fn models(code: Code) -> impl Iterator<Item = &'static (Model, Cause)> {
    let own: &[(Model, Cause)] = match code {
        Code::Huffman => &HUFFMAN_MODELS,
        Code::Fixed => &FIXED_MODELS,
    };
    own.iter().chain(&SHARED_MODELS)
}

fn knows_only_the_songs_words(evidence: &Evidence<Counting>) -> bool {
    let rock = inputs::owned(&samples::ROCK_PAIRS);
    let is_known = |word: &String| rock.iter().any(|(known, _)| **known == *word);
    evidence.case.code == Code::Huffman
        && evidence.always(|case, reply| match case.code {
            Code::Fixed => true,
            _ if case.alphabet == rock => case.accepts(reply),
            _ => case.words().iter().all(is_known) == matches!(reply, Ok(Value::Number(_))),
        })
}

fn words(case: &Counting) -> u128 {
    case.text.split_whitespace().count() as u128
}

fn total_weight(case: &Counting) -> u128 {
    case.alphabet.iter().map(|(_, n)| Weight::from(*n)).sum()
}

/// The length of the text when each of `parts` is counted once, however often it comes.
fn without_repeats<'a>(case: &Counting, parts: impl Iterator<Item = &'a str>) -> Option<u128> {
    case.length_of(&once_each(parts))
        .filter(|_| case.fixes_each_length())
}

fn once_each<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let parts: BTreeSet<String> = parts.map(str::to_uppercase).collect();
    Vec::from_iter(parts).join(" ")
}

static SHARED_MODELS: [(Model, Cause); 2] = [
    (
        |case| without_repeats(case, case.text.split_whitespace()),
        SKIPS_REPEATS,
    ),
    (
        |case| without_repeats(case, case.text.lines()),
        SKIPS_REPEATS,
    ),
];

static HUFFMAN_MODELS: [(Model, Cause); 2] = [
    (
        |case| Some(oracle::best_cost(&inputs::frequencies(&case.alphabet))),
        IGNORES_TEXT,
    ),
    (
        |case| {
            length_in(
                &make_leaf_set(&case.alphabet)
                    .into_iter()
                    .reduce(make_code_tree)?,
                &case.text,
            )
        },
        Cause::new(
            "chain",
            "That is the length in a chain, where each symbol is one bit longer than the next. \
             That is not always the Huffman tree, which a right answer to 2.69 builds.",
        ),
    ),
];

static FIXED_MODELS: [(Model, Cause); 8] = [
    (
        |case| Some(case.fixed_width() * total_weight(case)),
        IGNORES_TEXT,
    ),
    (
        |case| Some(8 * words(case)),
        Cause::new(
            "eight-bits",
            "You use 8 bits for each word, as ASCII does for a letter. A fixed-length code needs \
             only enough bits to tell this alphabet's symbols apart.",
        ),
    ),
    (
        |case| Some(3 * words(case)),
        Cause::new(
            "three-bits",
            "You always use 3 bits for a word. That suits the song's eight symbols, but the \
             width depends on the size of the alphabet.",
        ),
    ),
    (
        |case| {
            Some(case.fixed_width() * String::from_iter(case.text.split_whitespace()).len() as u128)
        },
        Cause::new(
            "counts-letters",
            "You count letters. Here a whole word is one symbol, with one code.",
        ),
    ),
    (
        |case| Some(case.fixed_width() * case.text.len() as u128),
        Cause::new(
            "counts-characters",
            "You count the characters of the text, including spaces. Here a whole word is one \
             symbol, with one code.",
        ),
    ),
    (
        |case| Some((case.alphabet.len() as f64).log2().round() as u128 * words(case)),
        Cause::new(
            "rounds-to-nearest",
            "You round the logarithm to the nearest whole number. That is right for a power of \
             two, but just above one it leaves too few codes.",
        ),
    ),
    (
        |case| Some(u128::from(case.alphabet.len().ilog2()) * words(case)),
        Cause::new(
            "rounds-down",
            "You round the logarithm down, which leaves too few codes whenever the \
             size of the alphabet is not a power of two.",
        ),
    ),
    (
        |case| Some(u128::from(case.alphabet.len().ilog2() + 1) * words(case)),
        Cause::new(
            "one-bit-too-many",
            "You use one bit too many when the size of the alphabet is a power of two: k bits \
             are enough for exactly 2^k symbols.",
        ),
    ),
];

const CONSTANT: Cause = Cause::new(
    "constant",
    "You give this same number for every input. It has to be worked out from the alphabet and the \
     text.",
);
const IGNORES_TEXT: Cause = Cause::new(
    "ignores-text",
    "You count each word as often as its weight says. The weights only shape the code; how often \
     a word is sent is up to the text.",
);
const SKIPS_REPEATS: Cause = Cause::new(
    "skips-repeats",
    "You count what is repeated only once. A word costs its bits every time that it is sent.",
);
const IGNORES_ALPHABET: Cause = Cause::new(
    "ignores-alphabet",
    "Whatever alphabet is passed in, only the song's eight words get a length. The code has to be \
     built from the alphabet that is passed in.",
);
