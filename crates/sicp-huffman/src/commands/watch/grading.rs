//! The thread that notices saves and grades them, so that neither holds up the keys.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, SystemTime};

use grader::{EXERCISES, Settings};
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::events::Event;
use crate::selection::Selection;

pub enum Order {
    /// Some file may have changed.
    Scan,
    /// This exercise is on the screen, which has this many columns.
    Showing(usize, usize),
    /// Grade the one on the screen again, and those that could not be graded.
    Recheck,
}

struct Grader {
    /// As of the last scan.
    scanned: Arc<Selection>,
    /// As of the last change. It keeps the verdicts that later exercises build on.
    graded: Arc<Selection>,
    answers: Vec<Answer>,
    current: usize,
    width: usize,
    events: Sender<Event>,
}

#[derive(Default)]
struct Answer {
    /// What its last grading read.
    sources: Vec<PathBuf>,
    fingerprint: Option<u64>,
    /// Of its own file. A save that changes nothing changes this.
    modified: Option<SystemTime>,
    is_outdated: bool,
    could_not_be_graded: bool,
    has_compiler_messages: bool,
}

/// Starts the thread, which waits to be told what is on the screen.
pub fn start(selection: Arc<Selection>, only_polls: bool, events: Sender<Event>) -> Sender<Order> {
    let (sender, orders) = mpsc::channel();
    let notifications = sender.clone();
    thread::spawn(move || {
        let watcher = (!only_polls).then(|| watch(&selection.watched_path(), notifications));
        // Some file systems accept a watcher and tell it nothing, so there is always some polling.
        let milliseconds = if let Some(Ok(_)) = watcher { 2000 } else { 250 };
        Grader::new(selection, events).run(&orders, Duration::from_millis(milliseconds))
    });
    sender
}

