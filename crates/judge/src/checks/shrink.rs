//! Looks for a smaller input that still fails.

use std::ops::Range;

use super::{Case, Trial, to_questions};
use crate::Result;
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::wire::MOST_PRINTED;

const BUDGET: Work = Work {
    children: 24,
    slow_runs: 4,
    symbols: 60_000,
};
const CASES_PER_CHILD: usize = 64;

/// The smallest input found within the budget that fails in the same way as `original`.
pub fn smallest<C: Case>(answer: &Answer, original: Trial<C>) -> Result<Trial<C>> {
    let budget = Budget::new(answer, BUDGET);
    let mut smallest = None;
    while let Some(next) = shrink_once(answer, smallest.as_ref().unwrap_or(&original), budget)? {
        smallest = Some(next);
    }
    // Confirm it alone: a simpler case ran with a short timeout and after other inputs, and a large
    // original ran without its printing.
    let lacks_output = original.case.question().size() > MOST_PRINTED && !original.hit_limit();
    let smallest = smallest.as_ref().or(lacks_output.then_some(&original));
    let alone = smallest.map(|smallest| Trial::after(&[], &smallest.case, answer));
    let confirmed = alone.transpose()?.filter(|trial| !trial.is_right());
    Ok(confirmed.unwrap_or(original))
}

fn shrink_once<C: Case>(
    answer: &Answer,
    current: &Trial<C>,
    budget: Budget,
) -> Result<Option<Trial<C>>> {
    let mut candidates = current.case.simpler_cases().peekable();
    while candidates.peek().is_some() && budget.allows_child() {
        let cases: Vec<C> = candidates.by_ref().take(CASES_PER_CHILD).collect();
        let questions = to_questions(&cases);
        let mut batch = answer.batch(&questions);
        for case in cases.iter().take_while(|_| budget.allows_input()) {
            let trial = Trial::next(case, &mut batch, Timeout::Experiment)?;
            if trial.failed_check == current.failed_check
                && trial.hit_limit() == current.hit_limit()
            {
                return Ok(Some(trial));
            }
        }
    }
    Ok(None)
}

/// The ranges to try removing: each half, then each quarter, and so on to single items.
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

pub fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    cuts(items.len()).map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
}
