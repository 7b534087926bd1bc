//! The causes of wrong answers to 2.68.

use code_tree::*;

use super::SymbolCase;
use crate::cause::Cause;
use crate::checks::{Evidence, Judge, inputs, oracle};
use crate::exercises::ex2_67::SWAPPED;
use crate::question::{Reply, RunFailure, Value, Word};

pub fn known_mistake(evidence: &Evidence<SymbolCase>) -> Option<Cause> {
    match evidence.case.code {
        Some(_) => for_present(evidence),
        None => for_absent(evidence),
    }
}

fn for_absent(evidence: &Evidence<SymbolCase>) -> Option<Cause> {
    let takes_outermost_leaf = |way: Bit| {
        evidence.always(|case, reply| {
            let mut codes = oracle::codes(&case.tree).into_iter().map(|(_, code)| code);
            let outermost = codes.find(|code| code.iter().all(|&bit| bit == way));
            case.code.is_some() || reply.as_ref().ok() == outermost.map(Value::Bits).as_ref()
        })
    };
    match evidence.reply {
        Err(RunFailure::Panic { .. }) => evidence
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

fn for_present(evidence: &Evidence<SymbolCase>) -> Option<Cause> {
    let always = |pattern: &dyn Fn(&SymbolCase, &[Bit], &Reply) -> bool| {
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

    let sample = inputs::owned_tree(&samples::sample_tree());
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
            (false, is_right) => is_right || skips_subtree(&case.tree, code),
        }
    });
    let flip = |code: &[Bit]| {
        code.iter()
            .map(|&bit| [Bit::Zero, Bit::One][usize::from(bit == Bit::Zero)])
            .collect::<Vec<_>>()
    };

    if gives_sample_codes {
        Some(IGNORES_TREE)
    } else if gives(flip) {
        Some(SWAPPED)
    } else if gives(|code| code.iter().rev().copied().collect()) {
        Some(REVERSED)
    } else if always(&|case, _, reply| *reply == Ok(Value::Bits(with_dead_ends(case)))) {
        Some(KEEPS_DEAD_ENDS)
    } else if takes_left_for_leaf {
        Some(LEFT_IS_LEAF)
    } else if refuses_just_when(skips_subtree)
        || refuses_just_when(|_, code| code.contains(&Bit::One))
    {
        Some(GIVES_UP_EARLY)
    } else {
        None
    }
}

/// Names the kind of difference, when no known mistake fits.
pub fn of_result(case: &SymbolCase, value: &Value) -> Cause {
    match (&case.code, value) {
        (None, _) => NO_ERROR,
        (Some(code), Value::Bits(got)) if got.starts_with(code) => EXTRA_BITS,
        (Some(code), Value::Bits(got)) if code.starts_with(got) => Cause::named("short-code"),
        (_, Value::Bits(_)) => Cause::named("wrong-bits"),
        (_, Value::Refusal(_)) => Cause::named("refuses-a-symbol"),
        (_, Value::Other(text)) if is_nested_list(text, "(") => NESTED_IN_SCHEME,
        (_, Value::Other(text)) if is_nested_list(text, "list(") => NESTED_IN_JAVASCRIPT,
        _ => Cause::named("wrong-kind-of-result"),
    }
}

/// Returns whether a result is made of lists or pairs that hold only bits.
fn is_nested_list(text: &str, opening: &str) -> bool {
    let rest = text.replace(opening, "").replace("null", "");
    text.starts_with(opening) && rest.chars().all(|it| "01),. ".contains(it))
}

/// The result of searching from the left and keeping a bit for every branch tried.
fn with_dead_ends(case: &SymbolCase) -> Vec<Bit> {
    let (mut bits, mut depth_before) = (Vec::new(), 0);
    for (node, depth) in nodes(&case.tree).skip(1) {
        bits.push(if depth > depth_before {
            Bit::Zero
        } else {
            Bit::One
        });
        if symbols(node) == std::slice::from_ref(&case.symbol) {
            break;
        }
        depth_before = depth;
    }
    bits
}

fn is_error(reply: &Reply) -> bool {
    matches!(reply, Ok(Value::Refusal(_)) | Err(_))
}

/// Whether `code` ever turns right where the left branch is not a leaf.
fn skips_subtree(tree: &Tree<Word>, code: &[Bit]) -> bool {
    match (tree, code) {
        (Tree::Branch(branch), [bit, rest @ ..]) => {
            (*bit == Bit::One && !is_leaf(left_branch(branch)))
                || skips_subtree(choose_branch(*bit, branch), rest)
        }
        _ => false,
    }
}

const PANICS: Cause = Cause::new(
    "panics-for-absent",
    "Your results match an encoder that is right for the symbols in the tree.",
    "For any other symbol, return an Err instead of panicking, so that the caller can handle it.",
);
const ASSUMES_OTHER_SIDE: Cause = Cause::new(
    "assumes-other-side",
    "Your results match an encoder that takes one branch whenever the symbol is not in the other.",
    "The symbol may be in neither branch, and that has to be an error.",
);
const NO_ERROR: Cause = Cause::new(
    "no-error-for-absent",
    "",
    "A caller would mistake any returned value for a code, so your answer has to signal an error. \
     Printing a message does not do that. If your search relies on a returned value to try the \
     other branch, move the search into a helper, and signal the error once, outside it.",
);
const IGNORES_TREE: Cause = Cause::new(
    "ignores-tree",
    "Your results match the codes of the book's sample tree, whatever tree is given.",
    "A symbol has no code of its own: the code comes from the tree.",
);
const REVERSED: Cause = Cause::new(
    "reversed",
    "Your results match an encoder that writes each code backwards.",
    "The first bit is the choice made at the root.",
);
const LEFT_IS_LEAF: Cause = Cause::new(
    "left-is-leaf",
    "Your results match an encoder that finds a symbol on the left only if the left branch is its \
     leaf.",
    "In the book's sample tree every left branch is a leaf, but either branch can be a whole tree.",
);
const GIVES_UP_EARLY: Cause = Cause::new(
    "gives-up-early",
    "Your results match an encoder that signals the error as soon as a search on the left finds \
     nothing.",
    "The symbol may still be on the right.",
);
const KEEPS_DEAD_ENDS: Cause = Cause::new(
    "keeps-dead-ends",
    "Your results match an encoder that keeps a bit for every branch that it tries.",
    "When a branch does not have the symbol, its bit has to be removed again.",
);
const EXTRA_BITS: Cause = Cause::new(
    "extra-bits",
    "",
    "Each branch on the path gives one bit, and the leaf gives none.",
);
const NESTED_IN_SCHEME: Cause = Cause::new(
    "wrong-kind-of-result",
    "Your result is not one flat list.",
    "cons puts a bit before a list, append joins two lists, and list keeps each argument as one \
     item.",
);
const NESTED_IN_JAVASCRIPT: Cause = Cause::new(
    "wrong-kind-of-result",
    "Your result is not one flat list.",
    "pair puts a bit before a list, append joins two lists, and list keeps each argument as one \
     item.",
);
