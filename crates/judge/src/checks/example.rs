//! Runs an answer on one input that the learner has chosen, and describes the result.

use super::trace::Trace;
use super::{Case, CaseResult, to_function_call_requests};
use crate::answer::{Answer, Timeout};
use crate::question::{RunFailure, Value};
use crate::{Check, Result, text};

/// Runs the answer on `case`, and returns a text that says what the answer gave and whether that is
/// right. With `shows_every_line`, the text also lists every recorded line of the learner's code.
/// The inner `Err` says why the answer could not be run.
pub fn run_and_describe_case<C: Case>(
    answer: &Answer,
    case: C,
    shows_every_line: bool,
) -> Result<std::result::Result<String, String>> {
    let questions = to_function_call_requests(std::slice::from_ref(&case));
    let mut trial = CaseResult::run_and_judge_next_case(
        &case,
        &mut answer.prepare_to_run_inputs(&questions),
        Timeout::Verdict,
    )?;
    if let Err(RunFailure::Unwritten(_) | RunFailure::NotAsked | RunFailure::Unjudgeable(_)) =
        trial.reply
    {
        return Ok(Err(trial.describe_failure_in_a_sentence()));
    }
    let mut traced = Check::default();
    if shows_every_line {
        Trace::record(answer, &mut trial)?.store_in(&mut traced);
    }

    let mut paragraphs = Vec::new();
    match &trial.reply {
        Ok(value) if trial.is_right() => {
            let (subject, got) = (
                case.describe_input_for_sentence(trial.traits.notation),
                trial.traits.value(value),
            );
            paragraphs.push(format!(
                "For {subject}, your answer gave {got}, which is right."
            ));
            if let Value::Tree(tree) = value {
                paragraphs.push(text::pictures(&[("your tree", tree)]));
            }
        }
        reply => paragraphs.extend(
            [trial.describe_failure_in_a_sentence()]
                .into_iter()
                .chain(case.extra_paragraphs_for_wrong_result(reply)),
        ),
    }
    if shows_every_line {
        let nothing =
            || "The grader could not record any line of your code on this input.".to_owned();
        paragraphs.push(traced.format_full_trace().unwrap_or_else(nothing));
    }
    let printed = text::excerpt_of_printed_output(
        &trial.printed,
        text::MOST_PRINTED_LINES,
        trial.exceeded_resource_limit(),
    );
    paragraphs.extend(printed.map(|lines| text::quote_printed_output(&lines)));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    Ok(Ok(paragraphs.join("\n\n")))
}
