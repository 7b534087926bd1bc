//! Reading 0s and 1s as they stream in.

use anyhow::{Result, bail};
use code_tree::Bit;
use codec::Bits;

use super::input::{Input, Place};
use super::spelling;

/// Hands on the bits piece by piece. They may be spaced, or written as a list.
pub fn for_each_piece(input: &mut Input, mut take: impl FnMut(&Bits) -> Result<()>) -> Result<()> {
    let name = input.name.clone();
    let (mut place, mut bits) = (Place::default(), Bits::new());
    input.stream_text(None, false, |text| {
        bits.clear();
        for character in text.chars() {
            match character {
                '0' | '1' => bits.push(if character == '1' {
                    Bit::One
                } else {
                    Bit::Zero
                }),
                '(' | ')' | '[' | ']' | ',' | '\'' | '’' => {}
                blank if blank.is_whitespace() => {}
                other => bail!(
                    "{name}, {place}: {} is not a bit. Write only 0 and 1",
                    spelling::quoted(&other.to_string())
                ),
            }
            place.pass(character);
        }
        take(&bits)
    })
}
