//! Tells an answer that is slow from one that never ends.
//!
//! Both have to be stopped on some input. But as that input is built up from its first symbols, a
//! slow answer takes longer and longer, while an endless loop goes from no time at all to for ever.

use std::iter::successors;

use super::{Case, Trial, to_questions};
use crate::Result;
use crate::answer::{Answer, Stage, Timeout};

/// Returns a sentence for the learner if the answer has used up the time for trying all inputs.
pub fn in_total(answer: &Answer) -> Option<String> {
    let seconds = answer.time_used.get().as_secs();
    (!answer.has_time_for(Stage::AllInputs)).then(|| {
        format!(
            "After {seconds} s, the grader tried only small ones. A longer --deadline leaves out \
             fewer."
        )
    })
}

/// Returns a sentence for the learner if slowness explains the `failure`. Otherwise returns the
/// failure, or one on a smaller input.
pub fn excuse<C: Case>(
    answer: &Answer,
    failure: Trial<C>,
) -> Result<std::result::Result<String, Trial<C>>> {
    if !failure.hit_limit() {
        return Ok(Err(failure));
    }
    // The steps are so small that exponential work grows less than tenfold, which the timeout allows.
    let sizes = successors(Some(2), |size| Some(size + (size / 12).max(1)));
    let (sizes, cases): (Vec<usize>, Vec<C>) = (sizes.take_while(|&size| size < 2000))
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
            return Ok(Err(trial));
        }
        if batch.latest_time >= answer.settings.deadline / 10 {
            return Ok(Ok(format!(
                "One input had to be stopped, and the same input cut down to about {size} \
                 symbols already took {:.1} s. After that, the grader tried only small ones.",
                batch.latest_time.as_secs_f64()
            )));
        }
    }
    Ok(Err(failure))
}