/// Watches the folder, not the files: many editors save by renaming a new file over the old.
fn watch(path: &Path, orders: Sender<Order>) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files to grade them is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = orders.send(Order::Scan);
        }
    })?;
    if path.is_dir() {
        watcher.watch(path, RecursiveMode::Recursive)?;
    } else {
        watcher.watch(&path.with_file_name("."), RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}

impl Grader {
    fn new(selection: Arc<Selection>, events: Sender<Event>) -> Grader {
        Grader {
            scanned: selection.clone(),
            graded: selection,
            answers: EXERCISES.iter().map(|_| Answer::default()).collect(),
            current: 0,
            width: Settings::default().width,
            events,
        }
    }

    fn run(mut self, orders: &Receiver<Order>, interval: Duration) {
        loop {
            self.scan_and_grade(orders, interval);
        }
    }

    /// Scans once for all the orders that are waiting, and then grades one outdated answer. Because
    /// a scan comes between any two gradings, a save is never lost and is graded next.
    fn scan_and_grade(&mut self, orders: &Receiver<Order>, interval: Duration) {
        let mut first = None;
        if self.next().is_none() {
            first = orders.recv_timeout(interval).ok();
            // An editor empties the file before it fills it.
            thread::sleep(Duration::from_millis(2));
        }
        let mut is_recheck = false;
        let mut width = self.width;
        for order in first.into_iter().chain(orders.try_iter()) {
            match order {
                Order::Scan => {}
                Order::Showing(current, columns) => (self.current, width) = (current, columns),
                Order::Recheck => is_recheck = true,
            }
        }
        self.scan(is_recheck, width);
        if let Some(which) = self.next() {
            self.grade(which, is_recheck);
        }
    }

    fn next(&self) -> Option<usize> {
        let outdated = (0..EXERCISES.len()).filter(|&which| self.answers[which].is_outdated);
        outdated.min_by_key(|&which| which != self.current)
    }

    fn scan(&mut self, is_recheck: bool, width: usize) {
        let is_resized = std::mem::replace(&mut self.width, width) != width;
        // In the middle of a save, there may be no file at all.
        if let Ok(now) = self.scanned.reopen(is_recheck, width) {
            self.scanned = Arc::new(now);
        }
        let (mut outdated, mut changed, mut saved) = (Vec::new(), Vec::new(), Vec::new());
        for (which, (answer, exercise)) in self.answers.iter_mut().zip(EXERCISES).enumerate() {
            // In the other order, a save between the two would count again after its verdict.
            let now = Some(self.scanned.answers.fingerprint(exercise, &answer.sources));
            let file = self.scanned.file_of(exercise);
            let modified = file.and_then(|file| fs::metadata(file).ok()?.modified().ok());
            let is_changed = (now, modified) != (answer.fingerprint, answer.modified);
            if answer.fingerprint.is_some() {
                changed.extend(is_changed.then_some(which));
                saved.extend((modified != answer.modified).then_some(which));
            }
            (answer.fingerprint, answer.modified) = (now, modified);
            if is_changed
                || is_recheck && (which == self.current || answer.could_not_be_graded)
                || is_resized && answer.has_compiler_messages
            {
                answer.is_outdated = true;
                outdated.push(which);
            }
        }
        if outdated.is_empty() {
            return;
        }
        // An answer's own file counts before one that it reads.
        let saved = if saved.is_empty() { changed } else { saved };
        let saved = saved.into_iter().min_by_key(|&which| which != self.current);
        self.current = saved.unwrap_or(self.current);
        self.graded = self.scanned.clone();
        let _ = (self.events).send(Event::Outdated(self.graded.clone(), outdated, saved));
    }

    /// Drops a verdict on text that has been saved over since. The next scan sees that save.
    fn grade(&mut self, which: usize, is_recheck: bool) {
        let (answers, exercise) = (&self.graded.answers, EXERCISES[which]);
        let report = if is_recheck {
            answers.report(exercise)
        } else {
            answers.grade(exercise)
        };
        let answer = &mut self.answers[which];
        let sources = (report.as_ref()).map_or(&answer.sources, |report| &report.sources);
        // Taken first, so that the test below covers it.
        let fingerprint = answers.fingerprint(exercise, sources);
        if answer.fingerprint == Some(answers.fingerprint(exercise, &answer.sources)) {
            *answer = Answer {
                sources: sources.clone(),
                fingerprint: Some(fingerprint),
                modified: answer.modified,
                is_outdated: false,
                could_not_be_graded: report.is_err(),
                has_compiler_messages: report.as_ref().is_ok_and(|it| it.has_compiler_messages()),
            };
            let report = report.map(Box::new).map_err(|problem| problem.to_string());
            let _ = self.events.send(Event::Graded(which, report));
        }
    }
}

/// These tests have no polling, which would hide a notification that never comes.
#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    /// This limit only ends a test that is stuck.
    const PATIENCE: Duration = Duration::from_secs(60);

    fn open(path: &Path) -> Selection {
        Selection::open(Some(path), &Settings::default()).unwrap()
    }

    fn save_in_place(file: &Path) {
        fs::write(file, "; saved").unwrap();
    }

    fn save_by_renaming(file: &Path) {
        fs::rename(file.with_extension("new"), file).unwrap();
    }

    #[rstest]
    #[case::in_a_study_folder("", "crates/ex2_69/src/lib.rs")]
    #[case::in_a_folder("", "chapter2/2.69.scm")]
    #[case::of_a_named_file("2.69.scm", "2.69.scm")]
    fn a_save_is_notified(
        #[case] watched: &str,
        #[case] saved: &str,
        #[values(save_in_place, save_by_renaming)] save: fn(&Path),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(saved);
        fs::create_dir_all(file.with_file_name("")).unwrap();
        for path in [&file, &file.with_extension("new")] {
            fs::write(path, "").unwrap();
        }
        if saved.ends_with(".rs") {
            study::Marker::create(folder.path()).unwrap();
        }
        let path = match watched {
            "" => folder.path().to_owned(),
            name => folder.path().join(name),
        };
        let (sender, orders) = mpsc::channel();
        let _watcher = watch(&open(&path).watched_path(), sender).unwrap();
        save(&file);
        assert!(matches!(orders.recv_timeout(PATIENCE), Ok(Order::Scan)));
    }

    #[test]
    fn a_thousand_notifications_take_one_scan() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("2.69.scm"), "").unwrap();
        let mut grader = Grader::new(Arc::new(open(folder.path())), mpsc::channel().0);
        let (sender, orders) = mpsc::channel();
        (0..1000).for_each(|_| sender.send(Order::Scan).unwrap());
        grader.scan_and_grade(&orders, PATIENCE);
        assert_eq!(orders.try_iter().count(), 0);
    }
}
