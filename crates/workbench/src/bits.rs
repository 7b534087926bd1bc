//! Reading 0s and 1s as they stream in.

use anyhow::{Result, ensure};
use code_tree::Bit;
use codec::Bits;

use super::input::{Input, Place};
use super::{reading, spelling};

/// What may stand among the bits of a printed list.
const LIST_WORDS: [&str; 6] = ["list", "cons", "mcons", "pair", "null", "quote"];

/// Hands on the bits piece by piece. They may be spaced, or be a list as a prompt prints it.
pub fn for_each_piece(input: &mut Input, mut take: impl FnMut(&Bits) -> Result<()>) -> Result<()> {
    let name = input.name.clone();
    let (mut place, mut bits) = (Place::default(), Bits::new());
    let (mut is_first, mut word, mut word_start) = (true, String::new(), place);
    input.stream_text(None, false, |text| {
        let is_last = text.is_empty() && !is_first;
        let text = match std::mem::take(&mut is_first) {
            true => reading::without_prompts(text),
            false => text.into(),
        };
        bits.clear();
        for character in text.chars().chain(is_last.then_some(' ')) {
            let is_punctuation = character.is_whitespace() || "()[],;'’\"".contains(character);
            match character {
                '0' if word.is_empty() => bits.push(Bit::Zero),
                '1' if word.is_empty() => bits.push(Bit::One),
                _ if is_punctuation && (word.is_empty() || LIST_WORDS.contains(&&*word)) => {
                    word.clear()
                }
                _ => {
                    word_start = if word.is_empty() { place } else { word_start };
                    word.extend((!is_punctuation).then_some(character));
                    ensure!(
                        !is_punctuation && LIST_WORDS.iter().any(|known| known.starts_with(&word)),
                        "{name}, {word_start}: {} is not a bit. Write only 0 and 1",
                        spelling::quoted(&word)
                    );
                }
            }
            place.pass(character);
        }
        take(&bits)
    })
}
