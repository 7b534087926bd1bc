//! Decides how sure it is which of two written values is which.

use super::tokens::pieces;

/// How the values of an answer were matched to the two quantities.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// Clear labels give the order, or there are only values, in the order that was asked for.
    Certain,
    /// The text has words that may give another order.
    Assumed,
    /// The text names an upper bound first, although the smaller value is asked for first.
    Doubtful,
}

/// Labels that may describe the number of bits as well as the frequency, as in "the most bits".
const VAGUE_LABELS: [&str; 4] = ["most", "least", "highest", "lowest"];
/// The starts of the words that make a vague label clear, as in "most frequent".
const FREQUENCY_WORDS: [&str; 6] = ["freq", "common", "probab", "likely", "weight", "often"];

/// Judges a text with words. `is_labelled` says that each value has its own one of the `labels`.
pub fn of_sentence(text: &str, labels: [&str; 2], is_labelled: bool) -> Order {
    let text = text.to_lowercase();
    let pieces = pieces(&text);
    let mut words: Vec<_> = pieces
        .filter(|piece| piece.starts_with(char::is_alphanumeric))
        .collect();
    words.push("");
    let is_clear_label = |two: &[&str]| {
        let mut known = labels.iter().flat_map(|list| list.split(' '));
        known.any(|label| label == two[0])
            && (!VAGUE_LABELS.contains(&two[0])
                || FREQUENCY_WORDS.iter().any(|stem| two[1].starts_with(stem)))
    };
    let is_upper_bound = |two: &[&str]| match two {
        ["at", "most"] | ["most", "bits"] | ["max" | "maximum", _] => Some(true),
        ["at", "least"] | ["least" | "fewest", "bits"] | ["min" | "minimum", _] => Some(false),
        _ => None,
    };
    let has_clear_label = words.windows(2).any(is_clear_label);
    let bounds = words.windows(2).filter_map(is_upper_bound);
    if has_clear_label && is_labelled {
        Order::Certain
    } else if !has_clear_label && bounds.eq([true, false]) {
        Order::Doubtful
    } else {
        Order::Assumed
    }
}
