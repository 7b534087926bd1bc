//! Noticing that a file has been saved.

use std::fs;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, SystemTime};

use grader::EXERCISES;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::Event;
use crate::place::Place;

pub struct Saves {
    place: Arc<dyn Place>,
    watcher: Option<RecommendedWatcher>,
    times: Vec<Option<SystemTime>>,
}

impl Saves {
    pub fn watch(place: Arc<dyn Place>, only_polls: bool, events: Sender<Event>) -> Saves {
        let watcher = (!only_polls)
            .then(|| watch_folder(&*place, events).ok())
            .flatten();
        Saves {
            place,
            watcher,
            times: Vec::new(),
        }
    }

    pub fn interval(&self) -> Duration {
        Duration::from_millis(if self.watcher.is_some() { 2000 } else { 250 })
    }

    /// Some file systems accept a watcher and tell it nothing. A glance at the answers' own files
    /// covers that, and costs next to nothing.
    pub fn may_have_missed_one(&mut self) -> bool {
        let time = |exercise: &&_| {
            fs::metadata(self.place.file_of(exercise)?)
                .ok()?
                .modified()
                .ok()
        };
        let before = std::mem::replace(&mut self.times, EXERCISES.iter().map(time).collect());
        self.watcher.is_none() || before != self.times
    }
}

/// Watches the folder, not the files: many editors save by renaming a new file over the old.
fn watch_folder(place: &dyn Place, events: Sender<Event>) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files to grade them is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = events.send(Event::Touched);
        }
    })?;
    let (folder, with_all_below) = place.folder();
    let depth = if with_all_below {
        RecursiveMode::Recursive
    } else {
        RecursiveMode::NonRecursive
    };
    watcher.watch(&folder, depth)?;
    Ok(watcher)
}
