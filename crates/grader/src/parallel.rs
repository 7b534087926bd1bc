//! Runs the same work for several exercises in parallel.

use std::{panic, thread};

use crate::{Exercise, Result};

/// Runs `work` on a thread for each exercise. Returns the results in order, or the first error.
pub fn map<T: Send>(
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
