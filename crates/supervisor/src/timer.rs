//! Counting the time that a child spends on one reply.
//!
//! Time in which the child waits for a CPU counts against no limit. A busy machine therefore makes
//! grading slower, but does not change its result.

use std::time::Duration;

use crate::usage::Usage;

/// The longest time between two measurements of a child process that is counted as the child's
/// sleep. A longer gap means that this program was suspended together with the child.
const LONGEST_GAP: Duration = Duration::from_millis(250);

/// How much CPU time and how much sleep a child process may spend before it prints its next result.
#[derive(Clone, Copy, Debug)]
pub struct TimeLimits {
    /// The CPU time that the child and its descendants may use.
    pub cpu: Duration,
    /// The wall-clock time that the child may spend sleeping, blocked or paused.
    pub sleep: Duration,
}

/// Adds up a child's CPU time and its sleep, from measurements that are taken at short intervals.
#[derive(Default)]
pub struct Timer {
    /// The child's total CPU time at the previous measurement.
    previous_total: Option<Duration>,
    elapsed: Duration,
    cpu: Duration,
    pub sleep: Duration,
}

impl Timer {
    /// A timer for a new child, which also counts the time before the first measurement.
    pub fn from_start() -> Timer {
        Timer {
            previous_total: Some(Duration::ZERO),
            ..Timer::default()
        }
    }

    /// Adds one measurement of a child process, `usage`, to its totals of CPU time and of sleep.
    /// `gap` is the time since the previous measurement.
    pub fn record_usage_sample(&mut self, usage: Usage, gap: Duration) {
        let Some(previous) = self.previous_total.replace(usage.cpu_time) else {
            return;
        };
        let used = usage.cpu_time.saturating_sub(previous);
        self.elapsed += gap;
        self.cpu += used;
        if !usage.is_runnable {
            self.sleep += gap.min(LONGEST_GAP).saturating_sub(used);
        }
    }

    /// Returns the CPU time used, but no more than the time that has passed. Otherwise a garbage
    /// collector with many threads would use up the deadline sooner on a machine with more cores.
    pub fn cpu_time_used(&self) -> Duration {
        self.cpu.min(self.elapsed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the milliseconds of CPU time and of sleep after ten equal gaps.
    fn after_ten_gaps(gap: u64, cpu_in_each: u64, is_runnable: bool) -> [u128; 2] {
        let mut timer = Timer::default();
        for count in 0..=10 {
            let usage = Usage {
                cpu_time: Duration::from_millis(5000 + count * cpu_in_each),
                resident_bytes: 0,
                is_runnable,
            };
            timer.record_usage_sample(usage, Duration::from_millis(gap));
        }
        [timer.cpu_time_used(), timer.sleep].map(|time| time.as_millis())
    }

    #[test]
    fn waiting_for_a_cpu_is_not_counted() {
        assert_eq!(after_ten_gaps(20, 2, true), [20, 0]);
    }

    #[test]
    fn a_child_that_is_not_runnable_is_sleeping() {
        assert_eq!(after_ten_gaps(20, 2, false), [20, 180]);
    }

    #[test]
    fn many_threads_use_no_more_than_the_time_that_passed() {
        assert_eq!(after_ten_gaps(20, 160, true), [200, 0]);
    }

    #[test]
    fn a_suspension_of_the_parent_is_mostly_not_counted() {
        assert_eq!(after_ten_gaps(60_000, 0, false), [0, 2500]);
    }
}
