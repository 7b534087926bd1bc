//! Which factor of a length is wrong: the number of words, or the bits per word.

use super::boundaries::with_alphabet_of;
use super::{Code, Counting};
use crate::cause::Cause;
use crate::checks::{Evidence, inputs};
use crate::question::{Reply, Value};
use crate::text;

pub const WORDS: &str = "wrong-word-count";
pub const BITS: &str = "wrong-bits-a-word";

pub fn which_is_wrong(evidence: &Evidence<Counting>) -> Option<Cause> {
    match evidence.case.code {
        Code::Huffman => of_huffman_bits(evidence),
        Code::Fixed => of_fixed_length_bits(evidence),
    }
}

/// Asks for each word alone, and for the first one twice.
fn of_huffman_bits(evidence: &Evidence<Counting>) -> Option<Cause> {
    let case = evidence.case;
    let words = case.words();
    let first = words.first()?;
    let texts = words.iter().cloned().chain([format!("{first} {first}")]);
    let replies = evidence.replies(&Vec::from_iter(texts.map(|text| case.with_text(text))))?;
    let (twice, alone) = replies.split_last()?;
    if let Some((word, _)) = words
        .iter()
        .zip(alone)
        .find(|(_, reply)| matches!(reply, Ok(Value::Refusal(_))))
    {
        let advice = format!(
            "In huffman_bits, {word} gets no bits at all, even on its own and in upper case. \
             Either the tree lacks it, or it is changed before it is looked up."
        );
        return Some(Cause::formatted("refuses-a-word", advice));
    }
    let alone: Vec<u128> = alone.iter().map(number).collect::<Option<_>>()?;
    let sum: u128 = alone.iter().sum();

    if Some(sum) == case.length_of(&case.text) {
        let advice = "In huffman_bits, the number of bits per word is right: each of these words gets its length on its own, in upper case. The error is in which words are counted.";
        return Some(Cause::new(WORDS, advice));
    }
    let (once, twice) = (alone[0], number(twice)?);
    if twice != 2 * once {
        let advice = format!(
            "In huffman_bits, the length is not a sum over the words: {first} gets {once}, and \
             twice {first} gets {twice}."
        );
        return Some(Cause::formatted(WORDS, advice));
    } else if Some(sum) != number(evidence.reply) {
        return None;
    }
    let is_wrong = |&(word, &length): &(&String, &u128)| case.length_of(word) != Some(length);
    let example = words
        .iter()
        .zip(&alone)
        .find(is_wrong)
        .filter(|_| case.fixes_each_length());
    let example = match example {
        Some((word, &length)) => format!(
            "{word} gets {}, and its code has {}",
            text::bit_count(length),
            case.length_of(word)?
        ),
        None => "they are not those of a Huffman code for this alphabet".to_owned(),
    };
    let advice = format!(
        "In huffman_bits, each word is counted once, but the number of bits per word is wrong: \
         {example}."
    );
    Some(Cause::formatted(BITS, advice))
}

/// Changes one factor at a time: first the number of words, then the size of the alphabet.
fn of_fixed_length_bits(evidence: &Evidence<Counting>) -> Option<Cause> {
    let (case, got) = (evidence.case, number(evidence.reply)?);
    let (words, width, size) = (
        case.words().len() as u128,
        case.fixed_width(),
        case.alphabet.len(),
    );
    let plain = |text: &str| Counting {
        code: Code::Fixed,
        alphabet: inputs::lettered(&inputs::frequencies(&case.alphabet)),
        text: text.to_owned(),
    };
    let wider = [2, 4].map(|times| with_alphabet_of(case, times * size));
    let probes = [&["A", "A A", "A A A"].map(plain)[..], &wider].concat();
    let [one, two, three, doubled, quadrupled] = numbers(evidence, &probes)?[..] else {
        return None;
    };

    let counted = got / width;
    let follows_words = [two, three, got] == [2, 3, words].map(|count| count * one);
    let follows_width =
        [got, doubled, quadrupled] == [0, 1, 2].map(|more| counted * (width + more));
    match (follows_words, follows_width) {
        (true, false) => Some(Cause::formatted(
            BITS,
            format!(
                "In fixed_length_bits, the words are counted right, but the number of bits per \
                 word is wrong: each gets {one}, and an alphabet of {size} needs {width}."
            ),
        )),
        (false, true) => Some(Cause::formatted(
            WORDS,
            format!(
                "In fixed_length_bits, the number of bits per word is right, but the words are \
                 miscounted: it counts {counted}, and the text has {words}."
            ),
        )),
        (false, false) if [two, three] != [2 * one, 3 * one] => Some(Cause::formatted(
            "not-a-product",
            format!(
                "In fixed_length_bits, the length is not the number of words times the bits per \
                 word: one, two and three words get {one}, {two} and {three}."
            ),
        )),
        _ => None,
    }
}

fn numbers(evidence: &Evidence<Counting>, cases: &[Counting]) -> Option<Vec<u128>> {
    evidence.replies(cases)?.iter().map(number).collect()
}

fn number(reply: &Reply) -> Option<u128> {
    match reply {
        Ok(Value::Number(number)) => Some(*number),
        _ => None,
    }
}
