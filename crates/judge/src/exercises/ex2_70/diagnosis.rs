//! Compares a wrong answer to 2.70 with the numbers that known mistakes would give.

use std::collections::BTreeSet;

use code_tree::*;

use super::{CodeKind, LengthCase, encoded_bits};
use crate::cause::Cause;
use crate::checks::{Evidence, Judge, inputs, oracle};
use crate::question::Reply;

struct Mistake {
    name: &'static str,
    /// Completes "Your results match …".
    idea: &'static str,
    lesson: &'static str,
    /// The wrong number of bits, or `None` if ties allow several.
    count: fn(&LengthCase) -> Option<u128>,
}

impl Mistake {
    fn cause(&self, subject: &str) -> Cause {
        Cause::new(self.name, "", self.lesson).with_finding(format!("{subject} {}.", self.idea))
    }
}

pub fn known_mistake(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    let code = evidence.case.code;
    let always = |fits: &dyn Fn(&LengthCase, &Reply) -> bool| {
        evidence.always(|case, reply| case.code != code || fits(case, reply))
    };
    let predicts = |it: &&Mistake| {
        (it.count)(evidence.case).is_some()
            && always(&|case, reply| (it.count)(case).is_none_or(|n| number(reply) == Some(n)))
    };
    let rock = inputs::owned_pairs(&samples::ROCK_PAIRS);
    let is_rock = |word: &String| rock.iter().any(|(known, _)| **known == *word);
    let knows_only_rock = |case: &LengthCase, reply: &Reply| {
        if case.alphabet == rock {
            return case.accepts(reply);
        }
        case.words().iter().all(is_rock) == number(reply).is_some()
    };

    if number(evidence.reply).is_some() && always(&|_, reply| reply == evidence.reply) {
        Some(CONSTANT)
    } else if let Some(mistake) = mistakes(code).find(predicts) {
        Some(mistake.cause("Your results match"))
    } else {
        (code == CodeKind::Huffman && always(&knows_only_rock)).then_some(IGNORES_ALPHABET)
    }
}

/// The known mistake that gives a written `length`.
pub fn of_number(case: &LengthCase, length: u128) -> Option<Cause> {
    // The song has ties, so `SKIPS_LINES` predicts nothing. Our own tree's count may still match.
    let skips_lines = (bits_once(case, case.text.lines()) == Some(length)).then_some(&SKIPS_LINES);
    let mistake = mistakes(case.code).find(|it| (it.count)(case) == Some(length));
    Some(mistake.or(skips_lines)?.cause("Your number matches"))
}

pub fn number(reply: &Reply) -> Option<u128> {
    reply.as_ref().ok()?.as_number()
}

/// The first that matches is reported.
fn mistakes(code: CodeKind) -> impl Iterator<Item = &'static Mistake> {
    let own = match code {
        CodeKind::Huffman => &[CHAIN],
        CodeKind::Fixed => OF_FIXED,
    };
    (own.iter()).chain(&[IGNORES_TEXT, SKIPS_LINES, SKIPS_WORDS])
}

fn per_word(case: &LengthCase, bits: u32) -> Option<u128> {
    Some(u128::from(bits) * case.words().len() as u128)
}

/// The bits of `parts`, which are lines or words, if a repeated part counts only once.
fn bits_once<'a>(case: &LengthCase, parts: impl Iterator<Item = &'a str>) -> Option<u128> {
    let parts: BTreeSet<String> = parts.map(str::to_uppercase).collect();
    case.bits_of(&parts.into_iter().collect::<Vec<_>>().join(" "))
}

const CHAIN: Mistake = Mistake {
    name: "chain",
    idea: "the lengths in a chain, where each code is one bit longer than the next",
    lesson: "That is not always the Huffman tree, which a right answer to 2.69 builds.",
    count: |case| {
        let leaves = make_leaf_set(&case.alphabet).into_iter();
        encoded_bits(&leaves.reduce(make_code_tree)?, &case.text)
    },
};
const IGNORES_TEXT: Mistake = Mistake {
    name: "ignores-text",
    idea: "counting each word as often as its weight says",
    lesson: "The weights only shape the code. The text says how often a word is sent.",
    count: |case| {
        let weights = inputs::frequencies_of(&case.alphabet);
        Some(match case.code {
            CodeKind::Huffman => oracle::best_cost(&weights),
            CodeKind::Fixed => case.width() * weights.into_iter().map(u128::from).sum::<u128>(),
        })
    },
};
const SKIPS_LINES: Mistake = Mistake {
    name: "skips-repeats",
    idea: "counting a repeated line only once",
    lesson: "A word costs its bits every time that it is sent.",
    count: |case| bits_once(case, case.text.lines()).filter(|_| case.is_tie_free()),
};
const SKIPS_WORDS: Mistake = Mistake {
    idea: "counting a repeated word only once",
    count: |case| bits_once(case, case.text.split_whitespace()).filter(|_| case.is_tie_free()),
    ..SKIPS_LINES
};
const OF_FIXED: &[Mistake] = &[
    Mistake {
        name: "eight-bits",
        idea: "8 bits for each word, as ASCII has for a letter",
        lesson: "A fixed-length code needs only enough bits to distinguish this alphabet's \
            symbols.",
        count: |case| per_word(case, 8),
    },
    Mistake {
        name: "three-bits",
        idea: "3 bits for each word, whatever the alphabet",
        lesson: "That suits the song's eight symbols, but it depends on the size of the alphabet.",
        count: |case| per_word(case, 3),
    },
    Mistake {
        name: "counts-letters",
        idea: "counting letters",
        lesson: "Here a whole word is one symbol, with one code.",
        count: |case| Some(case.width() * case.words().concat().len() as u128),
    },
    Mistake {
        name: "counts-characters",
        idea: "counting characters, including spaces",
        lesson: "Here a whole word is one symbol, with one code.",
        count: |case| Some(case.width() * case.text.len() as u128),
    },
    Mistake {
        name: "rounds-to-nearest",
        idea: "rounding the logarithm to the nearest whole number",
        lesson: "Just above a power of two, that leaves too few codes.",
        count: |case| per_word(case, (case.alphabet.len() as f64).log2().round() as u32),
    },
    Mistake {
        name: "rounds-down",
        idea: "rounding the logarithm down",
        lesson: "That leaves too few codes unless the size of the alphabet is a power of two.",
        count: |case| per_word(case, case.alphabet.len().ilog2()),
    },
    Mistake {
        name: "one-bit-too-many",
        idea: "rounding the logarithm down and adding 1",
        lesson: "That is one bit too many for a power of two: k bits are enough for 2^k symbols.",
        count: |case| per_word(case, case.alphabet.len().ilog2() + 1),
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
