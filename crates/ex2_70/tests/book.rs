//! The song's two lengths, and other texts whose length no tie can change.

use code_tree::Frequency;
use code_tree::samples::*;
use ex2_70::{fixed_length_bits, huffman_bits};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Only a test that fails has its output shown.
fn announce(input: &str) {
    println!("The input: {input}\nFor the cause of a failure: cargo xtask check 2.70");
}

#[test]
fn the_song() {
    announce(&format!("the song, over {ROCK_PAIRS:?}"));
    let words = SONG.split_whitespace().count();
    let huffman = huffman_bits(&ROCK_PAIRS, SONG).expect("every word is in the alphabet");
    let fixed = fixed_length_bits(&ROCK_PAIRS, SONG);
    let summary = format!("{words} words: {huffman} bits, against {fixed} at a fixed length");
    insta::assert_snapshot!("song", summary);
}

#[rstest]
#[case::sample(&SAMPLE_PAIRS, "A D A B B C A", 13, 14)]
#[case::sicp_figure(
    &[("A", 8), ("B", 3), ("C", 1), ("D", 1), ("E", 1), ("F", 1), ("G", 1), ("H", 1)],
    "B A C A D A E A F A B B A A A G A H",
    42,
    54
)]
#[case::three_words(&[("DOO", 4), ("WOP", 2), ("BOP", 1)], "Doo doo\nwop", 4, 6)]
fn other_texts(
    #[case] alphabet: &[(&str, Frequency)],
    #[case] text: &str,
    #[case] huffman: usize,
    #[case] fixed: usize,
) {
    announce(&format!("{text:?}, over {alphabet:?}"));
    assert_eq!(huffman_bits(alphabet, text), Ok(huffman));
    assert_eq!(fixed_length_bits(alphabet, text), fixed);
}
