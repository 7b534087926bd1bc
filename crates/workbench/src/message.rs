//! Cutting a message into symbols as it streams in.

use anyhow::{Result, ensure};
use reader::Encoding;

use super::input::{Input, Place};

const LONGEST_WORD: usize = 64 * 1024;

/// What one symbol of a message is.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// A Unicode character, white space included.
    Char,
    /// Text separated by white space.
    Word,
    /// A byte of any file.
    Byte,
    /// A character, in a message that may be spaced out or in parentheses.
    Letter,
}

/// Passes on each symbol of a text with its position. It is not for bytes, which need no splitting.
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

/// The same, and also each character of the white space between words.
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
            position.pass(character);
        }
        Ok(())
    })?;
    if word.is_empty() {
        Ok(())
    } else {
        take(&word, word_start)
    }
}
