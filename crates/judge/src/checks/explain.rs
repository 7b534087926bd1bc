//! Builds the report for an answer that gave a wrong reply. This module picks the main fault, finds
//! the smallest input that shows it, records the run on that input, and looks for the cause.

use super::trace::Trace;
use super::{Case, CaseResult, Evidence, history, shrink, to_function_call_requests};
use crate::answer::{Answer, Stage, Timeout};
use crate::cause::{Cause, build_failed_check};
use crate::question::RunFailure;
use crate::report::EDGE_CASE;
use crate::{Check, Judged, Report, Result, Verdict, text};

/// After an answer's first failure, the grader tries the remaining test inputs until the answer has
/// had to be stopped this many times. Each stop means waiting for a time or memory limit.
const MOST_STOPS: usize = 3;
/// The number of cases that are skipped after the answer had to be stopped. Neighbouring cases are
/// similar, so the answer would probably have to be stopped on them too.
const SKIPPED_AFTER_A_STOP: usize = 10;

/// The most lines of an answer's printed output that a report shows.
const PRINTED_LINES_IN_A_REPORT: usize = 20;

const NOTHING_RECORDED: &str = "Your code's lines are not shown, because the grader could not \
    record them without changing what it does. Print values of your own to see them here.";

const UNFINISHED: Cause = Cause::without_explanation("unfinished");
const CRASH_IN_GIVEN: Cause = Cause::new(
    "crash-in-given",
    "",
    "Compare your copy with the book's \
    version.",
);

/// Returns the verdict on an answer whose first wrong result is `first`. `later` has the cases that
/// have not run yet.
pub fn failed_case<C: Case>(
    passed: Vec<CaseResult<C>>,
    first: CaseResult<C>,
    later: &[C],
) -> Judged {
    if let Err(RunFailure::Unjudgeable(_)) = first.reply {
        let mut report = Report::from_verdict(Verdict::Error);
        report.details = Some(first.describe_failure_in_a_sentence());
        return report.into();
    }
    let later = later.to_vec();
    Judged::failure(report_for_failed_case(&first, None, None), move |answer| {
        explain_failure(answer, passed, first, &later)
    })
}

/// Returns the verdict under `--strict`. An edge case is small and simple, so it is only traced.
pub fn failed_edge_case<C: Case>(mut trial: CaseResult<C>) -> Judged {
    let lesson = "The book does not specify this case. Only --strict requires it.";
    let cause = Some(Cause::new(EDGE_CASE, "", lesson));
    Judged::failure(
        report_for_failed_case(&trial, None, cause.clone()),
        move |answer| {
            let trace = trace_failed_case_if_enabled(answer, &mut trial)?;
            Ok(report_for_failed_case(&trial, trace.as_ref(), cause))
        },
    )
}

fn explain_failure<C: Case>(
    answer: &Answer,
    passed: Vec<CaseResult<C>>,
    first: CaseResult<C>,
    later: &[C],
) -> Result<Report> {
    (answer.progress)
        .set_progress_message("your answer failed on one input, so others are being tried");
    let earlier: Vec<C> = passed.iter().map(|trial| trial.case.clone()).collect();
    if let Some(cause) = history::diagnose_stateful_or_random_failure(answer, &earlier, &first)? {
        return Ok(report_for_failed_case(&first, None, Some(cause)));
    }

    let (surveyed, unasked) = run_remaining_cases(answer, &first, later)?;
    let mut trials = passed;
    trials.push(first.clone());
    trials.extend(surveyed);
    if trials.iter().all(reached_todo_macro) {
        return Ok(Report::from_verdict(Verdict::Todo));
    }

    if let Some(report) = report_if_one_function_is_unwritten(answer, &trials, &unasked)? {
        return Ok(report);
    }

    let main = find_more_common_failure(&trials, &first).cloned();
    let lesser = main
        .is_some()
        .then(|| first.describe_failure_in_a_sentence());
    if main.is_some() {
        trials.retain(|trial| trial.failed_check != first.failed_check);
    }
    (answer.progress)
        .set_progress_message("looking for the smallest input on which your answer fails");
    let mut smallest = shrink::find_smallest_failing_input(answer, main.unwrap_or(first))?;
    answer
        .progress
        .set_progress_message("looking for the cause of the failure");
    let trace = trace_failed_case_if_enabled(answer, &mut smallest)?;
    let evidence = Evidence::new(answer, &smallest, &trials, &unasked);
    let mut report = report_for_failed_case(
        &smallest,
        trace.as_ref(),
        find_cause_of_failure(answer, &evidence, trace.as_ref()),
    );
    let note = |headline| format!("A smaller input fails in another way. {headline}");
    report.notes.extend(lesser.map(note));
    Ok(report)
}

