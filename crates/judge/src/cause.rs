//! Causes: a name for programs, and advice for the learner.

use std::borrow::Cow;

use crate::Check;
use supervisor::Stop;

/// Why an answer fails.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    /// As `chain`.
    pub name: &'static str,
    /// A paragraph for the report.
    pub advice: Cow<'static, str>,
}

impl Cause {
    /// One whose advice is the same for every answer.
    pub const fn new(name: &'static str, advice: &'static str) -> Cause {
        Cause {
            name,
            advice: Cow::Borrowed(advice),
        }
    }

    /// One whose advice tells of this very answer.
    pub fn formatted(name: &'static str, advice: String) -> Cause {
        Cause {
            name,
            advice: advice.into(),
        }
    }

    pub(crate) fn of_stop(stop: Stop) -> Cause {
        match stop {
            Stop::Time | Stop::Memory | Stop::Output => Cause::new(
                "does-not-end",
                "Look for a loop or a recursion that never reaches its end condition. If the \
                 answer is only slow, raise --deadline.",
            ),
            Stop::Stack => Cause::new(
                "does-not-end",
                "Look for a recursion that never reaches its end condition.",
            ),
            Stop::Input => Cause::new(
                "reads-input",
                "It must not read input: everything it needs is in its arguments.",
            ),
            Stop::Exit(_) => Cause::new(
                "ends-the-process",
                "Return the result instead of ending the process: the caller has more to do.",
            ),
        }
    }

    /// Of several causes, the first gives its name to the check.
    pub(crate) fn add_to(self, check: &mut Check) {
        check.misconception.get_or_insert(self.name.to_owned());
        check.message += &format!("\n\n{}", self.advice);
    }
}
