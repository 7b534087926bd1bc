//! Limits on the work of grading one answer.
//!
//! An explanation is limited by counts, so that the same answer always gets the same report. Only a
//! slow answer reaches the limits on time as well.

use super::Answer;

/// The stages of grading, in order. They share one clock.
#[derive(Clone, Copy)]
pub enum Stage {
    AllInputs,
    /// Trying only the small inputs that remain, once the answer has proved slow.
    SmallInputs,
    Explanation,
}

impl Stage {
    /// The time on the clock at which this stage ends, in multiples of the deadline.
    pub(super) fn deadlines(self) -> f64 {
        match self {
            Self::AllInputs => 2.0,
            Self::SmallInputs => 4.0,
            Self::Explanation => 4.5,
        }
    }
}

/// Work spent on an answer. A rerun after an interruption does not count, so it changes no report.
#[derive(Clone, Copy, Default)]
pub struct Work {
    pub children: usize,
    /// Runs that reached a limit on time, memory or output.
    pub slow_runs: usize,
    /// The total size of the inputs.
    pub symbols: usize,
}

/// A limit on one part of an explanation, such as shrinking.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    answer: &'a Answer<'a>,
    done_before: Work,
    allowed: Work,
}

impl<'a> Budget<'a> {
    /// Counts from now.
    pub fn new(answer: &'a Answer<'a>, allowed: Work) -> Budget<'a> {
        Budget {
            answer,
            done_before: answer.work.get(),
            allowed,
        }
    }

    pub fn allows_child(&self) -> bool {
        let started = self.answer.work.get().children - self.done_before.children;
        started < self.allowed.children && self.allows_input()
    }

    pub fn allows_input(&self) -> bool {
        let (done, before) = (self.answer.work.get(), self.done_before);
        self.answer.has_time_for(Stage::Explanation)
            && done.children - before.children <= self.allowed.children
            && done.slow_runs - before.slow_runs < self.allowed.slow_runs
            && done.symbols - before.symbols < self.allowed.symbols
    }
}
