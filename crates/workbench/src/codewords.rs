//! Builds a code from the entries of the user's table, or explains why they do not form a code.

use std::collections::{HashSet, VecDeque};

use code_tree::{Bit, Frequency};
use codec::{Bits, BuildError, Code};

use crate::entry::{Entry, MOST_BITS, Mistake, Setting};
use crate::number::is_string_of_bits;
use crate::spelling::quoted;

/// The greatest length, in bits, of a codeword that the user supplies.
const MAX_CODEWORD_BITS: usize = reader::DEEPEST_NESTING;

/// Builds the Huffman code for the symbols of `entries`, whose weights are `frequencies`.
pub fn build_huffman_code(
    entries: &[Entry],
    frequencies: Vec<Frequency>,
) -> Result<Code<String>, Mistake> {
    let symbols = entries.iter().map(|entry| entry.symbol.clone());
    Code::huffman(symbols.zip(frequencies))
        .map_err(|error| explain_invalid_code_table(error, entries))
}

/// Builds a code from the codewords that the user wrote in `entries`. Fails if a codeword is
/// missing, is not binary or is too long, or if the codewords are not a prefix code.
pub fn build_code_from_codewords(
    entries: &[Entry],
    frequencies: Vec<Frequency>,
) -> Result<Code<String>, Mistake> {
    if entries
        .iter()
        .map(|entry| entry.codeword.len())
        .sum::<usize>()
        > MOST_BITS
    {
        return Err(Mistake::limit_exceeded(
            MOST_BITS,
            "bits in all the codewords",
        ));
    }
    for entry in entries {
        return Err(match &*entry.codeword {
            "" => entry.error_about_symbol("has no codeword. Give it one, or remove it"),
            word if !is_string_of_bits(word) => entry
                .error_about_symbol(&format!(
                    "has the codeword {}, but that is not all 0s and 1s. It may be a weight",
                    quoted(word)
                ))
                .with_suggested_option(Setting::OtherKind, ""),
            word if word.len() > MAX_CODEWORD_BITS => entry.error_about_symbol(&format!(
                "has a codeword past the limit of {MAX_CODEWORD_BITS} bits. Shorten it"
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
    Code::from_codewords(rows).map_err(|error| explain_invalid_code_table(error, entries))
}

/// Converts an error from building a code, such as a repeated symbol, into a message for the user.
/// It names the symbols and the input lines concerned, which it looks up in `entries`.
fn explain_invalid_code_table(error: BuildError, entries: &[Entry]) -> Mistake {
    match error {
        BuildError::Repeated { first, again } => {
            let (first, again) = (&entries[first], &entries[again]);
            let location = if first.line == again.line {
                String::new()
            } else {
                format!(", first on line {}", first.line)
            };
            again.error_about_symbol(&format!("appears twice{location}. Give each symbol once"))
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
            let (bits, one, other) = match find_messages_with_same_bits(entries, shorter, longer) {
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
            short.error_about_symbol(&format!(
                "({}) is a prefix of {} ({}), so the bits {bits} can be read as {one} or as \
                 {other}. No codeword may start with another",
                short.codeword,
                quoted(&long.symbol),
                long.codeword
            ))
        }
        BuildError::Empty => Mistake::about_whole_input(
            "there are no symbols. Give at least one, with its weight or its codeword",
        ),
        other => Mistake::about_whole_input(other.to_string()),
    }
}

/// Looks for two different messages that encode to the same bits, to show that a code is ambiguous.
/// The first starts with the entry at index `shorter`, whose codeword is a prefix of the codeword
/// at `longer`, and the second starts with `longer`. A message is a list of indices into `entries`.
///
/// This is the Sardinas-Patterson algorithm. It returns `None` if there are no such messages, and
/// gives up on a code of more than 1000 symbols.
fn find_messages_with_same_bits(
    entries: &[Entry],
    shorter: usize,
    longer: usize,
) -> Option<[Vec<usize>; 2]> {
    let word = |index: usize| entries[index].codeword.as_str();
    // Each item of the queue holds the extra bits of the message whose encoding is longer, then the
    // message that is behind, and then the message that is ahead.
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
