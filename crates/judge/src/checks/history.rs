//! Finds out whether a failure comes from the input itself, from state that earlier inputs left
//! behind, or from chance.

use super::{Case, CaseResult, shrink};
use crate::Result;
use crate::answer::{Answer, Stage};
use crate::cause::Cause;

/// How many times a failing input is run both alone and after the earlier inputs. With this many
/// repeats, an answer that fails at random half the time is mistaken for one that keeps state about
/// once in 4,000 times.
const REPEATS: usize = 6;
/// The most attempts to reproduce a failure with fewer earlier inputs. Each attempt starts a child
/// process.
const MOST_TRIES: usize = 16;

const UNSTEADY: Cause = Cause::new(
    "unsteady",
    "The same input came out right in some runs and wrong in others.",
    "Look for something that changes from run to run, such as the order of a hash table.",
);
const KEEPS_STATE: Cause = Cause::new(
    "keeps-state",
    "",
    "The result must depend only on the arguments, and not on state that is kept between calls.",
);

/// Returns a cause if the `failure` depends on chance, or on state that the `earlier` inputs left
/// behind. Returns `None` if the input also fails alone in a new child process, or if it reached a
/// limit and would be slow to repeat.
pub fn diagnose_stateful_or_random_failure<C: Case>(
    answer: &Answer,
    earlier: &[C],
    failure: &CaseResult<C>,
) -> Result<Option<Cause>> {
    let fails_after = |earlier: &[C]| {
        Ok(!CaseResult::run_case_after_earlier_cases(earlier, &failure.case, answer)?.is_right())
    };
    if earlier.is_empty() || failure.exceeded_resource_limit() || fails_after(&[])? {
        return Ok(None);
    }
    let triggers = minimize_preceding_inputs(answer, earlier, &fails_after)?;
    for _ in (0..REPEATS).take_while(|_| answer.has_time_for(Stage::Explanation)) {
        if fails_after(&[])? || !fails_after(&triggers)? {
            return Ok(Some(UNSTEADY));
        }
    }
    let history = match &triggers[..] {
        [one] => one.describe_input_for_sentence(failure.traits.notation),
        many => format!("{} other inputs", many.len()),
    };
    let finding = format!(
        "Your answer is right when this input is run alone, but wrong when it \
        is run after {history}."
    );
    Ok(Some(KEEPS_STATE.with_observed_behaviour(finding)))
}

/// Shortens the list of `earlier` test inputs that have to run first for a later input to fail.
/// `fails_after` tests a shorter list, at most `MOST_TRIES` times. Returns the inputs that remain.
fn minimize_preceding_inputs<C: Case>(
    answer: &Answer,
    earlier: &[C],
    fails_after: &dyn Fn(&[C]) -> Result<bool>,
) -> Result<Vec<C>> {
    let (mut history, mut tries) = (earlier.to_vec(), MOST_TRIES);
    loop {
        let mut shorter = None;
        let candidates = shrink::copies_with_one_range_removed(&history).take(tries);
        for candidate in candidates.take_while(|_| answer.has_time_for(Stage::AllInputs)) {
            tries -= 1;
            if fails_after(&candidate)? {
                shorter = Some(candidate);
                break;
            }
        }
        match shorter {
            Some(shorter) => history = shorter,
            None => return Ok(history),
        }
    }
}
