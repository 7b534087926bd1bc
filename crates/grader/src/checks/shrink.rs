//! Making a failing input as small as it will go.

use std::ops::Range;

use super::{Case, Failure, stop_of};
use crate::Result;
use crate::answer::{Answer, Patience};
use crate::process::Stop;
use crate::question::Question;

// The budget is in tries, not seconds, so that the same answer always gets the same report.
const MOST_TRIES: usize = 4000;
const MOST_SLOW_TRIES: usize = 10;
const BATCH: usize = 64;

struct Budget {
    tries: usize,
    slow_tries: usize,
}

/// Takes simpler and simpler cases for as long as they fail the same check.
pub fn shrink<C: Case>(answer: &Answer, original: Failure<C>) -> Result<Failure<C>> {
    let mut budget = Budget {
        tries: MOST_TRIES,
        slow_tries: MOST_SLOW_TRIES,
    };
    let mut smallest = None;
    while let Some(next) = step(answer, smallest.as_ref().unwrap_or(&original), &mut budget)? {
        smallest = Some(next);
    }
    match smallest {
        // It was stopped in haste, so it gets a fairer chance before it is blamed.
        Some(failure) if is_slow(&failure) => {
            let question = [failure.case.question()];
            let response = answer.interview(&question).next(Patience::Brief)?;
            Ok(Failure::of(&failure.case, response).unwrap_or(original))
        }
        smallest => Ok(smallest.unwrap_or(original)),
    }
}

fn step<C: Case>(
    answer: &Answer,
    current: &Failure<C>,
    budget: &mut Budget,
) -> Result<Option<Failure<C>>> {
    let mut candidates = current.case.simpler().peekable();
    while candidates.peek().is_some() {
        let batch: Vec<C> = candidates.by_ref().take(BATCH).collect();
        let questions: Vec<Question> = batch.iter().map(C::question).collect();
        let mut interview = answer.interview(&questions);
        for case in &batch {
            if budget.tries == 0 || budget.slow_tries == 0 {
                return Ok(None);
            }
            budget.tries -= 1;
            let Some(failure) = Failure::of(case, interview.next(Patience::Hasty)?) else {
                continue;
            };
            budget.slow_tries -= usize::from(is_slow(&failure));
            if failure.fault.check == current.fault.check && is_slow(&failure) == is_slow(current) {
                return Ok(Some(failure));
            }
        }
    }
    Ok(None)
}

fn is_slow<C>(failure: &Failure<C>) -> bool {
    stop_of(&failure.reply).is_some_and(Stop::is_slow)
}

/// Stretches to cut out of a list of `len` things: halves, then quarters, down to single things.
pub fn cuts(len: usize) -> impl Iterator<Item = Range<usize>> {
    let sizes = std::iter::successors(Some(len / 2), |size| Some(size / 2));
    sizes.take_while(|&size| size > 0).flat_map(move |size| {
        (0..len)
            .step_by(size)
            .map(move |start| start..len.min(start + size))
    })
}

/// `items` with each of the [`cuts`] made in turn.
pub fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    cuts(items.len()).map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
}
