//! Parses a text of 0s and 1s while it is being read, so that it need not fit in memory.

use anyhow::{Result, ensure};
use code_tree::Bit;
use codec::Bits;

use super::input::{Input, Place};
use super::{reading, spelling};

/// The words that are ignored among the bits, because Scheme and JavaScript use them to write a
/// list, as in `(list 0 1 1)`.
const LIST_WORDS: [&str; 6] = ["list", "cons", "mcons", "pair", "null", "quote"];

/// Reads the 0s and 1s in `input`, and calls `take` with the bits of each chunk. The bits may have
/// spaces between them, or be a list that was copied from a REPL, such as `(0 1 1)`.
pub fn for_each_piece(input: &mut Input, mut take: impl FnMut(&Bits) -> Result<()>) -> Result<()> {
    let name = input.name.clone();
    let (mut position, mut bits) = (Place::default(), Bits::new());
    let (mut is_first, mut word) = (true, PartialListKeyword::default());
    input.stream_text(None, false, |text| {
        let text = if std::mem::take(&mut is_first) {
            reading::blank_out_repl_prompts(text)
        } else {
            text.into()
        };
        bits.clear();
        for character in text.chars() {
            match character {
                // Both digits share one match arm for speed: the processor cannot predict which
                // digit comes next, so a jump that depends on the digit would be slow.
                '0' | '1' if word.letters.is_empty() => bits.push(if character == '1' {
                    Bit::One
                } else {
                    Bit::Zero
                }),
                _ => word.check_character_between_bits(character, position, &name)?,
            }
            position.advance_past(character);
        }
        take(&bits)
    })?;
    word.check_character_between_bits(' ', position, &name)
}

/// The letters read so far of a word among the bits, such as `list`, and where that word starts.
#[derive(Default)]
struct PartialListKeyword {
    letters: String,
    start: Place,
}

impl PartialListKeyword {
    /// Handles a character other than a bit in a text of 0s and 1s. Fails unless it is punctuation
    /// or part of a word that writes a list, such as `cons` (see [`LIST_WORDS`]). `position` and
    /// the input's `name` are for the error message.
    fn check_character_between_bits(
        &mut self,
        character: char,
        position: Place,
        name: &str,
    ) -> Result<()> {
        let PartialListKeyword { letters, start } = self;
        let is_punctuation = character.is_whitespace() || "()[],;'’\"".contains(character);
        if is_punctuation && (letters.is_empty() || LIST_WORDS.contains(&letters.as_str())) {
            letters.clear();
            return Ok(());
        }
        if letters.is_empty() {
            *start = position;
        }
        letters.extend((!is_punctuation).then_some(character));
        ensure!(
            !is_punctuation && LIST_WORDS.iter().any(|known| known.starts_with(&*letters)),
            "{name}, {start}: {} is not a bit. Write only 0 and 1",
            spelling::quoted(letters)
        );
        Ok(())
    }
}
