//! Noticing that a file has been saved.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::time::{Duration, SystemTime};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::events::Event;

pub struct Saves {
    watcher: Option<RecommendedWatcher>,
    times: Vec<Option<SystemTime>>,
}

impl Saves {
    pub fn watch(path: &Path, only_polls: bool, events: Sender<Event>) -> Saves {
        let watcher = (!only_polls)
            .then(|| watch_folder(path, events).ok())
            .flatten();
        Saves {
            watcher,
            times: Vec::new(),
        }
    }

    pub fn interval(&self) -> Duration {
        Duration::from_millis(if self.watcher.is_some() { 2000 } else { 250 })
    }

    /// Some file systems accept a watcher and tell it nothing. Polling the answers' own files
    /// covers that, and is cheap.
    pub fn may_have_missed_one(&mut self, files: impl Iterator<Item = PathBuf>) -> bool {
        let times = files.map(|file| fs::metadata(file).ok()?.modified().ok());
        let before = std::mem::replace(&mut self.times, times.collect());
        self.watcher.is_none() || before != self.times
    }
}

/// Watches the folder, not the files: many editors save by renaming a new file over the old.
fn watch_folder(path: &Path, events: Sender<Event>) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files to grade them is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = events.send(Event::FileChanged);
        }
    })?;
    if path.is_dir() {
        watcher.watch(path, RecursiveMode::Recursive)?;
    } else {
        watcher.watch(&path.with_file_name("."), RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}
