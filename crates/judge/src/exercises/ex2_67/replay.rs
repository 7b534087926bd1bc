//! A wrong decoder's walk, beside the bits that it should follow.

use code_tree::*;

use super::Decoding;
use crate::cause::Cause;
use crate::checks::oracle;
use crate::checks::replay::walk::{self, PAST_A_LEAF, Visit, is_same};
use crate::checks::replay::{Replay, WRONG_KIND};
use crate::notation::Notation;
use crate::question::{Call, Reply, Value, Word};
use crate::text;

pub fn replay(case: &Decoding, reply: &Reply, calls: &[Call], notation: Notation) -> Replay {
    let Some(wanted) = &case.message else {
        return Replay::default();
    };
    let (mut replay, followed) = match (beside_the_bits(case, calls), reply) {
        (Some((replay, followed)), _) => (replay, Some(followed)),
        (None, Ok(Value::Symbols(got))) => return by_result(case, wanted, got),
        (None, _) => (Replay::default(), None),
    };
    replay.end(reply, notation);
    let next_bit = followed
        .filter(|&count| count < case.bits.len())
        .map(|count| count + 1);
    let spelled = format!("the bits spell {}", text::message(wanted, notation));
    match (reply, next_bit) {
        (Err(_), Some(next)) => replay.mark(format!("bit {next} was next"), None),
        (Err(_), None) => replay.mark(spelled, None),
        (Ok(Value::Symbols(_) | Value::Refusal(_)), Some(next)) => {
            replay.mark(format!("bit {next} was never followed"), Some(BITS_LEFT))
        }
        (Ok(Value::Symbols(got)), None) => replay.mark(spelled, Some(difference(wanted, got))),
        (Ok(Value::Refusal(_)), None) => replay.mark(spelled, Some(REFUSES)),
        (Ok(_), _) => replay.mark(spelled, Some(WRONG_KIND)),
    }
    replay
}

/// The walk, and how many bits it has followed. `None` if the calls do not show one walk.
fn beside_the_bits(case: &Decoding, calls: &[Call]) -> Option<(Replay, usize)> {
    let visits = visits(&case.tree, calls)?;
    let root = &*case.tree;
    let (mut replay, mut here, mut followed) = (Replay::default(), root, 0);
    for visit in &visits {
        if is_leaf(visit.node) {
            replay.step(visit.describe(), String::new());
            if visit.asked_leaf_for_side {
                replay.mark("a leaf has no branches".to_owned(), Some(PAST_A_LEAF));
            }
            continue;
        }
        let bit = case.bits.get(followed).filter(|_| visit.went.is_some());
        let beside = bit.map(|bit| format!("bit {} is {bit}", followed + 1));
        replay.step(visit.describe(), beside.unwrap_or_default());
        if !is_same(visit.node, here) {
            if is_same(here, root) {
                replay.mark("a code starts at the root".to_owned(), Some(NO_RESTART))
            } else {
                replay.mark(
                    format!("the walk was at {}", text::name(here)),
                    Some(LOSES_PLACE),
                )
            }
        }
        let Some((went, side)) = visit.went else {
            continue;
        };
        match bit {
            Some(&bit) if bit == went => {}
            Some(&bit) => replay.mark(format!("{bit} leads {}", text::side(bit)), Some(WRONG_TURN)),
            None => replay.mark("no bit was left".to_owned(), Some(WRONG_TURN)),
        }
        here = if is_leaf(side) { root } else { side };
        followed += 1;
    }
    // A right answer may go through the whole tree, whatever the bits, to make a table of it.
    let is_reached = |symbol| {
        visits
            .iter()
            .any(|visit| symbols(visit.node) == std::slice::from_ref(symbol))
    };
    let explores = symbols(root).iter().all(is_reached);
    let is_unclear = |visit: &Visit| !is_leaf(visit.node) && visit.went.is_none();
    let jumps_between_leaves = visits
        .windows(2)
        .any(|two| is_leaf(two[0].node) && is_leaf(two[1].node));
    let is_a_walk =
        !(jumps_between_leaves || visits.iter().any(is_unclear) || explores && replay.is_marked());
    is_a_walk.then_some((replay, followed))
}

