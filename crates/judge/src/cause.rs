//! Why an answer fails.

use std::borrow::Cow;

use supervisor::Stop;

use crate::Check;

/// What was found out about a failure, and what to learn from that.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    /// For programs, as `chain`.
    pub name: &'static str,
    /// What was observed or tested. It never says how the code is written.
    pub finding: Cow<'static, str>,
    /// What holds for any answer.
    pub lesson: &'static str,
}

impl Cause {
    /// From its three fields.
    pub const fn new(name: &'static str, finding: &'static str, lesson: &'static str) -> Cause {
        let finding = Cow::Borrowed(finding);
        Cause {
            name,
            finding,
            lesson,
        }
    }

    /// One that would only restate the symptom, and so is not printed.
    pub(crate) const fn name_only(name: &'static str) -> Cause {
        Cause::new(name, "", "")
    }

    /// The same, with a finding about this very answer.
    pub(crate) fn found(self, finding: String) -> Cause {
        let finding = finding.into();
        Cause { finding, ..self }
    }

    pub(crate) fn of_stop(stop: Stop) -> Cause {
        let (name, lesson) = match stop {
            Stop::Time | Stop::Memory | Stop::Output => (
                "does-not-end",
                "Look for a loop or a recursion that never reaches its end condition. If the \
                 answer is only slow, raise --deadline.",
            ),
            Stop::Stack => (
                "does-not-end",
                "Look for a recursion that never reaches its end condition.",
            ),
            Stop::Input => ("reads-input", "Everything it needs is in its arguments."),
            Stop::Exit(_) => ("ends-the-process", ""),
        };
        Cause::new(name, "", lesson)
    }

    /// Builds a failed check. Its message has the `headline`, this cause, and the other `paragraphs`.
    pub(crate) fn fail(&self, check: &str, headline: &str, paragraphs: &[String]) -> Check {
        failed_check(check, headline, Some(self), paragraphs)
    }
}

/// Builds a failed check. Its message has the `headline`, the cause if one is known, and then the other
/// `paragraphs`.
pub(crate) fn failed_check(
    check: &str,
    headline: &str,
    cause: Option<&Cause>,
    paragraphs: &[String],
) -> Check {
    let join = |mut parts: Vec<&str>, gap| {
        parts.retain(|part| !part.is_empty());
        parts.join(gap)
    };
    let explanation = cause.map_or(String::new(), |it| join(vec![&it.finding, it.lesson], " "));
    let summary = join(vec![headline, &explanation], "\n\n");
    let whole = [&summary].into_iter().chain(paragraphs).map(String::as_str);
    let message = join(whole.collect(), "\n\n");
    Check {
        summary,
        misconception: cause.map(|it| it.name.to_owned()),
        ..Check::failed(check, message)
    }
}
