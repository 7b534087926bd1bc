//! Builds a code from the entries of the user's table, or explains why they do not form a code.

use std::collections::{HashSet, VecDeque};

use code_tree::{Bit, Frequency};
use codec::{Bits, BuildError, Code};

use crate::entry::{Entry, MOST_BITS, Mistake, Setting};
use crate::number::is_bits;
use crate::spelling::quoted;

const LONGEST: usize = reader::DEEPEST_NESTING;

pub fn huffman(entries: &[Entry], frequencies: Vec<Frequency>) -> Result<Code<String>, Mistake> {
    let symbols = entries.iter().map(|entry| entry.symbol.clone());
    Code::huffman(symbols.zip(frequencies)).map_err(|error| explain(error, entries))
}

/// Builds a code from the user's codewords, if they form a prefix code.
pub fn build(entries: &[Entry], frequencies: Vec<Frequency>) -> Result<Code<String>, Mistake> {
    if entries
        .iter()
        .map(|entry| entry.codeword.len())
        .sum::<usize>()
        > MOST_BITS
    {
        return Err(Mistake::too_many(MOST_BITS, "bits in all the codewords"));
    }
    for entry in entries {
        return Err(match &*entry.codeword {
            "" => entry.mistake("has no codeword. Give it one, or remove it"),
            word if !is_bits(word) => entry
                .mistake(&format!(
                    "has the codeword {}, but that is not all 0s and 1s. It may be a weight",
                    quoted(word)
                ))
                .with_advice(Setting::OtherKind, ""),
            word if word.len() > LONGEST => entry.mistake(&format!(
                "has a codeword past the limit of {LONGEST} bits. Shorten it"
            )),
            _ => continue,
        });
    }
    let bits = |word: &str| {
        Bits::from_iter(
            word.bytes()
                .map(|digit| if digit == b'1' { Bit::One } else { Bit::Zero }),
        )
    };
    let rows = entries
        .iter()
        .zip(frequencies)
        .map(|(entry, frequency)| (entry.symbol.clone(), frequency, bits(&entry.codeword)));
    Code::from_codewords(rows).map_err(|error| explain(error, entries))
}

/// Names the symbols and the lines that `error` is about.
fn explain(error: BuildError, entries: &[Entry]) -> Mistake {
    match error {
        BuildError::Repeated { first, again } => {
            let (first, again) = (&entries[first], &entries[again]);
            let location = if first.line == again.line {
                String::new()
            } else {
                format!(", first on line {}", first.line)
            };
            again.mistake(&format!("appears twice{location}. Give each symbol once"))
        }
        BuildError::Prefix { shorter, longer } => {
            let (short, long) = (&entries[shorter], &entries[longer]);
            let spell = |message: &[usize]| {
                message
                    .iter()
                    .map(|&index| quoted(&entries[index].symbol))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            let (bits, one, other) = match find_ambiguity(entries, shorter, longer) {
                Some([one, other]) => (
                    one.iter()
                        .map(|&index| &*entries[index].codeword)
                        .collect::<String>(),
                    spell(&one),
                    spell(&other),
                ),
                None => (
                    short.codeword.clone(),
                    spell(&[shorter]),
                    format!("the start of {}", spell(&[longer])),
                ),
            };
            short.mistake(&format!(
                "({}) is a prefix of {} ({}), so the bits {bits} can be read as {one} or as \
                 {other}. No codeword may start with another",
                short.codeword,
                quoted(&long.symbol),
                long.codeword
            ))
        }
        BuildError::Empty => {
            Mistake::new("there are no symbols. Give at least one, with its weight or its codeword")
        }
        other => Mistake::new(other.to_string()),
    }
}

/// Finds two messages with the same bits, which start with the entries `shorter` and `longer`. This
/// is the Sardinas-Patterson algorithm. It gives up above 1000 symbols.
fn find_ambiguity(entries: &[Entry], shorter: usize, longer: usize) -> Option<[Vec<usize>; 2]> {
    let word = |index: usize| entries[index].codeword.as_str();
    // Each item has the extra bits of the lead, the message behind, and the message ahead.
    let mut queue = VecDeque::from([(
        &word(longer)[word(shorter).len()..],
        vec![shorter],
        vec![longer],
    )]);
    let mut seen = HashSet::new();
    while let Some((lead, behind, ahead)) = queue.pop_front() {
        if lead.is_empty() {
            return Some(if behind[0] == shorter {
                [behind, ahead]
            } else {
                [ahead, behind]
            });
        }
        for index in (0..entries.len()).filter(|_| entries.len() <= 1000) {
            let grown = || [&behind[..], &[index]].concat();
            match (
                lead.strip_prefix(word(index)),
                word(index).strip_prefix(lead),
            ) {
                (Some(rest), _) if seen.insert(rest) => {
                    queue.push_back((rest, grown(), ahead.clone()))
                }
                (None, Some(rest)) if seen.insert(rest) => {
                    queue.push_back((rest, ahead.clone(), grown()))
                }
                _ => {}
            }
        }
    }
    None
}
