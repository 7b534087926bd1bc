//! The cause of a wrong answer, and the failure message that is built from it.

use std::borrow::Cow;

use supervisor::Stop;

use crate::Check;

/// An explanation of why a learner's answer fails: what the grader found out, and what the learner
/// can learn from that.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    /// A short identifier of the mistake, such as `keeps-state`, for programs that read reports.
    pub name: &'static str,
    /// The sentence that tells the learner what the grader observed or tested. It describes how the
    /// answer behaves, and never how its code is written.
    pub finding: Cow<'static, str>,
    /// The general advice that goes with this cause. It is true whatever the learner's code looks
    /// like.
    pub lesson: &'static str,
}

impl Cause {
    /// Creates a cause from its identifier, a sentence on what was observed, and general advice.
    pub const fn new(name: &'static str, finding: &'static str, lesson: &'static str) -> Cause {
        let finding = Cow::Borrowed(finding);
        Cause {
            name,
            finding,
            lesson,
        }
    }

    /// Creates a cause that has an identifier but no text to print. It suits a cause whose text
    /// would only repeat the description of the failure.
    pub(crate) const fn without_explanation(name: &'static str) -> Cause {
        Cause::new(name, "", "")
    }

    /// Returns this explanation of a failure with a new `finding`, which is the sentence that tells
    /// the learner what the grader observed about their answer.
    pub(crate) fn with_observed_behaviour(self, finding: String) -> Cause {
        let finding = finding.into();
        Cause { finding, ..self }
    }

    /// Returns the cause to report when the answer's process ended or was stopped for the reason
    /// `stop`.
    pub(crate) fn from_process_stop_reason(stop: Stop) -> Cause {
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

    /// Builds the report's record that an answer failed the test named `check`, for this cause. Its
    /// message consists of the `headline`, the text of this cause, and then the `paragraphs`.
    pub(crate) fn to_failed_check(
        &self,
        check: &str,
        headline: &str,
        paragraphs: &[String],
    ) -> Check {
        build_failed_check(check, headline, Some(self), paragraphs)
    }
}

/// Builds a failed check named `check`. Its message consists of the `headline`, the text of the
/// `cause` if one is known, and then the `paragraphs`.
pub(crate) fn build_failed_check(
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
