//! Parses a text of 0s and 1s while it is being read, so that it need not fit in memory.

use anyhow::{Result, ensure};
use code_tree::Bit;
use codec::Bits;

use super::input::{Input, Place};
use super::{reading, spelling};

/// Ignored among the bits, because they write a list, as in `(list 0 1 1)`.
const LIST_WORDS: [&str; 6] = ["list", "cons", "mcons", "pair", "null", "quote"];

/// Calls `take` with the bits of each chunk. They may be spaced, or a list such as `(0 1 1)`.
pub fn for_each_piece(input: &mut Input, mut take: impl FnMut(&Bits) -> Result<()>) -> Result<()> {
    let name = input.name.clone();
    let (mut position, mut bits) = (Place::default(), Bits::new());
    let (mut is_first, mut word) = (true, ListWord::default());
    input.stream_text(None, false, |text| {
        let text = if std::mem::take(&mut is_first) {
            reading::blank_prompts(text)
        } else {
            text.into()
        };
        bits.clear();
        for character in text.chars() {
            match character {
                // One arm for both digits is faster, because the processor cannot predict them.
                '0' | '1' if word.letters.is_empty() => bits.push(if character == '1' {
                    Bit::One
                } else {
                    Bit::Zero
                }),
                _ => word.accept(character, position, &name)?,
            }
            position.advance_past(character);
        }
        take(&bits)
    })?;
    word.accept(' ', position, &name)
}

/// The word among the bits that is being read, such as `list`.
#[derive(Default)]
struct ListWord {
    letters: String,
    start: Place,
}

impl ListWord {
    /// Fails unless `character` is punctuation or part of one of the [`LIST_WORDS`].
    fn accept(&mut self, character: char, position: Place, name: &str) -> Result<()> {
        let ListWord { letters, start } = self;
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
