//! Splits a message into symbols while it is being read, so that it need not fit in memory.

use anyhow::{Result, ensure};
use reader::Encoding;

use super::input::{Input, Place};

const LONGEST_WORD: usize = 64 * 1024;

/// How a message is split into symbols.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// Each Unicode character, including white space.
    Char,
    /// Each word between white space.
    Word,
    /// Each byte, so the message can be any file.
    Byte,
    /// Each character, but spaces and parentheses may surround them, as in `(A D A B)`.
    Letter,
}

/// Calls `take` with each symbol and its position. For [`Unit::Byte`], use [`Input::chunk`].
pub fn for_each_symbol(
    input: &mut Input,
    unit: Unit,
    encoding: Option<&'static Encoding>,
    mut take: impl FnMut(&str, Place) -> Result<()>,
) -> Result<()> {
    for_each_piece(input, unit, encoding, |piece, position| {
        let is_spacing = unit == Unit::Word && piece.starts_with(char::is_whitespace);
        if is_spacing {
            Ok(())
        } else {
            take(piece, position)
        }
    })
}

/// Like [`for_each_symbol`], but also passes on each white-space character between words.
pub fn for_each_piece(
    input: &mut Input,
    unit: Unit,
    encoding: Option<&'static Encoding>,
    mut take: impl FnMut(&str, Place) -> Result<()>,
) -> Result<()> {
    let name = input.name.clone();
    let (mut position, mut word_start) = (Place::default(), Place::default());
    let mut word = String::new();
    input.stream_text(encoding, unit == Unit::Char, |text| {
        for character in text.chars() {
            if unit == Unit::Word && !character.is_whitespace() {
                if word.is_empty() {
                    word_start = position;
                }
                word.push(character);
                ensure!(
                    word.len() <= LONGEST_WORD,
                    "{name}, {word_start}: this word is longer than the limit of 64 KiB. Shorten it"
                );
            } else {
                if !word.is_empty() {
                    take(&word, word_start)?;
                    word.clear();
                }
                take(character.encode_utf8(&mut [0; 4]), position)?;
            }
            position.advance_past(character);
        }
        Ok(())
    })?;
    if word.is_empty() {
        Ok(())
    } else {
        take(&word, word_start)
    }
}