/// Returns a report if the exercise asks for two functions and the learner has written only one of
/// them. The report grades the written function, and says that the other is missing.
fn report_if_one_function_is_unwritten<C: Case>(
    answer: &Answer,
    trials: &[CaseResult<C>],
    unasked: &[C],
) -> Result<Option<Report>> {
    let is_missing = |function| {
        trials.iter().all(|trial| {
            trial.case.name_of_tested_function() != function || reached_todo_macro(trial)
        })
    };
    let Some(missing) = trials.iter().find(|trial| {
        reached_todo_macro(trial) && is_missing(trial.case.name_of_tested_function())
    }) else {
        return Ok(None);
    };
    let Some(function) = missing.case.name_of_tested_function() else {
        return Ok(None);
    };
    let written: Vec<_> = (trials.iter().map(|trial| &trial.case))
        .chain(unasked)
        .filter(|case| case.name_of_tested_function() != Some(function))
        .cloned()
        .collect();
    let mut half = super::grade_answer_on_cases(answer, &written, &[])?.explain_with(answer)?;
    if half.verdict != Verdict::Pass {
        half.notes.push(format!("{function} is not written yet."));
        return Ok(Some(half));
    }
    let Some(other) = written[0].name_of_tested_function() else {
        return Ok(None);
    };
    let finding = format!("{other} passes all its checks. {function} is not written yet.");
    let mut report = report_for_failed_case(
        missing,
        None,
        Some(UNFINISHED.with_observed_behaviour(finding)),
    );
    report.add(Check::passed(other));
    Ok(Some(report))
}

/// Returns the cause of a failure, if one is found. The possible kinds of cause are tried in a
/// fixed order, and the first that the evidence supports is returned.
fn find_cause_of_failure<C: Case>(
    answer: &Answer,
    evidence: &Evidence<C>,
    trace: Option<&Trace>,
) -> Option<Cause> {
    let mark = trace.and_then(|it| it.mark.as_ref());
    let of_mark = mark.and_then(|it| it.cause.clone());
    let of_failure = match evidence.reply {
        Err(RunFailure::Unwritten(_)) => return Some(UNFINISHED),
        // No call by the answer is provably wrong, so the crash is blamed on the learner's copy of
        // the book's function.
        Err(RunFailure::CrashInGiven { function, .. }) if of_mark.is_none() => {
            let finding =
                format!("The crash is inside your copy of {function}, which the book gives.");
            return Some(CRASH_IN_GIVEN.with_observed_behaviour(finding));
        }
        _ if mark.is_some_and(|it| it.is_origin) => return of_mark,
        _ if trace.is_some_and(|it| it.repeats) => Some(Cause::REPEATS),
        Err(RunFailure::Stopped(stop)) => Some(Cause::from_process_stop_reason(*stop)),
        Err(failure) => answer.program.cause_of(failure),
        Ok(_) => None,
    };
    C::find_misconception(evidence)
        .or_else(|| C::find_input_property_behind_failure(evidence))
        .or(of_mark)
        .or(of_failure)
        .or_else(|| trace?.missing_value())
        .or_else(|| {
            C::find_cause_in_result_or_calls(evidence, trace.map_or(&[], |it| &it.recording.calls))
        })
}

