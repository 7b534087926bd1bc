//! From the first wrong reply to a report: the main fault, its smallest input, a replay, the cause.

use super::replay::Replay;
use super::{Case, Evidence, Trial, history, shrink};
use crate::answer::{Answer, QuestionBatch, Timeout};
use crate::cause::Cause;
use crate::question::RunFailure;
use crate::report::EDGE_CASE;
use crate::text;
use crate::{Check, Report, Result, Verdict};

/// Each stop costs a wait, so the survey ends after this many.
const MOST_STOPS: usize = 3;
/// A case's neighbours are much like it, and would only have to be stopped too.
const SKIPPED_AFTER_A_STOP: usize = 10;

const UNFINISHED: Cause = Cause::new(
    "unfinished",
    "Part of the answer is written, but this input needs the part that is not.",
);

/// `passed` are the trials of the first `cases`, and the batch is just after `first`.
pub fn failure<C: Case>(
    answer: &Answer,
    batch: &mut QuestionBatch,
    cases: &[C],
    passed: Vec<Trial<C>>,
    first: Trial<C>,
) -> Result<Report> {
    if let Err(RunFailure::Unjudgeable(_)) = first.reply {
        let details = Some(first.failure_text());
        return Ok(Report {
            details,
            ..Report::bare(Verdict::Error)
        });
    }
    let (earlier, later) = (&cases[..passed.len()], &cases[passed.len() + 1..]);
    if let Some(cause) = history::cause(answer, earlier, &first)? {
        let replay = first.case.replay(&first.reply, None, first.notation);
        return Ok(report(&first, &replay, vec![cause]));
    }

    let (surveyed, unasked) = survey(batch, later)?;
    let mut trials = passed;
    trials.push(first.clone());
    trials.extend(surveyed);
    if trials.iter().all(is_unwritten) {
        return Ok(Report::bare(Verdict::Todo));
    }

    let main = main_fault(&trials, &first).cloned();
    let lesser = main.is_some().then(|| first.headline());
    if main.is_some() {
        trials.retain(|trial| trial.failed_check != first.failed_check);
    }
    let smallest = shrink::shrink(answer, main.unwrap_or(first))?;
    let replay = replay(answer, &smallest)?;
    let evidence = Evidence::new(answer, &smallest, &trials, &unasked);
    let cause = (is_unwritten(&smallest).then_some(UNFINISHED))
        .or_else(|| C::misconception(&evidence))
        .or_else(|| C::boundary(&evidence))
        .or_else(|| replay.cause());
    let causes = [
        cause,
        C::faulty_part(&evidence),
        of_run_failure(answer, &smallest),
    ]
    .into_iter();
    let mut report = report(&smallest, &replay, causes.flatten().collect());
    (report.notes)
        .extend(lesser.map(|headline| format!("A smaller input goes wrong too. {headline}")));
    Ok(report)
}

/// An edge case is small already, and its sentence says all that is wrong.
pub fn edge<C: Case>(answer: &Answer, trial: &Trial<C>) -> Result<Report> {
    let cause = Cause::new(
        EDGE_CASE,
        "The book does not specify this case. Only --strict requires it.",
    );
    Ok(report(trial, &replay(answer, trial)?, vec![cause]))
}

/// Goes on with the batch, to see how far the fault reaches. Also gives the cases that were
/// stopped or left out, of which nothing is known.
fn survey<C: Case>(batch: &mut QuestionBatch, mut cases: &[C]) -> Result<(Vec<Trial<C>>, Vec<C>)> {
    let (mut trials, mut unasked, mut stops) = (Vec::new(), Vec::new(), 0);
    while let Some((case, rest)) = cases.split_first().filter(|_| stops < MOST_STOPS) {
        let trial = Trial::next(case, batch, Timeout::Survey)?;
        cases = rest;
        if trial.stop().is_none() {
            trials.push(trial);
            continue;
        }
        stops += 1;
        let skipped;
        (skipped, cases) = rest.split_at(SKIPPED_AFTER_A_STOP.min(rest.len()));
        batch.skip(skipped.len());
        unasked.extend([case].into_iter().chain(skipped).cloned());
    }
    unasked.extend_from_slice(cases);
    Ok((trials, unasked))
}

/// The earliest failure of a check that fails far more often than the one that failed `first`.
fn main_fault<'t, C: Case>(trials: &'t [Trial<C>], first: &Trial<C>) -> Option<&'t Trial<C>> {
    let failures = || {
        let is_judged = |trial: &&Trial<C>| !matches!(trial.reply, Err(RunFailure::Unjudgeable(_)));
        (trials.iter().filter(is_judged)).filter(|trial| !trial.is_right())
    };
    let failures_of = |check| failures().filter(move |trial| trial.failed_check == Some(check));
    let commonest = (C::CHECKS.iter().chain([&super::RETURNS]))
        .max_by_key(|check| failures_of(**check).count())?;
    let first = first.failed_check?;
    let is_another_fault = !(C::ALIKE.contains(&first) && C::ALIKE.contains(commonest));
    let is_far_commoner = failures_of(commonest).count() > 3 * failures_of(first).count();
    failures_of(commonest)
        .next()
        .filter(|_| is_another_fault && is_far_commoner)
}

fn replay<C: Case>(answer: &Answer, trial: &Trial<C>) -> Result<Replay> {
    let calls = if C::IS_WATCHED {
        answer.watch(trial.case.question(), &trial.reply)?
    } else {
        None
    };
    Ok(trial
        .case
        .replay(&trial.reply, calls.as_deref(), trial.notation))
}

fn of_run_failure<C: Case>(answer: &Answer, trial: &Trial<C>) -> Option<Cause> {
    match trial.reply.as_ref().err()? {
        RunFailure::Stopped(stop) => Some(Cause::of_stop(*stop)),
        failure => answer.program.cause_of(failure),
    }
}

fn is_unwritten<C>(trial: &Trial<C>) -> bool {
    matches!(trial.reply, Err(RunFailure::Unwritten(_)))
}

fn report<C: Case>(trial: &Trial<C>, replay: &Replay, causes: Vec<Cause>) -> Report {
    let mut check = Check::failed(trial.failed_check.unwrap_or_default(), trial.failure_text());
    check.input = Some(trial.case.input());
    check.output = text::excerpt(&trial.printed.text(), 20);
    check.steps = replay.lines();
    if !check.steps.is_empty() {
        let steps = text::indent(&check.steps.join("\n"));
        check.message += &format!("\n\n{}\n{steps}", replay.heading());
    }
    for cause in causes {
        cause.add_to(&mut check);
    }
    let mut report = Report::bare(Verdict::Fail);
    report.add(check);
    report.stopped = trial.stop().is_some();
    report
}
