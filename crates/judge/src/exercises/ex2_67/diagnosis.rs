//! The causes of wrong answers to 2.67, each known by the replies that it leads to.

use code_tree::*;

use super::Decoding;
use crate::cause::Cause;
use crate::checks::boundaries::{self, OnTree};
use crate::checks::{Case, Evidence};
use crate::question::{Value, Word};

pub fn misconception(evidence: &Evidence<Decoding>) -> Option<Cause> {
    let gives = |transform: fn(&[Word]) -> Vec<Word>| {
        !evidence.case.bits.is_empty()
            && evidence.always(|case, reply| match case.used_symbols() {
                [] => true,
                message => *reply == Ok(Value::Symbols(transform(message))),
            })
    };
    if gives(|message| message[..1].to_vec()) {
        Some(STOPS_AT_FIRST_LEAF)
    } else if gives(|message| message[..message.len() - 1].to_vec()) {
        Some(DROPS_LAST_SYMBOL)
    } else if gives(|message| message.iter().rev().cloned().collect()) {
        Some(REVERSED)
    } else {
        let is_always_wrong =
            evidence.always(|case, reply| case.bits.is_empty() || !case.accepts(reply));
        (is_always_wrong && evidence.passes_when_changed(with_the_other_bits)).then_some(SWAPPED)
    }
}

pub fn boundary(evidence: &Evidence<Decoding>) -> Option<Cause> {
    let no_bits = |case: &Decoding| case.bits.is_empty();
    let with_a_symbol =
        |case: &Decoding| Some(Decoding::of(&case.tree, symbols(&case.tree)[..1].to_vec()));
    let has_second = |case: &Decoding| case.used_symbols().len() > 1;
    let first_alone =
        |case: &Decoding| Some(Decoding::of(&case.tree, case.used_symbols()[..1].to_vec()));
    let is_a_pair = evidence.case.used_symbols().len() == 2;
    (evidence.boundary(NO_BITS, no_bits, with_a_symbol))
        .or_else(|| boundaries::of_tree(evidence))
        .or_else(|| is_a_pair.then(|| evidence.boundary(SECOND_SYMBOL, has_second, first_alone))?)
        .or_else(|| boundaries::of_size(evidence, "long-messages", "bits", |case| case.bits.len()))
}

/// The same message is wanted, from bits in which 0 means right.
fn with_the_other_bits(case: &Decoding) -> Decoding {
    let in_the_mirror = case.on(mirror(&case.tree));
    Decoding {
        tree: case.tree.clone(),
        ..in_the_mirror
    }
}

const NO_BITS: Cause = Cause::new(
    "no-bits",
    "when there are no bits. They are a message too: the empty one.",
);
const SECOND_SYMBOL: Cause = Cause::new(
    "second-symbol",
    "when the message has a second symbol. Look at what follows a leaf: the very next bit starts \
     a new code, at the root.",
);
pub const STOPS_AT_FIRST_LEAF: Cause = Cause::new(
    "stops-at-first-leaf",
    "You give the first symbol alone. A leaf ends one code, not the message: the bits \
     after it start again from the root.",
);
pub const DROPS_LAST_SYMBOL: Cause = Cause::new(
    "drops-last-symbol",
    "The last symbol is missing. The bit that reaches a leaf may be the last bit there is, \
     so test for a leaf right after each step, not before the next one.",
);
pub const REVERSED: Cause = Cause::new(
    "reversed",
    "The symbols are right, but they come out last to first.",
);
pub const SWAPPED: Cause = Cause::new(
    "swapped-bits",
    "You have the two bits swapped: 0 is the left branch and 1 is the right.",
);
