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

/// An amount of work spent on running a learner's answer, counted in processes, slow runs and input
/// symbols. A run that is repeated because its process was paused or killed is not counted again,
/// so that such an interruption does not change a report.
#[derive(Clone, Copy, Default)]
pub struct Work {
    /// The number of child processes that are started.
    pub children: usize,
    /// The number of runs that end by reaching a limit on time, memory or output.
    pub slow_runs: usize,
    /// The total size of the test inputs that are run, as the number of symbols in their trees or
    /// alphabets.
    pub symbols: usize,
}

/// A limit on the work that one stage of explaining a failure may do, such as the search for a
/// smaller failing input.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    answer: &'a Answer<'a>,
    /// The processes, slow runs and input symbols that had already been spent on running the
    /// learner's answer when this budget was created.
    done_before: Work,
    allowed: Work,
}

impl<'a> Budget<'a> {
    /// Creates a budget that permits the `allowed` amount of work on `answer`, counting from now.
    pub fn new(answer: &'a Answer<'a>, allowed: Work) -> Budget<'a> {
        Budget {
            answer,
            done_before: answer.work.get(),
            allowed,
        }
    }

    /// Returns whether the budget allows another child process to be started.
    pub fn allows_another_child_process(&self) -> bool {
        let started = self.answer.work.get().children - self.done_before.children;
        started < self.allowed.children && self.allows_another_test_input()
    }

    /// Returns whether enough of this budget is left to run the learner's answer on one more input.
    pub fn allows_another_test_input(&self) -> bool {
        let (done, before) = (self.answer.work.get(), self.done_before);
        self.answer.has_time_for(Stage::Explanation)
            && done.children - before.children <= self.allowed.children
            && done.slow_runs - before.slow_runs < self.allowed.slow_runs
            && done.symbols - before.symbols < self.allowed.symbols
    }
}
