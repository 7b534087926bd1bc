//! Explains a failure: picks the main fault, shrinks its input, traces it and finds the cause.

use super::trace::Trace;
use super::{Case, Evidence, Trial, history, shrink, to_questions};
use crate::answer::{Answer, Stage, Timeout};
use crate::cause::{Cause, failed_check};
use crate::question::RunFailure;
use crate::report::EDGE_CASE;
use crate::{Check, Judged, Report, Result, Verdict, text};

/// [`survey`] ends once the answer has been stopped this often: each time means a wait.
const MOST_STOPS: usize = 3;
/// Neighbouring cases are similar, so they would probably be stopped too.
const SKIPPED_AFTER_A_STOP: usize = 10;

const PRINTED_LINES: usize = 20;

const NOTHING_RECORDED: &str = "Your code's lines are not shown, because the grader could not \
    record them without changing what it does. Print values of your own to see them here.";

const UNFINISHED: Cause = Cause::named("unfinished");
const CRASH_IN_GIVEN: Cause = Cause::new(
    "crash-in-given",
    "",
    "Compare your copy with the book's version.",
);

/// `first` is the first wrong reply, and `later` has the cases that have not run.
pub fn failed_case<C: Case>(passed: Vec<Trial<C>>, first: Trial<C>, later: &[C]) -> Judged {
    if let Err(RunFailure::Unjudgeable(_)) = first.reply {
        let mut report = Report::from_verdict(Verdict::Error);
        report.details = Some(first.headline());
        return report.into();
    }
    let later = later.to_vec();
    Judged::failure(report_on(&first, None, None), move |answer| {
        explain_failure(answer, passed, first, &later)
    })
}

/// The verdict under `--strict`. An edge case is small and simple, so it is only traced.
pub fn failed_edge_case<C: Case>(mut trial: Trial<C>) -> Judged {
    let lesson = "The book does not specify this case. Only --strict requires it.";
    let cause = Some(Cause::new(EDGE_CASE, "", lesson));
    Judged::failure(report_on(&trial, None, cause.clone()), move |answer| {
        let trace = trace_of(answer, &mut trial)?;
        Ok(report_on(&trial, trace.as_ref(), cause))
    })
}

fn explain_failure<C: Case>(
    answer: &Answer,
    passed: Vec<Trial<C>>,
    first: Trial<C>,
    later: &[C],
) -> Result<Report> {
    (answer.progress).begin("your answer failed on one input, so others are being tried");
    let earlier: Vec<C> = passed.iter().map(|trial| trial.case.clone()).collect();
    if let Some(cause) = history::diagnose(answer, &earlier, &first)? {
        return Ok(report_on(&first, None, Some(cause)));
    }

    let (surveyed, unasked) = survey(answer, &first, later)?;
    let mut trials = passed;
    trials.push(first.clone());
    trials.extend(surveyed);
    if trials.iter().all(is_unwritten) {
        return Ok(Report::from_verdict(Verdict::Todo));
    }

    if let Some(report) = half_written(answer, &trials, &unasked)? {
        return Ok(report);
    }

    let commoner = commoner_failure(&trials, &first).cloned();
    let minor_headline = commoner.is_some().then(|| first.headline());
    if commoner.is_some() {
        trials.retain(|trial| trial.failed_check != first.failed_check);
    }
    (answer.progress).begin("looking for the smallest input on which your answer fails");
    let mut smallest = shrink::smallest(answer, commoner.unwrap_or(first))?;
    answer
        .progress
        .begin("looking for the cause of the failure");
    let trace = trace_of(answer, &mut smallest)?;
    let evidence = Evidence::new(answer, &smallest, &trials, &unasked);
    let mut report = report_on(
        &smallest,
        trace.as_ref(),
        find_cause(answer, &evidence, trace.as_ref()),
    );
    let note = |headline| format!("A smaller input fails in another way. {headline}");
    report.notes.extend(minor_headline.map(note));
    Ok(report)
}

/// If only one of two functions is written, grades it and says that the other is missing.
fn half_written<C: Case>(
    answer: &Answer,
    trials: &[Trial<C>],
    unasked: &[C],
) -> Result<Option<Report>> {
    let is_missing = |function| {
        trials
            .iter()
            .all(|trial| trial.case.function() != function || is_unwritten(trial))
    };
    let Some(missing) = trials
        .iter()
        .find(|trial| is_unwritten(trial) && is_missing(trial.case.function()))
    else {
        return Ok(None);
    };
    let Some(function) = missing.case.function() else {
        return Ok(None);
    };
    let written: Vec<_> = (trials.iter().map(|trial| &trial.case))
        .chain(unasked)
        .filter(|case| case.function() != Some(function))
        .cloned()
        .collect();
    let mut half = super::grade_cases(answer, &written, &[])?.explain_with(answer)?;
    if half.verdict != Verdict::Pass {
        half.notes.push(format!("{function} is not written yet."));
        return Ok(Some(half));
    }
    let Some(other) = written[0].function() else {
        return Ok(None);
    };
    let finding = format!("{other} passes all its checks. {function} is not written yet.");
    let mut report = report_on(missing, None, Some(UNFINISHED.with_finding(finding)));
    report.add(Check::passed(other));
    Ok(Some(report))
}

