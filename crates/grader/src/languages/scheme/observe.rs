//! Showing what a learner's own procedures give, for the exercises whose answers are prose.

use super::judge::Judged;
use super::session::Session;
use crate::answer::Answer;
use crate::exercises::{Ask, Halt};
use crate::question::{Mishap, Question};
use crate::{Exercise, Measurements, Report, Result, Settings, Shown, Verdict};

pub fn report(exercise: &Exercise, needs: &[Judged], settings: &Settings) -> Result<Report> {
    let (Ok(text) | Err(text)) = inquire(needs, settings, |ask| exercise.shown_by(ask))?;
    let mut report = Report::explained(exercise, Verdict::Ungraded, text);
    let failing = needs
        .iter()
        .filter(|(needed, _)| needed.verdict == Verdict::Fail);
    report
        .notes
        .extend(failing.map(|(needed, _)| {
            format!("This rests on your answer to {}, which fails.", needed.id)
        }));
    Ok(report)
}

pub fn measure(
    sizes: &[u32],
    needs: &[Judged],
    settings: &Settings,
) -> Result<Shown<Measurements>> {
    inquire(needs, settings, |ask| {
        Halt::settle(Measurements::take(ask, sizes))
    })
}

/// Each answer runs among its own file's definitions, which may clash with another's.
fn inquire<T>(
    needs: &[Judged],
    settings: &Settings,
    inquiry: impl FnOnce(&Ask) -> Result<Shown<T>>,
) -> Result<Shown<T>> {
    let mut sessions = Vec::new();
    for (report, session) in needs {
        let runs = matches!(report.verdict, Verdict::Pass | Verdict::Fail) && !report.stopped;
        match session {
            Some(session) if runs => sessions.push(session),
            _ => {
                return Ok(Err(format!(
                    "There is nothing to show until you have an answer to {} that runs.",
                    report.id
                )));
            }
        }
    }
    inquiry(&Ask::new(&|questions| {
        let (procedure, is_counting) = match questions.first() {
            Some(Question::Merge(_)) => ("successive-merge", false),
            Some(Question::Encode(..)) => ("encode-symbol", false),
            Some(Question::Count(..)) => ("encode-symbol", true),
            _ => ("", false),
        };
        match sessions
            .iter()
            .find(|session| session.entry.name == procedure)
        {
            Some(&session) => Answer::new(
                &Session {
                    is_counting,
                    ..session.clone()
                },
                settings,
            )?
            .ask(questions),
            None => Ok((vec![Err(Mishap::Unwritten(String::new()))], String::new())),
        }
    }))
}
