//! The causes of wrong answers to 2.67.

use code_tree::*;

use super::DecodeCase;
use crate::cause::Cause;
use crate::checks::boundaries::{self, TreeCase};
use crate::checks::{Evidence, Judge, oracle};
use crate::question::{Value, Word};

pub fn known_mistake(evidence: &Evidence<DecodeCase>) -> Option<Cause> {
    let gives = |transform: fn(&[Word]) -> Vec<Word>| {
        !evidence.case.bits.is_empty()
            && evidence.always(|case, reply| match case.message() {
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
    } else if evidence.always(|case, reply| *reply == Ok(always_from_root(case))) {
        Some(ALWAYS_AT_THE_ROOT)
    } else {
        let is_always_wrong =
            evidence.always(|case, reply| case.bits.is_empty() || !case.accepts(reply));
        (is_always_wrong && evidence.passes_after(flip_bits)).then_some(SWAPPED)
    }
}

pub fn boundary(evidence: &Evidence<DecodeCase>) -> Option<Cause> {
    let no_bits = |case: &DecodeCase| case.bits.is_empty();
    let with_a_symbol = |case: &DecodeCase| {
        Some(DecodeCase::from_message(
            &case.tree,
            symbols(&case.tree)[..1].to_vec(),
        ))
    };
    let has_second = |case: &DecodeCase| case.message().len() > 1;
    let first_alone = |case: &DecodeCase| {
        Some(DecodeCase::from_message(
            &case.tree,
            case.message()[..1].to_vec(),
        ))
    };
    let is_a_pair = evidence.case.message().len() == 2;
    (evidence.only_when(NO_BITS, no_bits, with_a_symbol))
        .or_else(|| boundaries::of_tree(evidence))
        .or_else(|| {
            is_a_pair.then(|| evidence.only_when(SECOND_SYMBOL, has_second, first_alone))?
        })
        .or_else(|| {
            boundaries::large_input(evidence, "long-messages", "bits", |case| case.bits.len())
        })
}

/// Names the kind of difference, when no known mistake fits.
pub fn of_result(wanted: &[Word], value: &Value) -> Cause {
    match value {
        Value::Symbols(got) if got.len() < wanted.len() => Cause::named("loses-symbols"),
        Value::Symbols(got) if got.len() > wanted.len() => Cause::named("extra-symbols"),
        Value::Symbols(_) => Cause::named("wrong-symbols"),
        Value::Refusal(_) => REFUSES,
        _ => Cause::named("wrong-kind-of-result"),
    }
}

/// The result of going back to the root for every bit.
fn always_from_root(case: &DecodeCase) -> Value {
    let codes = oracle::codes(&case.tree);
    let symbol = |bit: &Bit| Some(codes.iter().find(|(_, code)| *code == [*bit])?.0.clone());
    Value::Symbols(case.bits.iter().filter_map(symbol).collect())
}

/// The case that a decoder passes if it takes 0 for right and 1 for left.
fn flip_bits(case: &DecodeCase) -> DecodeCase {
    let in_the_mirror = case.with_tree(mirror(&case.tree));
    DecodeCase {
        tree: case.tree.clone(),
        ..in_the_mirror
    }
}

const NO_BITS: Cause = Cause::new(
    "no-bits",
    "there are no bits",
    "An empty list of bits is valid, and decodes to the empty message.",
);
const SECOND_SYMBOL: Cause = Cause::new(
    "second-symbol",
    "the message has a second symbol",
    "After a leaf, the very next bit starts a new code, at the root.",
);
pub const STOPS_AT_FIRST_LEAF: Cause = Cause::new(
    "stops-at-first-leaf",
    "Your results match a decoder that stops at the first leaf.",
    "A leaf ends one code, not the message: the bits after it start again at the root.",
);
pub const DROPS_LAST_SYMBOL: Cause = Cause::new(
    "drops-last-symbol",
    "Your results match a decoder that leaves out the last symbol.",
    "The bit that reaches a leaf may be the last one, so test for a leaf right after each bit, not \
     before the next.",
);
pub const REVERSED: Cause = Cause::new(
    "reversed",
    "Your results match a decoder that lists the symbols last to first.",
    "Each new symbol belongs at the end of the message.",
);
pub const SWAPPED: Cause = Cause::new(
    "swapped-bits",
    "Your results match a code in which 0 is right and 1 is left.",
    "0 is the left branch, and 1 is the right branch.",
);
const ALWAYS_AT_THE_ROOT: Cause = Cause::new(
    "loses-its-place",
    "Your results match a decoder that starts at the root for every bit.",
    "Until a leaf is reached, each bit chooses a branch of the node that the bit before it chose.",
);
const REFUSES: Cause = Cause::new(
    "refuses-a-message",
    "",
    "These bits are a whole number of codes, so there is no error to signal.",
);
