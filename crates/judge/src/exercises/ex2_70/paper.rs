//! 2.70 as the book asks it: the song's two lengths.

use code_tree::samples;

use super::{Code, Counting, EXERCISE, FIXED, HUFFMAN, diagnosis, factors};
use crate::cause::Cause;
use crate::checks::inputs;
use crate::text;
use crate::{Check, Report, formula};

pub fn grade(text: &str) -> Option<Report> {
    let [huffman, fixed] = formula::two(text)?.map(|number| number.whole_number());
    let stated = [huffman?, fixed?];
    let songs = [Code::Huffman, Code::Fixed].map(|code| Counting {
        code,
        alphabet: inputs::owned(&samples::ROCK_PAIRS),
        text: samples::SONG.to_owned(),
    });
    let right = songs
        .each_ref()
        .map(|song| song.length_of(&song.text).unwrap_or_default());

    let failure = [0, 1]
        .into_iter()
        .find(|&which| stated[which] != right[which])
        .map(|which| {
            let (check, code) = [
                (HUFFMAN, "its Huffman code"),
                (FIXED, "the shortest fixed-length code"),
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
                diagnosis::of_one_length(&songs[which], stated[which])
                    .unwrap_or_else(|| by_size(&songs[which], stated[which], right[which]))
            };
            (Check::failed(check, sentence), cause)
        });
    Some(EXERCISE.on_paper(&[HUFFMAN, FIXED], failure))
}

/// One number cannot be experimented on, so these say only what it allows.
fn by_size(song: &Counting, stated: u128, right: u128) -> Cause {
    let (words, width) = (song.words().len() as u128, song.fixed_width());
    match song.code {
        Code::Huffman if stated > right => TOO_MANY,
        Code::Huffman => TOO_FEW,
        Code::Fixed if stated.is_multiple_of(words) => Cause::formatted(
            factors::BITS,
            format!(
                "That is {} for each word. How many does it take to tell the alphabet's words \
                 apart?",
                text::bit_count(stated / words),
            ),
        ),
        Code::Fixed if stated.is_multiple_of(width) => Cause::formatted(
            factors::WORDS,
            format!(
                "With the shortest possible codes, that is enough for {}. Count the song's words \
                 again.",
                text::counted(stated / width, "word"),
            ),
        ),
        Code::Fixed => Cause::new(
            "not-a-product",
            "In a fixed-length code, the length is the number of words times the bits for each.",
        ),
    }
}

const SWAPPED: Cause = Cause::new(
    "swapped-lengths",
    "Your numbers are in the wrong order. A Huffman code is never the longer of the two.",
);
const TOO_MANY: Cause = Cause::new(
    "too-many-bits",
    "A Huffman code does better. Either the tree is not optimal, or the song is miscounted.",
);
const TOO_FEW: Cause = Cause::new(
    "too-few-bits",
    "No prefix code needs so few bits. Either one code is a prefix of another, or words are left \
     out.",
);