fn find_cause<C: Case>(
    answer: &Answer,
    evidence: &Evidence<C>,
    trace: Option<&Trace>,
) -> Option<Cause> {
    let mark = trace.and_then(|it| it.mark.as_ref());
    let of_mark = mark.and_then(|it| it.cause.clone());
    let of_failure = match evidence.reply {
        Err(RunFailure::Unwritten(_)) => return Some(UNFINISHED),
        // No call is provably wrong, so the learner's copy of the given function is at fault.
        Err(RunFailure::CrashInGiven { function, .. }) if of_mark.is_none() => {
            let finding =
                format!("The crash is inside your copy of {function}, which the book gives.");
            return Some(CRASH_IN_GIVEN.with_finding(finding));
        }
        _ if mark.is_some_and(|it| it.is_origin) => return of_mark,
        _ if trace.is_some_and(|it| it.repeats) => Some(Cause::REPEATS),
        Err(RunFailure::Stopped(stop)) => Some(Cause::of_stop(*stop)),
        Err(failure) => answer.program.cause_of(failure),
        Ok(_) => None,
    };
    C::known_mistake(evidence)
        .or_else(|| C::boundary(evidence))
        .or(of_mark)
        .or(of_failure)
        .or_else(|| trace?.missing_value())
        .or_else(|| C::visible_cause(evidence, trace.map_or(&[], |it| &it.recording.calls)))
}

/// Runs the remaining cases. Returns their trials, and the cases that were skipped or stopped.
fn survey<C: Case>(
    answer: &Answer,
    first: &Trial<C>,
    mut cases: &[C],
) -> Result<(Vec<Trial<C>>, Vec<C>)> {
    let questions = to_questions(cases);
    let mut batch = answer.batch(&questions);
    let (mut trials, mut unasked, mut stops) = (Vec::new(), Vec::new(), 0);
    let mut was_stopped = first.hit_limit();
    loop {
        if was_stopped {
            stops += 1;
            let skipped;
            (skipped, cases) = cases.split_at(SKIPPED_AFTER_A_STOP.min(cases.len()));
            batch.skip(skipped.len());
            unasked.extend_from_slice(skipped);
        }
        // The rest of the time is for shrinking and finding the cause.
        let goes_on = stops < MOST_STOPS && answer.has_time_for(Stage::AllInputs);
        let Some((case, rest)) = cases.split_first().filter(|_| goes_on) else {
            unasked.extend_from_slice(cases);
            return Ok((trials, unasked));
        };
        cases = rest;
        let trial = Trial::next(case, &mut batch, Timeout::Survey)?;
        was_stopped = trial.stop_reason().is_some();
        if was_stopped {
            unasked.push(trial.case);
        } else {
            trials.push(trial);
        }
    }
}

/// The earliest failure of an unrelated check that fails far more often than `first`'s.
fn commoner_failure<'t, C: Case>(trials: &'t [Trial<C>], first: &Trial<C>) -> Option<&'t Trial<C>> {
    let failures = || {
        let is_judged = |trial: &&Trial<C>| !matches!(trial.reply, Err(RunFailure::Unjudgeable(_)));
        (trials.iter().filter(is_judged)).filter(|trial| !trial.is_right())
    };
    let failures_of = |check| failures().filter(move |trial| trial.failed_check == Some(check));
    let commonest = (C::CHECKS.iter().chain([&super::RETURNS]))
        .max_by_key(|check| failures_of(**check).count())?;
    let first = first.failed_check?;
    let is_another_fault =
        !(C::RELATED_CHECKS.contains(&first) && C::RELATED_CHECKS.contains(commonest));
    let is_far_commoner = failures_of(commonest).count() > 3 * failures_of(first).count();
    failures_of(commonest)
        .next()
        .filter(|_| is_another_fault && is_far_commoner)
}

fn trace_of<C: Case>(answer: &Answer, trial: &mut Trial<C>) -> Result<Option<Trace>> {
    C::IS_TRACED
        .then(|| Trace::record(answer, trial))
        .transpose()
}

fn is_unwritten<C>(trial: &Trial<C>) -> bool {
    matches!(trial.reply, Err(RunFailure::Unwritten(_)))
}

fn report_on<C: Case>(trial: &Trial<C>, trace: Option<&Trace>, cause: Option<Cause>) -> Report {
    let mut paragraphs = trial.case.illustrate(&trial.reply);
    if trace.is_some_and(|it| it.recording.is_empty()) && !is_unwritten(trial) {
        paragraphs.push(NOTHING_RECORDED.to_owned());
    }
    let name = trial.failed_check.unwrap_or(super::RETURNS);
    let [output, longer_output] = [PRINTED_LINES, text::MOST_PRINTED_LINES].map(|most_lines| {
        text::excerpt_of_printed_output(&trial.printed, most_lines, trial.hit_limit())
    });
    let mut check = Check {
        input: Some(trial.case.input()),
        longer_output: longer_output.filter(|longer| Some(longer) != output.as_ref()),
        output,
        ..failed_check(name, &trial.headline(), cause.as_ref(), &paragraphs)
    };
    trace.inspect(|it| it.store_in(&mut check));
    check
        .message
        .extend(check.view.iter().map(|view| format!("\n\n{view}")));
    let mut report = Report::from_verdict(Verdict::Fail);
    report.add(check);
    report.stopped = trial.stop_reason().is_some();
    report
}
