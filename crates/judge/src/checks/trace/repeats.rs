//! Finds the part of a trace that repeats until recording ends, as happens in an endless loop.

use std::ops::Range;

/// The most calls or lines that a repeating cycle may have and still be detected.
const LONGEST_CYCLE: usize = 24;

/// Finds a cycle that repeats up to the end of `items`. Returns the index range of its first
/// occurrence, and a remark such as "… the last 3 lines repeat". Each item is a place in the code
/// and the values seen there. `noun` is the remark's word for an item.
pub fn find_repeating_cycle<P: PartialEq>(
    items: &[(P, &str)],
    noun: &str,
) -> Option<(Range<usize>, String)> {
    let find = |compares_values: bool| {
        (1..=LONGEST_CYCLE).find_map(|length| {
            let pairs = items.iter().rev().zip(items.iter().rev().skip(length));
            let repeated = pairs
                .take_while(|(a, b)| a.0 == b.0 && (a.1 == b.1 || !compares_values))
                .count();
            let end = items.len() - repeated;
            let these = match length {
                1 => format!("{noun} repeats"),
                _ => format!("{length} {noun}s repeat"),
            };
            let values = if compares_values {
                ""
            } else {
                ", with changing values"
            };
            (repeated > items.len() / 2 && repeated >= 2 * length)
                .then(|| (end - length..end, format!("… the last {these}{values}")))
        })
    };
    find(true).or_else(|| find(false))
}
