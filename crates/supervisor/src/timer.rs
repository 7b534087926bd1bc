//! Counting the time that a child spends on one reply.
//!
//! Time in which the child waits for a CPU counts against no limit. A busy machine therefore makes
//! grading slower, but does not change its result.

use std::time::Duration;

use crate::usage::Usage;

/// The most sleep that one gap between measurements adds. A longer gap means that we were suspended
/// together with the child.
const LONGEST_GAP: Duration = Duration::from_millis(250);

/// The time that a child may spend on one reply.
#[derive(Clone, Copy, Debug)]
pub struct TimeLimits {
    /// The CPU time that the child and its descendants may use.
    pub cpu: Duration,
    /// The wall-clock time that the child may spend sleeping, blocked or paused.
    pub sleep: Duration,
}

/// Adds up a child's CPU time and sleep, from frequent measurements.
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

    /// `gap` is the time since the previous measurement.
    pub fn record(&mut self, usage: Usage, gap: Duration) {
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

    pub fn cpu(&self) -> Duration {
        // Capped, or a garbage collector with many threads would use up the deadline sooner on a
        // machine with more cores.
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
            timer.record(usage, Duration::from_millis(gap));
        }
        [timer.cpu(), timer.sleep].map(|time| time.as_millis())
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