/// `None` if nothing was seen, or if leaves were read unseen: two codes would then look like one.
fn visits<'t>(tree: &'t Tree<Word>, calls: &[Call]) -> Option<Vec<Visit<'t>>> {
    let plainly = |call: &Call| match call {
        Call::Search(node) => is_leaf(node).then(|| Call::Symbol(node.clone())),
        other => Some(other.clone()),
    };
    let calls: Vec<Call> = calls.iter().filter_map(plainly).collect();
    let (_, but_the_last) = calls.split_last()?;
    let passes_a_leaf =
        (but_the_last.iter()).any(|call| matches!(call, Call::Side(node) if is_leaf(node)));
    let shows_leaves =
        (calls.iter()).any(|call| matches!(call, Call::Symbol(_) | Call::PastLeaf(_)));
    (shows_leaves || !passes_a_leaf).then(|| walk::visits(tree, &calls))
}

fn by_result(case: &Decoding, wanted: &[Word], got: &[Word]) -> Replay {
    let codes = oracle::codes(&case.tree);
    let mut replay = Replay::inferred();
    for index in 0..wanted.len().max(got.len()) {
        let given = got.get(index).map_or("nothing", |symbol| symbol);
        let why = match codes
            .iter()
            .find(|(symbol, _)| Some(*symbol) == wanted.get(index))
        {
            Some((symbol, code)) => {
                replay.step(
                    format!("for {}, gave {given}", text::bits(code)),
                    String::new(),
                );
                format!("that leads to {symbol}")
            }
            None => {
                replay.step(format!("gave {given}"), String::new());
                "no bit was left".to_owned()
            }
        };
        if got.get(index) != wanted.get(index) {
            replay.mark(why, Some(difference(wanted, got)));
        }
    }
    replay
}

pub fn difference(wanted: &[Word], got: &[Word]) -> Cause {
    match got.len().cmp(&wanted.len()) {
        std::cmp::Ordering::Less => LOSES_SYMBOLS,
        std::cmp::Ordering::Equal => WRONG_SYMBOLS,
        std::cmp::Ordering::Greater => EXTRA_SYMBOLS,
    }
}

const NO_RESTART: Cause = Cause::new(
    "no-restart",
    "The walk does not start from the root here. Every code is a way down from the root, so the \
     whole tree has to stay at hand.",
);
const LOSES_PLACE: Cause = Cause::new(
    "loses-its-place",
    "The walk does not go on from where the last bit led. Until it reaches a leaf, each bit \
     chooses a side of the branch that the one before chose.",
);
const WRONG_TURN: Cause = Cause::new(
    "wrong-turn",
    "The walk does not follow the bits here. Each bit is used once, in order, for one step down: 0 \
     to the left and 1 to the right.",
);
const BITS_LEFT: Cause = Cause::new(
    "leaves-bits-unused",
    "The walk ends before the bits do. Each bit is one step down from a branch. A leaf uses none: \
     it gives its symbol, and the walk goes on from the root.",
);
const REFUSES: Cause = Cause::new(
    "refuses-a-message",
    "You signal an error for bits that are whole codes. There is nothing wrong with them if the \
     last one ends at a leaf.",
);
const LOSES_SYMBOLS: Cause = Cause::new(
    "loses-symbols",
    "The result has fewer symbols than the bits have codes. Each leaf that is reached adds its \
     symbol to the message.",
);
const EXTRA_SYMBOLS: Cause = Cause::new(
    "extra-symbols",
    "The result has more symbols than the bits have codes. A symbol is added only on reaching a \
     leaf, and only once.",
);
const WRONG_SYMBOLS: Cause = Cause::new(
    "wrong-symbols",
    "The result has a symbol for each code, but not those of the leaves that the codes lead to, \
     in their order.",
);
