//! Making a failing input as small as it will go.

use std::ops::Range;

use super::{Case, Trial, questions};
use crate::Result;
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::wire::MOST_SYMBOLS_PRINTED;

const BUDGET: Work = Work {
    children: 24,
    slow_runs: 4,
    symbols: 60_000,
};
/// The number of simpler cases that one child is given.
const BATCH: usize = 64;

/// Takes simpler and simpler cases for as long as they fail the same check and the budget lasts.
pub fn shrink<C: Case>(answer: &Answer, original: Trial<C>) -> Result<Trial<C>> {
    let budget = Budget::new(answer, BUDGET);
    let mut smallest = None;
    while let Some(next) = step(answer, smallest.as_ref().unwrap_or(&original), budget)? {
        smallest = Some(next);
    }
    // A simpler case ran with a short timeout and after other inputs, and a large case ran without
    // its printing. Either is run again on its own before it is reported.
    let lacks_output =
        original.case.question().size() > MOST_SYMBOLS_PRINTED && !original.is_slow();
    let smallest = smallest.as_ref().or(lacks_output.then_some(&original));
    let alone = smallest.map(|smallest| Trial::after(&[], &smallest.case, answer));
    let confirmed = alone.transpose()?.filter(|trial| !trial.is_right());
    Ok(confirmed.unwrap_or(original))
}

fn step<C: Case>(answer: &Answer, current: &Trial<C>, budget: Budget) -> Result<Option<Trial<C>>> {
    let mut candidates = current.case.simpler().peekable();
    while candidates.peek().is_some() && budget.allows_a_child() {
        let cases: Vec<C> = candidates.by_ref().take(BATCH).collect();
        let questions = questions(&cases);
        let mut batch = answer.batch(&questions);
        for case in cases.iter().take_while(|_| budget.allows_a_question()) {
            let trial = Trial::next(case, &mut batch, Timeout::Experiment)?;
            if trial.failed_check == current.failed_check && trial.is_slow() == current.is_slow() {
                return Ok(Some(trial));
            }
        }
    }
    Ok(None)
}

/// Ranges to cut out of a list of `len` things: halves, then quarters, down to single things.
pub fn cuts(len: usize) -> impl Iterator<Item = Range<usize>> {
    let (mut cuts, mut size) = (Vec::new(), len / 2);
    while size > 0 {
        cuts.extend(
            (0..len)
                .step_by(size)
                .map(|start| start..len.min(start + size)),
        );
        size /= 2;
    }
    cuts.into_iter()
}

/// `items` with each of the [`cuts`] made in turn.
pub fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    cuts(items.len()).map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
}
