//! The misconceptions behind wrong answers to 2.68, each known by the replies that it leads to.

use code_tree::*;

use super::Encoding;
use crate::cause::Cause;
use crate::checks::{Case, Evidence, inputs, oracle};
use crate::exercises::ex2_67::SWAPPED;
use crate::question::{Reply, RunFailure, Value, Word};

pub fn misconception(evidence: &Evidence<Encoding>) -> Option<Cause> {
    match evidence.case.code {
        Some(_) => for_present_symbol(evidence),
        None => for_absent_symbol(evidence),
    }
}

fn for_absent_symbol(evidence: &Evidence<Encoding>) -> Option<Cause> {
    let takes_outermost_leaf = |way: Bit| {
        evidence.always(|case, reply| {
            let mut codes = oracle::codes(&case.tree).into_iter().map(|(_, code)| code);
            let outermost = codes.find(|code| code.iter().all(|&bit| bit == way));
            case.code.is_some() || reply.as_ref().ok() == outermost.map(Value::Bits).as_ref()
        })
    };
    match evidence.reply {
        Err(RunFailure::Panic(_)) => evidence
            .always(|case, reply| case.code.is_none() || case.accepts(reply))
            .then_some(PANICS),
        Err(_) => None,
        Ok(_) if takes_outermost_leaf(Bit::One) || takes_outermost_leaf(Bit::Zero) => {
            Some(ASSUMES_OTHER_SIDE)
        }
        Ok(_) => evidence
            .always(|case, reply| case.code.is_some() || !is_error(reply))
            .then_some(NO_ERROR),
    }
}

fn for_present_symbol(evidence: &Evidence<Encoding>) -> Option<Cause> {
    let always = |pattern: &dyn Fn(&Encoding, &[Bit], &Reply) -> bool| {
        evidence.always(|case, reply| {
            case.code
                .as_ref()
                .is_none_or(|code| pattern(case, code, reply))
        })
    };
    let gives = |transform: fn(&[Bit]) -> Vec<Bit>| {
        always(&|_, code, reply| *reply == Ok(Value::Bits(transform(code))))
    };
    let refuses_just_when = |trigger: fn(&Tree<Word>, &[Bit]) -> bool| {
        always(&|case, code, reply| {
            if trigger(&case.tree, code) {
                matches!(reply, Ok(Value::Refusal(_)))
            } else {
                case.accepts(reply)
            }
        })
    };

    let sample = inputs::of_words(&samples::sample_tree());
    let sample_codes = oracle::codes(&sample);
    let gives_sample_codes = always(&|case, _, reply| {
        let known = sample_codes
            .iter()
            .find(|(symbol, _)| **symbol == case.symbol);
        known.is_none_or(|(_, code)| *reply == Ok(Value::Bits(code.clone())))
    });
    let takes_left_for_leaf = always(&|case, code, reply| {
        let goes_on_after_left = code[..code.len() - 1].contains(&Bit::Zero);
        match (goes_on_after_left, case.accepts(reply)) {
            (true, is_right) => !is_right,
            (false, is_right) => is_right || passes_a_left_branch(&case.tree, code),
        }
    });
    let flip = |code: &[Bit]| {
        let other = |&bit| {
            if bit == Bit::Zero {
                Bit::One
            } else {
                Bit::Zero
            }
        };
        code.iter().map(other).collect()
    };

    if gives_sample_codes {
        Some(IGNORES_TREE)
    } else if gives(flip) {
        Some(SWAPPED)
    } else if gives(|code| code.iter().rev().copied().collect()) {
        Some(REVERSED)
    } else if takes_left_for_leaf {
        Some(LEFT_IS_LEAF)
    } else if refuses_just_when(passes_a_left_branch)
        || refuses_just_when(|_, code| code.contains(&Bit::One))
    {
        Some(GIVES_UP_EARLY)
    } else {
        None
    }
}

fn is_error(reply: &Reply) -> bool {
    matches!(reply, Ok(Value::Refusal(_)) | Err(_))
}

/// Whether the path turns right somewhere where the left side is more than a leaf.
fn passes_a_left_branch(tree: &Tree<Word>, code: &[Bit]) -> bool {
    match (tree, code) {
        (Tree::Branch(branch), [bit, rest @ ..]) => {
            (*bit == Bit::One && !is_leaf(left_branch(branch)))
                || passes_a_left_branch(choose_branch(*bit, branch), rest)
        }
        _ => false,
    }
}

const PANICS: Cause = Cause::new(
    "panics-for-absent",
    "Symbols that are in the tree come out right. For one that is not, the book's error is an \
     Err, not a panic: the caller should be able to handle it.",
);
const ASSUMES_OTHER_SIDE: Cause = Cause::new(
    "assumes-other-side",
    "An absent symbol always gets the code of the outermost leaf. \"Not on this side\" does not \
     mean \"on the other side\": it may be on neither.",
);
pub const NO_ERROR: Cause = Cause::new(
    "no-error-for-absent",
    "You return a value where an error has to be signalled. A caller would take that value for a \
     code, and the message would be corrupted silently.",
);
const IGNORES_TREE: Cause = Cause::new(
    "ignores-tree",
    "These are the codes of the book's sample tree, whatever tree is given. A symbol has no code \
     of its own: it comes from the tree.",
);
const REVERSED: Cause = Cause::new(
    "reversed",
    "Your codes are always backwards. The first bit is the choice made at the root.",
);
const LEFT_IS_LEAF: Cause = Cause::new(
    "left-is-leaf",
    "You take every left branch for a leaf. In the book's sample tree they all are, but either \
     side of a branch can be a whole tree.",
);
const GIVES_UP_EARLY: Cause = Cause::new(
    "gives-up-early",
    "You signal the error when a search of the left side finds nothing. Absent from one part is \
     not absent from the tree: the symbol may be on the right.",
);
