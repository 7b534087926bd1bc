//! Grades the written answer to 2.70: the song's length in both codes.

use super::{
    CodeKind, EXERCISE, FIXED_LENGTH_CHECK, HUFFMAN_CHECK, LengthCase, diagnosis, factors,
};
use crate::cause::Cause;
use crate::text;
use crate::{Error, Report, Result, formula::Formula};

/// The Huffman length comes first.
pub fn grade(values: [Formula; 2]) -> Result<Report> {
    let [Some(huffman), Some(fixed)] = values.each_ref().map(Formula::as_whole_number) else {
        let why = format!("{} and {} are not both whole numbers", values[0], values[1]);
        return Err(Error::Unreadable(why));
    };
    let stated = [huffman, fixed];
    let songs = LengthCase::songs();
    let right = songs
        .each_ref()
        .map(|song| song.bits_of(&song.text).unwrap_or_default());

    let failure = [0, 1]
        .into_iter()
        .find(|&which| stated[which] != right[which])
        .map(|which| {
            let (check, code) = [
                (HUFFMAN_CHECK, "its Huffman code"),
                (FIXED_LENGTH_CHECK, "the shortest fixed-length code"),
            ][which];
            let other = if stated[1 - which] == right[1 - which] {
                "Your other number is right."
            } else {
                "Your other number is not right either."
            };
            let sentence = format!(
                "The song does not take {} in {code}. {other}",
                text::bit_count(stated[which])
            );
            let cause = if stated == [right[1], right[0]] {
                SWAPPED
            } else {
                diagnosis::of_number(&songs[which], stated[which])
                    .unwrap_or_else(|| diagnose(&songs[which], stated[which], right[which]))
            };
            cause.to_check(check, &sentence, &[])
        });
    Ok(EXERCISE.written_report(&[HUFFMAN_CHECK, FIXED_LENGTH_CHECK], failure))
}

/// Says only what follows from the number itself, because there is no code to run.
fn diagnose(song: &LengthCase, stated: u128, right: u128) -> Cause {
    let (words, width) = (song.words().len() as u128, song.width());
    match song.code {
        CodeKind::Huffman if stated > right => TOO_MANY,
        CodeKind::Huffman => TOO_FEW,
        CodeKind::Fixed if stated.is_multiple_of(words) => factors::BITS_PER_WORD.with_finding(
            format!("That is {} for each word.", text::bit_count(stated / words)),
        ),
        CodeKind::Fixed if stated.is_multiple_of(width) => {
            factors::WORD_COUNT.with_finding(format!(
                "At the right number of bits per word, your number means that the song has {}.",
                text::counted(stated / width, "word")
            ))
        }
        CodeKind::Fixed => factors::NOT_A_PRODUCT,
    }
}

const SWAPPED: Cause = Cause::new(
    "swapped-lengths",
    "Your numbers would be right in the other order.",
    "A Huffman code is never the longer of the two.",
);
const TOO_MANY: Cause = Cause::new(
    "too-many-bits",
    "A Huffman code needs fewer.",
    "Check that the tree is optimal, and count the words again.",
);
const TOO_FEW: Cause = Cause::new(
    "too-few-bits",
    "No prefix code needs so few.",
    "Check that no code is a prefix of another, and count the words again.",
);
