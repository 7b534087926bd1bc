//! The cause of a failure, and the message that is built from it.

use std::borrow::Cow;

use supervisor::Stop;

use crate::Check;

/// Why an answer fails: what was found, and what to learn from it.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    /// An identifier for programs, such as `keeps-state`.
    pub name: &'static str,
    /// What was observed or tested. It describes behaviour, and never how the code is written.
    pub finding: Cow<'static, str>,
    /// Advice that is true whatever the learner's code looks like.
    pub lesson: &'static str,
}

impl Cause {
    /// Creates a cause from its three parts.
    pub const fn new(name: &'static str, finding: &'static str, lesson: &'static str) -> Cause {
        let finding = Cow::Borrowed(finding);
        Cause {
            name,
            finding,
            lesson,
        }
    }

    /// A cause whose text would only repeat the failure.
    pub(crate) const fn named(name: &'static str) -> Cause {
        Cause::new(name, "", "")
    }

    pub(crate) fn with_finding(self, finding: String) -> Cause {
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

    /// The cause of a run that was seen to repeat itself, so that more time cannot help.
    pub(crate) const REPEATS: Cause = Cause::new(
        "does-not-end",
        "Your code repeats the same steps with the same values.",
        "Each pass or call has to come closer to the end condition.",
    );

    pub(crate) fn to_check(&self, check: &str, headline: &str, paragraphs: &[String]) -> Check {
        failed_check(check, headline, Some(self), paragraphs)
    }
}

/// The message is the `headline`, the cause's text, and then the `paragraphs`.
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
        illustration: paragraphs
            .iter()
            .filter(|it| !it.is_empty())
            .cloned()
            .collect(),
        misconception: cause.map(|it| it.name.to_owned()),
        ..Check::failed(check, message)
    }
}
