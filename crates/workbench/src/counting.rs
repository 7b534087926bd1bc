//! Counts how often each symbol occurs in a text.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use code_tree::Frequency;
use reader::Encoding;

use super::entry::MOST_SYMBOLS;
use super::input::Input;
use super::message::{self, Unit};

/// Returns each different symbol in `input` with the number of times that it occurs, sorted by
/// symbol. `unit` says how to split the input into symbols.
pub fn count_symbols(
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
    // Sort the symbols, so that the code depends only on the counts, and not on the order of the
    // text or of the hash map.
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    Ok(counts)
}
