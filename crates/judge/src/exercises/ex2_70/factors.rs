//! Tells whether a wrong length in 2.70 comes from the number of words or the bits per word.

use super::diagnosis::number;
use super::{CodeKind, LengthCase};
use crate::cause::Cause;
use crate::checks::Evidence;
use crate::question::{Reply, Value};

pub const WORD_COUNT: Cause =
    Cause::new("wrong-word-count", "", "Each word of the text counts once.");
pub const BITS_PER_WORD: Cause = Cause::new(
    "wrong-bits-a-word",
    "",
    "A word takes as many bits as its code is long.",
);
pub const NOT_A_PRODUCT: Cause = Cause::new(
    "not-a-product",
    "",
    "A fixed length is the number of words times the bits per word.",
);

/// Tries each word alone, and the first word two and three times.
pub fn miscount(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    let (case, words) = (evidence.case, evidence.case.words());
    let first = words.first()?;
    let repeated = [2, 3].map(|times| vec![first.clone(); times].join(" "));
    let texts = words.iter().cloned().chain(repeated);
    let cases: Vec<_> = texts.map(|text| case.with_text(text)).collect();
    let replies = evidence.replies_to(&cases)?;

    let mut alone = words.iter().zip(&replies);
    if let Some((word, _)) = alone.find(|(_, reply)| matches!(reply, Ok(Value::Refusal(_)))) {
        let finding = format!("{word} is refused even on its own, in upper case.");
        return Some(Cause::named("refuses-a-word").with_finding(finding));
    }
    let mut alone: Vec<u128> = replies.iter().map(number).collect::<Option<_>>()?;
    let (thrice, twice) = (alone.pop()?, alone.pop()?);
    let (once, sum) = (alone[0], alone.iter().sum());

    if Some(sum) == case.bits_of(&case.text) {
        return Some(WORD_COUNT.with_finding(format!(
            "On their own and in upper case, these words get {sum} in all, which is right."
        )));
    }
    if [twice, thrice] != [2 * once, 3 * once] {
        let is_whole_codes = |case: &LengthCase, reply: &Reply| {
            case.code == CodeKind::Huffman
                || number(reply).is_none_or(|bits| bits.is_multiple_of(case.width()))
        };
        let is_count = case.code == CodeKind::Huffman || evidence.always(is_whole_codes);
        let cause = if is_count { WORD_COUNT } else { NOT_A_PRODUCT };
        return Some(cause.with_finding(format!(
            "{first} once, twice and three times gets {once}, {twice} and {thrice}."
        )));
    }
    Some(BITS_PER_WORD.with_finding(if case.is_tie_free() {
        let mut alone = words.iter().zip(alone);
        let (word, got) = alone.find(|(word, got)| case.bits_of(word) != Some(*got))?;
        let right = case.bits_of(word)?;
        format!(
            "For the word {word} alone your answer gives {got}, but the length of its code is \
             {right}."
        )
    } else {
        format!("On their own these words get {sum} in all, which no Huffman code gives.")
    }))
}
