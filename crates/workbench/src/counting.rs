//! Counts how often each symbol occurs in a text.

use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use code_tree::Frequency;
use codec::Code;
use reader::Encoding;

use super::entry::MOST_SYMBOLS;
use super::input::Input;
use super::message::{self, Unit};
use super::spelling::plural;

/// The symbols of a text.
pub struct Counts {
    /// Each symbol with its count, sorted by symbol.
    pub pairs: Vec<(String, Frequency)>,
    /// The line break that ends the text, if it was counted. Otherwise empty.
    ending: &'static str,
}

impl Counts {
    /// Says that a final line break was counted, because editors and `echo` add one unseen.
    pub fn note_on_ending(&self) -> Option<String> {
        if self.ending.is_empty() {
            return None;
        }
        let rest = self.pairs.iter().map(|(symbol, count)| {
            (
                symbol,
                count - Frequency::from(self.ending.contains(symbol)),
            )
        });
        let code = Code::huffman(rest.filter(|&(_, count)| count > 0)).ok()?;
        Some(format!(
            "the line break at its end is counted too. Without it, the text takes {}",
            plural(code.cost(), "bit")
        ))
    }
}

pub fn count(input: &mut Input, unit: Unit, encoding: Option<&'static Encoding>) -> Result<Counts> {
    let name = input.name.clone();
    let mut counts = HashMap::with_hasher(foldhash::fast::RandomState::default());
    let mut last_two = [0; 2];
    if unit == Unit::Byte {
        let mut tally = [0; 256];
        while let chunk @ [_, ..] = &input.chunk()?[..] {
            chunk.iter().for_each(|&byte| tally[usize::from(byte)] += 1);
            for &byte in &chunk[chunk.len().saturating_sub(2)..] {
                last_two = [last_two[1], byte];
            }
        }
        let all = (0..=u8::MAX)
            .map(|byte| char::from(byte).to_string())
            .zip(tally);
        counts.extend(all.filter(|(_, count)| *count > 0));
    } else {
        message::for_each_symbol(input, unit, encoding, |symbol, position| {
            last_two = [last_two[1], symbol.bytes().next().unwrap_or(0)];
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
    // Sort, so that the code depends only on the counts, not on the hash map's order.
    let mut pairs: Vec<_> = counts.into_iter().collect();
    pairs.sort_unstable();
    let ending = match last_two {
        [b'\r', b'\n'] => "\r\n",
        [_, b'\n'] => "\n",
        [_, b'\r'] => "\r",
        _ => "",
    };
    Ok(Counts { pairs, ending })
}
