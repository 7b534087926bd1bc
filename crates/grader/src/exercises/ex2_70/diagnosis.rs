//! The misconceptions behind wrong answers to 2.70, each as the count that it leads to.

use code_tree::*;

use super::{Code, Counting, length_in};
use crate::checks::{Case, Evidence, Misconception, inputs, oracle};
use crate::question::Value;

type Model = fn(&Counting) -> Option<u128>;

pub fn diagnose(evidence: &Evidence<Counting>) -> Option<Misconception> {
    let code = evidence.case.code;
    let gives = |model: Model| {
        evidence.always(|case, reply| {
            // A model has no say where ties make its count uncertain.
            case.code != code || model(case).is_none_or(|count| *reply == Ok(Value::Number(count)))
        }) && model(evidence.case).is_some()
    };
    let fails_only_on = |is_awkward: fn(&str) -> bool| {
        is_awkward(&evidence.case.text)
            && evidence.always(|case, reply| {
                case.code != code || is_awkward(&case.text) || case.accepts(reply)
            })
    };
    let is_constant = matches!(evidence.reply, Ok(Value::Number(_)))
        && evidence.always(|case, reply| case.code != code || reply == evidence.reply);

    let own_models: &[(Model, Misconception)] = match code {
        Code::Huffman => &HUFFMAN_MODELS,
        Code::Fixed => &FIXED_MODELS,
    };
    if is_constant {
        Some(CONSTANT)
    } else if let Some((_, found)) = own_models
        .iter()
        .chain(&SHARED_MODELS)
        .find(|(model, _)| gives(*model))
    {
        Some(*found)
    } else if matches!(evidence.reply, Err(crate::question::Mishap::Stopped(_))) {
        None
    } else if !has_odd_spacing(&evidence.case.text)
        && fails_only_on(|text| has_small_letters(text) || has_odd_spacing(text))
    {
        Some(MINDS_CASE)
    } else {
        fails_only_on(has_odd_spacing).then_some(SPLITS_BADLY)
    }
}

fn has_small_letters(text: &str) -> bool {
    text.contains(char::is_lowercase)
}

fn has_odd_spacing(text: &str) -> bool {
    !text.split(' ').eq(text.split_whitespace())
}

fn words(case: &Counting) -> u128 {
    case.text.split_whitespace().count() as u128
}

fn total_weight(case: &Counting) -> u128 {
    case.alphabet.iter().map(|(_, n)| Weight::from(*n)).sum()
}

/// The length of the text when each of `parts` is counted once, however often it comes.
fn without_repeats<'a>(case: &Counting, parts: impl Iterator<Item = &'a str>) -> Option<u128> {
    let mut parts: Vec<String> = parts.map(str::to_uppercase).collect();
    parts.sort();
    parts.dedup();
    let is_certain = case.code == Code::Fixed || case.has_no_ties();
    case.length_of(&parts.join(" ")).filter(|_| is_certain)
}

const SHARED_MODELS: [(Model, Misconception); 2] = [
    (
        |case| without_repeats(case, case.text.split_whitespace()),
        SKIPS_REPEATS,
    ),
    (
        |case| without_repeats(case, case.text.lines()),
        SKIPS_REPEATS,
    ),
];

const HUFFMAN_MODELS: [(Model, Misconception); 2] = [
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
        Misconception(
            "chain",
            "These are the lengths in a chain, where each symbol is one bit longer than the next. \
             That is not always the Huffman tree, which your answer to 2.69 builds.",
        ),
    ),
];

const FIXED_MODELS: [(Model, Misconception); 6] = [
    (
        |case| Some(case.fixed_width() * total_weight(case)),
        IGNORES_TEXT,
    ),
    (
        |case| Some(8 * words(case)),
        Misconception(
            "eight-bits",
            "You spend 8 bits on each word, as ASCII does on a letter. A fixed-length code needs \
             only enough bits to tell this alphabet's symbols apart.",
        ),
    ),
    (
        |case| Some(3 * words(case)),
        Misconception(
            "three-bits",
            "You always spend 3 bits on a word. That suits the song's eight symbols, but the \
             width depends on the size of the alphabet.",
        ),
    ),
    (
        |case| {
            Some(case.fixed_width() * String::from_iter(case.text.split_whitespace()).len() as u128)
        },
        Misconception(
            "counts-letters",
            "You count letters. Here a whole word is one symbol, with one code.",
        ),
    ),
    (
        |case| Some(u128::from(case.alphabet.len().ilog2()) * words(case)),
        Misconception(
            "rounds-down",
            "You round the logarithm down, which leaves too few codes to go round whenever the \
             size of the alphabet is not a power of two.",
        ),
    ),
    (
        |case| Some(u128::from(case.alphabet.len().ilog2() + 1) * words(case)),
        Misconception(
            "one-bit-too-many",
            "You spend a bit too many when the size of the alphabet is a power of two: k bits \
             are enough for exactly 2^k symbols.",
        ),
    ),
];

const CONSTANT: Misconception = Misconception(
    "constant",
    "You give this same number for every input. It has to be worked out from the alphabet and the \
     text.",
);
const IGNORES_TEXT: Misconception = Misconception(
    "ignores-text",
    "You count each word as often as its weight says. The weights only shape the code; how often \
     a word is sent is up to the text.",
);
const SKIPS_REPEATS: Misconception = Misconception(
    "skips-repeats",
    "You count what is repeated only once. A word costs its bits every time that it is sent.",
);
const MINDS_CASE: Misconception = Misconception(
    "minds-case",
    "Texts in capitals come out right. The alphabet is in capitals, but the song is not, and a \
     word is the same symbol in either case.",
);
const SPLITS_BADLY: Misconception = Misconception(
    "miscounts-words",
    "Texts with one space between words come out right. Words can also be parted by line breaks, \
     tabs or several spaces.",
);