/// Runs the `cases` that remain after the `first` failure, to see which of them fail too. Returns
/// their results, and separately the cases that have no result because they were skipped or the
/// answer was stopped.
fn run_remaining_cases<C: Case>(
    answer: &Answer,
    first: &CaseResult<C>,
    mut cases: &[C],
) -> Result<(Vec<CaseResult<C>>, Vec<C>)> {
    let questions = to_function_call_requests(cases);
    let mut batch = answer.prepare_to_run_inputs(&questions);
    let (mut trials, mut unasked, mut stops) = (Vec::new(), Vec::new(), 0);
    let mut was_stopped = first.exceeded_resource_limit();
    loop {
        if was_stopped {
            stops += 1;
            let skipped;
            (skipped, cases) = cases.split_at(SKIPPED_AFTER_A_STOP.min(cases.len()));
            batch.skip_inputs(skipped.len());
            unasked.extend_from_slice(skipped);
        }
        // The rest of the time is kept for shrinking the input and finding the cause.
        let goes_on = stops < MOST_STOPS && answer.has_time_for(Stage::AllInputs);
        let Some((case, rest)) = cases.split_first().filter(|_| goes_on) else {
            unasked.extend_from_slice(cases);
            return Ok((trials, unasked));
        };
        cases = rest;
        let trial = CaseResult::run_and_judge_next_case(case, &mut batch, Timeout::Survey)?;
        was_stopped = trial.stop_reason().is_some();
        if was_stopped {
            unasked.push(trial.case);
        } else {
            trials.push(trial);
        }
    }
}

/// Returns a better failure to report than `first`, if the results in `trials` break an unrelated
/// property more than three times as often. The result is the earliest failure of that property.
fn find_more_common_failure<'t, C: Case>(
    trials: &'t [CaseResult<C>],
    first: &CaseResult<C>,
) -> Option<&'t CaseResult<C>> {
    let failures = || {
        let is_judged =
            |trial: &&CaseResult<C>| !matches!(trial.reply, Err(RunFailure::Unjudgeable(_)));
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

fn trace_failed_case_if_enabled<C: Case>(
    answer: &Answer,
    trial: &mut CaseResult<C>,
) -> Result<Option<Trace>> {
    C::IS_TRACED
        .then(|| Trace::record(answer, trial))
        .transpose()
}

/// Returns whether the answer reached a `todo!()` on this case.
fn reached_todo_macro<C>(trial: &CaseResult<C>) -> bool {
    matches!(trial.reply, Err(RunFailure::Unwritten(_)))
}

/// Builds the report for one failed case, with its input, its `cause`, its `trace` and what the
/// answer printed.
fn report_for_failed_case<C: Case>(
    trial: &CaseResult<C>,
    trace: Option<&Trace>,
    cause: Option<Cause>,
) -> Report {
    let mut paragraphs = trial.case.extra_paragraphs_for_wrong_result(&trial.reply);
    if trace.is_some_and(|it| it.recording.is_empty()) && !reached_todo_macro(trial) {
        paragraphs.push(NOTHING_RECORDED.to_owned());
    }
    let name = trial.failed_check.unwrap_or(super::RETURNS);
    let [output, longer_output] =
        [PRINTED_LINES_IN_A_REPORT, text::MOST_PRINTED_LINES].map(|most_lines| {
            text::excerpt_of_printed_output(
                &trial.printed,
                most_lines,
                trial.exceeded_resource_limit(),
            )
        });
    let mut check = Check {
        input: Some(trial.case.format_test_input()),
        longer_output: longer_output.filter(|longer| Some(longer) != output.as_ref()),
        output,
        ..build_failed_check(
            name,
            &trial.describe_failure_in_a_sentence(),
            cause.as_ref(),
            &paragraphs,
        )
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
