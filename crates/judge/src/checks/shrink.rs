//! Making a failing input as small as it will go.

use std::ops::Range;

use super::{Case, Trial, questions};
use crate::Result;
use crate::answer::{Answer, Timeout};

// The budget is in tries, not seconds, so that the same answer always gets the same report.
const MOST_TRIES: usize = 4000;
const MOST_SLOW_TRIES: usize = 10;
const BATCH: usize = 64;

struct Budget {
    tries: usize,
    slow_tries: usize,
}

/// Takes simpler and simpler cases for as long as they fail the same check.
pub fn shrink<C: Case>(answer: &Answer, original: Trial<C>) -> Result<Trial<C>> {
    let mut budget = Budget {
        tries: MOST_TRIES,
        slow_tries: MOST_SLOW_TRIES,
    };
    let mut smallest = None;
    while let Some(next) = step(answer, smallest.as_ref().unwrap_or(&original), &mut budget)? {
        smallest = Some(next);
    }
    // It ran with a short timeout and after other inputs, so run it again alone before reporting it.
    let alone = smallest.map(|smallest| Trial::after(&[], &smallest.case, answer));
    let confirmed = alone.transpose()?.filter(|trial| !trial.is_right());
    Ok(confirmed.unwrap_or(original))
}

fn step<C: Case>(
    answer: &Answer,
    current: &Trial<C>,
    budget: &mut Budget,
) -> Result<Option<Trial<C>>> {
    let mut candidates = current.case.simpler().peekable();
    while candidates.peek().is_some() {
        let cases: Vec<C> = candidates.by_ref().take(BATCH).collect();
        let questions = questions(&cases);
        let mut batch = answer.batch(&questions);
        for case in &cases {
            if budget.tries == 0 || budget.slow_tries == 0 {
                return Ok(None);
            }
            budget.tries -= 1;
            let trial = Trial::next(case, &mut batch, Timeout::Shrink)?;
            budget.slow_tries -= usize::from(trial.is_slow());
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
