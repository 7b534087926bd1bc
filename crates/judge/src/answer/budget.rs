//! Limits on the work of explaining a failure.
//!
//! The limits are counts and not times, so that the same answer always gets the same report.

use super::Answer;

/// An amount of work. Asking again after an interruption is not counted, so that an interruption
/// does not change a report.
#[derive(Clone, Copy, Default)]
pub struct Work {
    /// The number of child processes that are started.
    pub children: usize,
    /// The number of runs that end by reaching a limit on time, memory or output.
    pub slow_runs: usize,
    /// The total size of the questions that are asked, in symbols.
    pub symbols: usize,
}

/// The work that one step of an explanation may do.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    answer: &'a Answer<'a>,
    done_before: Work,
    allowed: Work,
}

impl<'a> Budget<'a> {
    /// Creates a budget that allows this much more work on `answer`, counting from now.
    pub fn new(answer: &'a Answer<'a>, allowed: Work) -> Budget<'a> {
        Budget {
            answer,
            done_before: answer.work.get(),
            allowed,
        }
    }

    /// Returns whether the budget allows another child to be started.
    pub fn allows_a_child(&self) -> bool {
        let started = self.answer.work.get().children - self.done_before.children;
        started < self.allowed.children && self.allows_a_question()
    }

    /// Returns whether the budget allows another question to be asked.
    pub fn allows_a_question(&self) -> bool {
        let (done, before) = (self.answer.work.get(), self.done_before);
        done.children - before.children <= self.allowed.children
            && done.slow_runs - before.slow_runs < self.allowed.slow_runs
            && done.symbols - before.symbols < self.allowed.symbols
    }
}
