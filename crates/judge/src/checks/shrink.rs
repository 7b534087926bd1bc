//! Searches for a smaller input on which a wrong answer still fails, so that the report is easier
//! to follow.

use std::ops::Range;

use super::{Case, CaseResult, to_function_call_requests};
use crate::Result;
use crate::answer::{Answer, Budget, Timeout, Work};
use crate::wire::MOST_SYMBOLS_PRINTED;

/// The most work that the search for a smaller failing input may do.
const BUDGET: Work = Work {
    children: 24,
    slow_runs: 4,
    symbols: 60_000,
};
/// The most candidate inputs that are sent to one child process during the search for a smaller
/// input on which an answer fails.
const CASES_PER_CHILD: usize = 64;

/// Searches for the smallest test input on which the learner's answer fails in the same way as in
/// `original`, and returns the result for that input. The search ends when no simpler input fails
/// or its limit on work is reached.
pub fn find_smallest_failing_input<C: Case>(
    answer: &Answer,
    original: CaseResult<C>,
) -> Result<CaseResult<C>> {
    let budget = Budget::new(answer, BUDGET);
    let mut smallest = None;
    while let Some(next) =
        find_simpler_failing_input(answer, smallest.as_ref().unwrap_or(&original), budget)?
    {
        smallest = Some(next);
    }
    // A simpler case ran with a short timeout and after other inputs, and a large original case ran
    // without its printing. In both situations the case is run again alone before it is reported.
    let lacks_output = original
        .case
        .to_function_call_request()
        .input_alphabet_size()
        > MOST_SYMBOLS_PRINTED
        && !original.exceeded_resource_limit();
    let smallest = smallest.as_ref().or(lacks_output.then_some(&original));
    let alone = smallest
        .map(|smallest| CaseResult::run_case_after_earlier_cases(&[], &smallest.case, answer));
    let confirmed = alone.transpose()?.filter(|trial| !trial.is_right());
    Ok(confirmed.unwrap_or(original))
}

/// Returns the result for the first simpler version of the `current` case that fails in the same
/// way, or `None` if no such version is found within the `budget`.
fn find_simpler_failing_input<C: Case>(
    answer: &Answer,
    current: &CaseResult<C>,
    budget: Budget,
) -> Result<Option<CaseResult<C>>> {
    let mut candidates = current.case.simpler_cases().peekable();
    while candidates.peek().is_some() && budget.allows_another_child_process() {
        let cases: Vec<C> = candidates.by_ref().take(CASES_PER_CHILD).collect();
        let questions = to_function_call_requests(&cases);
        let mut batch = answer.prepare_to_run_inputs(&questions);
        for case in cases
            .iter()
            .take_while(|_| budget.allows_another_test_input())
        {
            let trial = CaseResult::run_and_judge_next_case(case, &mut batch, Timeout::Experiment)?;
            if trial.failed_check == current.failed_check
                && trial.exceeded_resource_limit() == current.exceeded_resource_limit()
            {
                return Ok(Some(trial));
            }
        }
    }
    Ok(None)
}

/// Returns the index ranges to try removing from a list of `len` items: each half, then each
/// quarter, and so on down to single items.
pub fn ranges_to_remove_when_shrinking(len: usize) -> impl Iterator<Item = Range<usize>> {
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

/// Returns shorter copies of `items`, for the search for a smaller failing input. Each copy lacks a
/// half, a quarter or a smaller part, as [`ranges_to_remove_when_shrinking`] lists them.
pub fn copies_with_one_range_removed<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    ranges_to_remove_when_shrinking(items.len())
        .map(|cut| [&items[..cut.start], &items[cut.end..]].concat())
}
