//! Reading 0s and 1s as they stream in.

use anyhow::{Result, ensure};
use code_tree::Bit;
use codec::Bits;

use super::input::{Input, Place};
use super::{reading, spelling};

/// What may stand among the bits of a printed list.
const LIST_WORDS: [&str; 6] = ["list", "cons", "mcons", "pair", "null", "quote"];

/// Passes on the bits piece by piece. They may be spaced, or be a list as a prompt prints it.
pub fn for_each_piece(input: &mut Input, mut take: impl FnMut(&Bits) -> Result<()>) -> Result<()> {
    let name = input.name.clone();
    let (mut position, mut bits) = (Place::default(), Bits::new());
    let (mut is_first, mut word) = (true, Word::default());
    input.stream_text(None, false, |text| {
        let text = if std::mem::take(&mut is_first) {
            reading::without_prompts(text)
        } else {
            text.into()
        };
        bits.clear();
        for character in text.chars() {
            match character {
                // One arm for both: a processor cannot guess which comes next.
                '0' | '1' if word.letters.is_empty() => bits.push(if character == '1' {
                    Bit::One
                } else {
                    Bit::Zero
                }),
                _ => word.follow(character, position, &name)?,
            }
            position.pass(character);
        }
        take(&bits)
    })?;
    word.follow(' ', position, &name)
}

/// As much as has been read of a word among the bits.
#[derive(Default)]
struct Word {
    letters: String,
    start: Place,
}

impl Word {
    /// Takes a character that is not a bit, at `position` in the input called `name`.
    fn follow(&mut self, character: char, position: Place, name: &str) -> Result<()> {
        let Word { letters, start } = self;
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
