//! Tells whether a failure comes from its input, from state left by earlier inputs, or from chance.

use super::{Case, Trial, shrink};
use crate::Result;
use crate::answer::{Answer, Stage};
use crate::cause::Cause;

/// An answer that fails half the time is then taken to keep state about once in 4,000 times.
const REPEATS: usize = 6;
/// Each try with fewer earlier inputs starts a child.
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

/// A cause if the failure depends on chance, or on the `earlier` inputs.
pub fn diagnose<C: Case>(
    answer: &Answer,
    earlier: &[C],
    failure: &Trial<C>,
) -> Result<Option<Cause>> {
    let fails_after = |earlier: &[C]| Ok(!Trial::after(earlier, &failure.case, answer)?.is_right());
    // An input that reached a limit would be slow to repeat.
    if earlier.is_empty() || failure.hit_limit() || fails_after(&[])? {
        return Ok(None);
    }
    let triggers = find_triggers(answer, earlier, &fails_after)?;
    for _ in (0..REPEATS).take_while(|_| answer.has_time_for(Stage::Explanation)) {
        if fails_after(&[])? || !fails_after(&triggers)? {
            return Ok(Some(UNSTEADY));
        }
    }
    let history = match &triggers[..] {
        [one] => one.subject(failure.traits.notation),
        many => format!("{} other inputs", many.len()),
    };
    let finding = format!(
        "Your answer is right when this input is run alone, but wrong when it \
        is run after {history}."
    );
    Ok(Some(KEEPS_STATE.with_finding(finding)))
}

/// Shrinks the inputs that have to run first for the failure to appear.
fn find_triggers<C: Case>(
    answer: &Answer,
    earlier: &[C],
    fails_after: &dyn Fn(&[C]) -> Result<bool>,
) -> Result<Vec<C>> {
    let (mut history, mut tries) = (earlier.to_vec(), MOST_TRIES);
    loop {
        let mut shorter = None;
        let candidates = shrink::shorter(&history).take(tries);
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
