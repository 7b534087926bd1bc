//! Tells an answer that is slow from one that never ends.
//!
//! Both have to be stopped on some input. But as that input is built up from its first symbols, a
//! slow answer takes longer and longer, while an endless loop goes from no time at all to for ever.

use std::iter::successors;

use super::{Case, Trial, to_questions};
use crate::Result;
use crate::answer::{Answer, Stage, Timeout};

/// Each size adds a twelfth, so exponential work grows under tenfold, which the timeout allows.
const GROWTH_DIVISOR: usize = 12;
/// Ends the series of sizes, which is otherwise endless.
const SIZE_LIMIT: usize = 2000;

/// What a failure turns out to be.
pub enum Finding<C> {
    /// The answer is only slow. This sentence tells the learner how we know.
    OnlySlow(String),
    /// The same failure, or one on a smaller input.
    Faulty(Trial<C>),
}

/// Returns a sentence for the learner if the answer has used up the time for trying all inputs.
pub fn out_of_time(answer: &Answer) -> Option<String> {
    let seconds = answer.time_used.get().as_secs();
    (!answer.has_time_for(Stage::AllInputs)).then(|| {
        format!(
            "After {seconds} s, the grader tried only small ones. A longer --deadline leaves out \
             fewer."
        )
    })
}

/// If `failure` hit a limit, times the answer on ever larger parts of its input.
pub fn slow_or_faulty<C: Case>(answer: &Answer, failure: Trial<C>) -> Result<Finding<C>> {
    if !failure.hit_limit() {
        return Ok(Finding::Faulty(failure));
    }
    let sizes = successors(Some(2), |size| Some(size + (size / GROWTH_DIVISOR).max(1)));
    let (sizes, cases): (Vec<usize>, Vec<C>) = (sizes.take_while(|&size| size < SIZE_LIMIT))
        .filter_map(|size| Some((size, failure.case.cut_to(size)?)))
        .unzip();
    let questions = to_questions(&cases);
    let mut batch = answer.batch(&questions);
    for (size, case) in sizes.iter().zip(&cases) {
        let trial = Trial::next(case, &mut batch, Timeout::Diagnosis)?;
        if trial.hit_limit() {
            break;
        }
        if !trial.is_right() {
            return Ok(Finding::Faulty(trial));
        }
        if batch.latest_time >= answer.settings.deadline / 10 {
            return Ok(Finding::OnlySlow(format!(
                "One input had to be stopped, and the same input cut down to about {size} \
                 symbols already took {:.1} s. After that, the grader tried only small ones.",
                batch.latest_time.as_secs_f64()
            )));
        }
    }
    Ok(Finding::Faulty(failure))
}
