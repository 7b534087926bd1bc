//! A wrong encoder's walk, beside the bits that it gave.
//!
//! A right answer may try the wrong side and come back, so it is the bits that get marked.

use code_tree::*;

use super::Encoding;
use super::diagnosis::NO_ERROR;
use crate::cause::Cause;
use crate::checks::replay::walk::{self, PAST_A_LEAF, Visit, is_same};
use crate::checks::replay::{Replay, WRONG_KIND};
use crate::notation::Notation;
use crate::question::{Call, Reply, Value, Word};
use crate::text;

pub fn replay(case: &Encoding, reply: &Reply, calls: &[Call], notation: Notation) -> Replay {
    let visits = walk::visits(&case.tree, calls);
    let mut replay = if visits.is_empty() && matches!(reply, Ok(Value::Bits(_))) {
        Replay::inferred()
    } else {
        Replay::default()
    };
    let descent = is_one_descent(&case.tree, &visits).then_some(&visits[..]);
    let symbol = &case.symbol;
    if let Ok(Value::Bits(bits)) = reply {
        if descent.is_none() {
            list(&mut replay, &visits);
        }
        let cause = of_wrong_bits(case, bits, &visits, descent.is_some());
        beside_the_bits(&mut replay, case, bits, descent.unwrap_or_default(), cause);
        return replay;
    }

    list(&mut replay, &visits);
    let strays = |visit: &Visit| {
        visit
            .went
            .is_some_and(|(_, side)| !symbols(side).contains(symbol))
    };
    let stray_turn = descent.and_then(|visits| visits.iter().position(strays));
    replay.end(reply, notation);
    match (&case.code, reply) {
        (None, Ok(_)) => replay.mark(format!("{symbol} is not in the tree"), Some(NO_ERROR)),
        (None, Err(_)) => replay.mark("this is where to signal the error".to_owned(), None),
        (Some(_), Ok(Value::Refusal(_))) => match stray_turn {
            Some(turn) => {
                let why = format!("{symbol} is on the side that step {} left out", turn + 1);
                replay.mark(why, Some(NEVER_COMES_BACK));
            }
            None => replay.mark(format!("{symbol} is in the tree"), Some(REFUSES)),
        },
        (Some(code), _) => {
            let why = format!("the code of {symbol} is {}", text::bits(code));
            replay.mark(why, reply.is_ok().then_some(WRONG_KIND));
        }
    }
    replay
}

fn is_one_descent(tree: &Tree<Word>, visits: &[Visit]) -> bool {
    let leads_on = |two: &[Visit]| {
        two[0]
            .went
            .is_some_and(|(_, side)| is_same(side, two[1].node))
    };
    visits.first().is_none_or(|first| is_same(first.node, tree)) && visits.windows(2).all(leads_on)
}

fn list(replay: &mut Replay, visits: &[Visit]) {
    for visit in visits {
        replay.step(visit.describe(), String::new());
        if visit.asked_leaf_for_side {
            replay.mark("a leaf has no branches".to_owned(), Some(PAST_A_LEAF));
        }
    }
}

/// Follows the bits down from the root, each beside its visit of the `descent` if it has one.
fn beside_the_bits(
    replay: &mut Replay,
    case: &Encoding,
    bits: &[Bit],
    descent: &[Visit],
    cause: Cause,
) {
    let symbol = &case.symbol;
    let mut here = Some(&*case.tree);
    for (index, &bit) in bits.iter().enumerate() {
        let side = here.and_then(|node| walk::below(node, bit));
        match (descent.get(index), side) {
            (Some(visit), _) => replay.step(visit.describe(), format!("bit {bit}")),
            (None, Some(side)) => replay.step(
                format!("gave bit {bit}"),
                format!("which leads to {}", text::name(side)),
            ),
            (None, None) => replay.step(format!("gave bit {bit}"), String::new()),
        };
        match case.code.as_ref().map(|code| code.get(index)) {
            Some(Some(&wanted)) if wanted != bit => {
                let why = format!(
                    "{symbol} is on the {}, which is {wanted}",
                    text::side(wanted)
                );
                replay.mark(why, Some(cause.clone()));
            }
            Some(None) => replay.mark(
                format!("the code has ended at the leaf {symbol}"),
                Some(cause.clone()),
            ),
            _ => {}
        }
        here = side;
    }

    let mut unused = descent.iter().skip(bits.len());
    let lacking = here.and_then(|node| walk::way_towards(node, symbol));
    if let (Some((bit, _)), Some(visit)) = (lacking, unused.next()) {
        replay.step(visit.describe(), "no bit".to_owned());
        replay.mark(
            format!("{symbol} is on the {}, which is {bit}", text::side(bit)),
            Some(cause.clone()),
        );
    }
    replay.step(format!("gave {}", text::bits(bits)), String::new());
    let why = match (&case.code, here) {
        (Some(_), Some(node)) => format!("that ends at {}, above {symbol}", text::name(node)),
        _ => format!("{symbol} is not in the tree"),
    };
    replay.mark(why, Some(cause));
}

fn of_wrong_bits(case: &Encoding, bits: &[Bit], visits: &[Visit], is_one_descent: bool) -> Cause {
    let Some(code) = &case.code else {
        return NO_ERROR;
    };
    let turns: Vec<Bit> = visits
        .iter()
        .filter_map(|visit| Some(visit.went?.0))
        .collect();
    if !is_one_descent && turns == bits && bits.len() > code.len() {
        KEEPS_DEAD_ENDS
    } else if bits.starts_with(code) {
        EXTRA_BITS
    } else if is_one_descent && turns == *code {
        BITS_ARE_NOT_THE_WALK
    } else if code.starts_with(bits) {
        SHORT_CODE
    } else if is_one_descent && !code.starts_with(&turns) && bits.starts_with(&turns) {
        WRONG_TURN
    } else {
        WRONG_BITS
    }
}

const KEEPS_DEAD_ENDS: Cause = Cause::new(
    "keeps-dead-ends",
    "The code has a bit for every turn that was tried. When a side turns out to lack the symbol, \
     the bit for that side has to be taken back.",
);
const EXTRA_BITS: Cause = Cause::new(
    "extra-bits",
    "The code is all there, but more bits follow it. Each branch on the way down gives one bit, \
     and the leaf gives none.",
);
const BITS_ARE_NOT_THE_WALK: Cause = Cause::new(
    "bits-are-not-the-walk",
    "The walk finds the symbol, but the bits do not record it. Each turn adds one bit after those \
     before it: 0 for left and 1 for right.",
);
const SHORT_CODE: Cause = Cause::new(
    "short-code",
    "The code stops above the leaf. It takes one bit for every branch between the root and the \
     symbol.",
);
const WRONG_TURN: Cause = Cause::new(
    "wrong-turn",
    "The walk turns to a side that does not hold the symbol. Look at the test that chooses between \
     the two sides.",
);
const NEVER_COMES_BACK: Cause = Cause::new(
    "wrong-turn",
    "The walk turns to a side that does not hold the symbol, and gives up there. Either it chooses \
     the right side each time, or it comes back and tries the other.",
);
const WRONG_BITS: Cause = Cause::new(
    "wrong-bits",
    "Followed from the root, these bits lead away from the symbol. A code is the way down to its \
     leaf and nothing else: 0 for each turn to the left, and 1 for each to the right.",
);
const REFUSES: Cause = Cause::new(
    "refuses-a-symbol",
    "You signal the error for a symbol that is in the tree. It is absent only if neither side \
     holds it.",
);
