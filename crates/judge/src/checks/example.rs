//! Runs an answer on one input that the learner has chosen.

use super::trace::Trace;
use super::{Case, Trial, to_questions};
use crate::answer::{Answer, Timeout};
use crate::question::{RunFailure, Value};
use crate::{Check, Result, text};

/// Says what the answer gave, and whether that is right. The inner `Err` says why it could not run.
pub fn run_example<C: Case>(
    answer: &Answer,
    case: C,
    shows_every_line: bool,
) -> Result<std::result::Result<String, String>> {
    let questions = to_questions(std::slice::from_ref(&case));
    let mut trial = Trial::next(&case, &mut answer.batch(&questions), Timeout::Verdict)?;
    if let Err(RunFailure::Unwritten(_) | RunFailure::NotAsked | RunFailure::Unjudgeable(_)) =
        trial.reply
    {
        return Ok(Err(trial.headline()));
    }
    let mut traced = Check::default();
    if shows_every_line {
        Trace::record(answer, &mut trial)?.store_in(&mut traced);
    }

    let mut paragraphs = Vec::new();
    match &trial.reply {
        Ok(value) if trial.is_right() => {
            let (subject, got) = (
                case.subject(trial.traits.notation),
                trial.traits.value(value),
            );
            paragraphs.push(format!(
                "For {subject}, your answer gave {got}, which is right."
            ));
            if let Value::Tree(tree) = value {
                paragraphs.push(text::pictures(&[("your tree", tree)]));
            }
        }
        reply => paragraphs.extend([trial.headline()].into_iter().chain(case.illustrate(reply))),
    }
    if shows_every_line {
        let nothing =
            || "The grader could not record any line of your code on this input.".to_owned();
        paragraphs.push(traced.format_full_trace().unwrap_or_else(nothing));
    }
    let printed = text::excerpt_of_printed_output(
        &trial.printed,
        text::MOST_PRINTED_LINES,
        trial.hit_limit(),
    );
    paragraphs.extend(printed.map(|lines| text::quote_printed_output(&lines)));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    Ok(Ok(paragraphs.join("\n\n")))
}
