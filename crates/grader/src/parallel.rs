//! Runs the same work for several exercises in parallel.

use std::{panic, thread};

use crate::{Exercise, Result};

/// Calls `work` for each exercise on a separate thread, and returns the results in order. If
/// several calls fail, the error of the one that is first in `exercises` is returned.
pub fn map_exercises_in_parallel<T: Send>(
    exercises: &[&Exercise],
    work: impl Fn(&Exercise) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    thread::scope(|scope| {
        let threads: Vec<_> = exercises
            .iter()
            .map(|each| scope.spawn(|| work(each)))
            .collect();
        let outcomes = threads.into_iter().map(|thread| thread.join());
        outcomes
            .map(|outcome| outcome.unwrap_or_else(|cause| panic::resume_unwind(cause)))
            .collect()
    })
}
