//! The misconceptions behind wrong answers to 2.68, each known by the replies that it leads to.

use code_tree::*;

use super::Encoding;
use crate::checks::{Case, Evidence, Misconception, inputs, oracle};
use crate::exercises::ex2_67::SWAPPED;
use crate::question::{Mishap, Reply, Value, Word};

pub fn diagnose(evidence: &Evidence<Encoding>) -> Option<Misconception> {
    match evidence.case.code {
        Some(_) => for_present_symbol(evidence),
        None => for_absent_symbol(evidence),
    }
}

fn for_absent_symbol(evidence: &Evidence<Encoding>) -> Option<Misconception> {
    let takes_outermost_leaf = |way: Bit| {
        evidence.always(|case, reply| {
            let mut codes = oracle::codes(&case.tree).into_iter().map(|(_, code)| code);
            let outermost = codes.find(|code| code.iter().all(|&bit| bit == way));
            case.code.is_some() || reply.as_ref().ok() == outermost.map(Value::Bits).as_ref()
        })
    };
    match evidence.reply {
        Err(Mishap::Panic(_)) => Some(PANICS),
        Err(_) => None,
        Ok(_) if takes_outermost_leaf(Bit::One) || takes_outermost_leaf(Bit::Zero) => {
            Some(ASSUMES_OTHER_SIDE)
        }
        Ok(_) => evidence
            .always(|case, reply| case.code.is_some() || !is_error(reply))
            .then_some(NO_ERROR),
    }
}

fn for_present_symbol(evidence: &Evidence<Encoding>) -> Option<Misconception> {
    let always = |pattern: &dyn Fn(&Encoding, &[Bit], &Reply) -> bool| {
        evidence.always(|case, reply| {
            case.code
                .as_ref()
                .is_none_or(|code| pattern(case, code, reply))
        })
    };
    let gives = |garble: fn(&[Bit]) -> Vec<Bit>| {
        always(&|_, code, reply| *reply == Ok(Value::Bits(garble(code))))
    };
    let errs_just_when = |trigger: fn(&Tree<Word>, &[Bit]) -> bool| {
        always(&|case, code, reply| match trigger(&case.tree, code) {
            true => is_error(reply),
            false => case.accepts(reply),
        })
    };

    let sample = inputs::of_words(&samples::sample_tree());
    let sample_codes = oracle::codes(&sample);
    let recites_the_sample = always(&|case, _, reply| {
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

    if recites_the_sample {
        Some(IGNORES_TREE)
    } else if gives(flip) {
        Some(SWAPPED)
    } else if gives(|code| code.iter().rev().copied().collect()) {
        Some(REVERSED)
    } else if takes_left_for_leaf {
        Some(LEFT_IS_LEAF)
    } else if errs_just_when(passes_a_left_branch)
        || errs_just_when(|_, code| code.contains(&Bit::One))
    {
        Some(GIVES_UP_EARLY)
    } else {
        let is_stopped = matches!(evidence.reply, Err(Mishap::Stopped(_)));
        (inputs::shapes(0..2).contains(&evidence.case.tree) && !is_stopped).then_some(SLIP)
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

const PANICS: Misconception = Misconception(
    "panics-for-absent",
    "In Rust, the book's error is an Err, not a panic. An absent symbol is something that the \
     caller should be able to handle.",
);
const ASSUMES_OTHER_SIDE: Misconception = Misconception(
    "assumes-other-side",
    "An absent symbol always gets the code of the outermost leaf. \"Not on this side\" does not \
     mean \"on the other side\": it may be on neither.",
);
const NO_ERROR: Misconception = Misconception(
    "no-error-for-absent",
    "You return a value where an error has to be signalled. A caller would take that value for a \
     code, and the message would be spoiled without anyone knowing.",
);
const IGNORES_TREE: Misconception = Misconception(
    "ignores-tree",
    "These are the codes of the book's sample tree, whatever tree is given. A symbol has no code \
     of its own: it comes from the tree.",
);
const REVERSED: Misconception = Misconception(
    "reversed",
    "Your codes are always backwards. The first bit is the choice made at the root.",
);
const LEFT_IS_LEAF: Misconception = Misconception(
    "left-is-leaf",
    "You take every left branch for a leaf. In the book's sample tree they all are, but either \
     side of a branch can be a whole tree.",
);
const GIVES_UP_EARLY: Misconception = Misconception(
    "gives-up-early",
    "You signal the error as soon as a search of the left side finds nothing, while the right \
     side is still to be tried. Absent from one part is not absent from the tree.",
);
const SLIP: Misconception = Misconception(
    "slip",
    "This is the smallest tree that has a branch, so there is little to trace: one choice of \
     side, one bit for it, and a leaf that adds no more. Follow your code through it by hand.",
);
