//! Working on several exercises at once.

use std::{panic, thread};

use crate::{Exercise, Result};

/// What `work` makes of each exercise, on a thread each. Of several errors, the first one's counts.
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
