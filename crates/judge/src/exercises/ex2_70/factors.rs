//! Finds out whether a wrong length in exercise 2.70 comes from a wrong number of words or from a
//! wrong number of bits per word.

use super::boundaries::with_alphabet_padded_to;
use super::{CodeKind, LengthCase};
use crate::cause::Cause;
use crate::checks::Evidence;
use crate::question::{Reply, Value};

/// The explanation to report when a learner gets a text's length in bits wrong by miscounting its
/// words.
pub const WRONG_WORD_COUNT: Cause =
    Cause::new("wrong-word-count", "", "Each word of the text counts once.");
/// The explanation to report when a learner gets a text's length in bits wrong by using the wrong
/// number of bits for a word.
pub const WRONG_BITS_PER_WORD: Cause = Cause::new(
    "wrong-bits-a-word",
    "",
    "A word takes as many bits as its code is long.",
);
/// The explanation to report when the learner's length for a text in a fixed-length code is not a
/// number of words times a number of bits per word.
pub const NOT_A_PRODUCT: Cause = Cause::new(
    "not-a-product",
    "",
    "A fixed length is the number of words times the bits per word.",
);

/// Finds out whether the learner's wrong length for a text comes from miscounting the words or the
/// bits per word, and returns the explanation. It runs the learner's code on each word of the
/// failing text alone, and on texts that repeat the first word two and three times.
pub fn miscount(evidence: &Evidence<LengthCase>) -> Option<Cause> {
    let (case, words) = (evidence.case, evidence.case.words());
    let first = words.first()?;
    let repeated = [2, 3].map(|times| vec![first.clone(); times].join(" "));
    let texts = repeated.into_iter().chain(words.iter().cloned());
    let replies =
        evidence.replies_to(&texts.map(|text| case.with_text(text)).collect::<Vec<_>>())?;
    if let Some(index) = replies[2..]
        .iter()
        .position(|reply| matches!(reply, Ok(Value::Refusal(_))))
    {
        let finding = format!(
            "{} is refused even on its own, in upper case.",
            words[index]
        );
        return Some(Cause::named("refuses-a-word").with_finding(finding));
    }
    let lengths: Vec<u128> = replies
        .iter()
        .map(number_returned_by_learner)
        .collect::<Option<_>>()?;
    let (twice, thrice, alone) = (lengths[0], lengths[1], &lengths[2..]);
    let (once, sum) = (alone[0], alone.iter().sum());

    if Some(sum) == case.bits_of(&case.text) {
        Some(WRONG_WORD_COUNT.with_finding(format!(
            "On their own and in upper case, these words get {sum} in all, which is right."
        )))
    } else if [twice, thrice] != [2 * once, 3 * once] {
        let finding =
            format!("{first} once, twice and three times gets {once}, {twice} and {thrice}.");
        let is_a_wrong_count = case.code == CodeKind::Huffman
            || answer_has_correct_bits_per_word(evidence) == Some(true);
        Some(
            if is_a_wrong_count {
                WRONG_WORD_COUNT
            } else {
                NOT_A_PRODUCT
            }
            .with_finding(finding),
        )
    } else if case.is_tie_free() {
        let is_wrong = |&(word, &length): &(&String, &u128)| case.bits_of(word) != Some(length);
        let (word, length) = words.iter().zip(alone).find(is_wrong)?;
        Some(WRONG_BITS_PER_WORD.with_finding(format!(
            "For the word {word} alone your answer gives {length}, but the length of its code is \
             {}.",
            case.bits_of(word)?
        )))
    } else {
        Some(WRONG_BITS_PER_WORD.with_finding(format!(
            "On their own these words get {sum} in all, which no Huffman code gives."
        )))
    }
}

/// Returns whether the learner's `fixed_length_bits` uses the right number of bits per word, so
/// that only its word count is wrong. To find out, it makes the alphabet two and four times as
/// large, and checks that the result stays the same multiple of the right bits per word. Returns
/// `None` if one of the runs gives no number.
fn answer_has_correct_bits_per_word(evidence: &Evidence<LengthCase>) -> Option<bool> {
    let (case, got) = (evidence.case, number_returned_by_learner(evidence.reply)?);
    let wider = [2, 4].map(|times| with_alphabet_padded_to(case, times * case.alphabet.len()));
    let lengths: Vec<u128> = evidence
        .replies_to(&wider)?
        .iter()
        .map(number_returned_by_learner)
        .collect::<Option<_>>()?;
    let (width, counted) = (case.width(), got / case.width());
    Some([got, lengths[0], lengths[1]] == [0, 1, 2].map(|more| counted * (width + more)))
}

fn number_returned_by_learner(reply: &Reply) -> Option<u128> {
    reply.as_ref().ok()?.as_number()
}
