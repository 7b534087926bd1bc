//! Finds out whether a wrong length in exercise 2.70 comes from a wrong number of words or from a
//! wrong number of bits per word.

use super::boundaries::with_alphabet_of;
use super::{Code, Counting};
use crate::cause::Cause;
use crate::checks::Evidence;
use crate::question::{Reply, Value};

/// The cause to report when an answer miscounts the words of a text.
pub const WORDS: Cause = Cause::new("wrong-word-count", "", "Each word of the text counts once.");
/// The cause to report when an answer uses the wrong number of bits for a word.
pub const BITS: Cause = Cause::new(
    "wrong-bits-a-word",
    "",
    "A word takes as many bits as its code is long.",
);
/// The cause to report when a length in a fixed-length code is not a number of words times a number
/// of bits per word.
pub const NOT_A_PRODUCT: Cause = Cause::new(
    "not-a-product",
    "",
    "A fixed length is the number of words times the bits per word.",
);

/// Returns a cause that says whether the answer miscounts the words or the bits per word. To find
/// out, it runs the answer on each word of the failing text alone, and on texts that repeat the
/// first word two and three times.
pub fn which_is_wrong(evidence: &Evidence<Counting>) -> Option<Cause> {
    let (case, words) = (evidence.case, evidence.case.words());
    let first = words.first()?;
    let repeated = [2, 3].map(|times| vec![first.clone(); times].join(" "));
    let texts = repeated.into_iter().chain(words.iter().cloned());
    let replies = evidence.replies(&texts.map(|text| case.with_text(text)).collect::<Vec<_>>())?;
    if let Some(index) = replies[2..]
        .iter()
        .position(|reply| matches!(reply, Ok(Value::Refusal(_))))
    {
        let finding = format!(
            "{} is refused even on its own, in upper case.",
            words[index]
        );
        return Some(Cause::name_only("refuses-a-word").found(finding));
    }
    let lengths: Vec<u128> = replies.iter().map(number).collect::<Option<_>>()?;
    let (twice, thrice, alone) = (lengths[0], lengths[1], &lengths[2..]);
    let (once, sum) = (alone[0], alone.iter().sum());

    if Some(sum) == case.length_of(&case.text) {
        Some(WORDS.found(format!(
            "On their own and in upper case, these words get {sum} in all, which is right."
        )))
    } else if [twice, thrice] != [2 * once, 3 * once] {
        let finding =
            format!("{first} once, twice and three times gets {once}, {twice} and {thrice}.");
        let is_a_wrong_count =
            case.code == Code::Huffman || follows_the_width(evidence) == Some(true);
        Some(
            if is_a_wrong_count {
                WORDS
            } else {
                NOT_A_PRODUCT
            }
            .found(finding),
        )
    } else if case.fixes_each_length() {
        let is_wrong = |&(word, &length): &(&String, &u128)| case.length_of(word) != Some(length);
        let (word, length) = words.iter().zip(alone).find(is_wrong)?;
        Some(BITS.found(format!(
            "For the word {word} alone your answer gives {length}, but the length of its code is {}.",
            case.length_of(word)?
        )))
    } else {
        Some(BITS.found(format!(
            "On their own these words get {sum} in all, which no Huffman code gives."
        )))
    }
}

/// Returns whether the answer's result stays the same multiple of the right bits per word when the
/// alphabet is made two and four times as large. If so, only the answer's word count is wrong.
/// Returns `None` if the experiment gives no numbers.
fn follows_the_width(evidence: &Evidence<Counting>) -> Option<bool> {
    let (case, got) = (evidence.case, number(evidence.reply)?);
    let wider = [2, 4].map(|times| with_alphabet_of(case, times * case.alphabet.len()));
    let lengths: Vec<u128> = evidence
        .replies(&wider)?
        .iter()
        .map(number)
        .collect::<Option<_>>()?;
    let (width, counted) = (case.fixed_width(), got / case.fixed_width());
    Some([got, lengths[0], lengths[1]] == [0, 1, 2].map(|more| counted * (width + more)))
}

fn number(reply: &Reply) -> Option<u128> {
    reply.as_ref().ok()?.number()
}
