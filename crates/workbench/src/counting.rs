//! How often each symbol of a text comes.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use code_tree::Frequency;
use reader::Encoding;

use super::entry::MOST_SYMBOLS;
use super::input::Input;
use super::message::{self, Unit};

pub fn counts(
    input: &mut Input,
    unit: Unit,
    encoding: Option<&'static Encoding>,
) -> Result<Vec<(String, Frequency)>> {
    let name = input.name.clone();
    let mut counts = HashMap::with_hasher(foldhash::fast::RandomState::default());
    if unit == Unit::Byte {
        let mut tally = [0; 256];
        while let chunk @ [_, ..] = &input.chunk()?[..] {
            chunk.iter().for_each(|&byte| tally[usize::from(byte)] += 1);
        }
        let all = (0..=u8::MAX)
            .map(|byte| char::from(byte).to_string())
            .zip(tally);
        counts.extend(all.filter(|(_, count)| *count > 0));
    } else {
        message::for_each_symbol(input, unit, encoding, |symbol, position| {
            match counts.get_mut(symbol) {
                Some(count) => *count += 1,
                None => drop(counts.insert(symbol.to_owned(), 1)),
            }
            ensure!(
                counts.len() <= MOST_SYMBOLS,
                "{name}, {position}: there are more than {MOST_SYMBOLS} different symbols, which \
                 is the limit. Try `--by char`"
            );
            Ok(())
        })?;
    }
    if counts.is_empty() {
        bail!("{name}: there are no symbols to count. A code needs at least one");
    }
    // So that the code depends on the counts alone, not on the order of the text.
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    Ok(counts)
}
