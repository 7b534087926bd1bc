//! Notices saves and grades them, on its own thread so that keys still work.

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

/// A request from the event loop or the file watcher.
pub enum Order {
    /// Look for changes, because a file may have been saved.
    Scan,
    /// The index of the exercise on the screen, and the screen's width.
    Showing(usize, usize),
    /// Grade the current exercise again, and any that could not be graded.
    Recheck,
}

struct GradingThread {
    /// The answers as the latest scan opened them.
    scanned: Arc<Selection>,
    /// Replaced only when an answer is outdated, because it caches verdicts that others need.
    graded: Arc<Selection>,
    /// In the order of `EXERCISES`.
    answers: Vec<AnswerStatus>,
    /// The exercise on the screen, which is graded first.
    current: usize,
    /// The screen's width, to which compiler messages are fitted.
    width: usize,
    events: Sender<Event>,
}

/// What decides whether an answer is graded again.
#[derive(Default)]
struct AnswerStatus {
    /// The files that the last grading read.
    sources: Vec<PathBuf>,
    /// A hash of all that the grading depends on. `None` before the first scan.
    fingerprint: Option<u64>,
    /// When the file was last saved, even with the same content.
    modified: Option<SystemTime>,
    is_outdated: bool,
    /// Whether the last grading gave an error instead of a report.
    has_trouble: bool,
    /// Compiler messages must be fitted again when the screen's width changes.
    has_compiler_messages: bool,
}

/// Starts the thread. With `only_polls`, it uses no file system notifications.
pub fn spawn(selection: Arc<Selection>, only_polls: bool, events: Sender<Event>) -> Sender<Order> {
    let (sender, orders) = mpsc::channel();
    let notifications = sender.clone();
    thread::spawn(move || {
        let watcher =
            (!only_polls).then(|| start_watcher(&selection.watched_path(), notifications));
        // Some file systems accept a watcher but never notify it, so still poll slowly.
        let milliseconds = if let Some(Ok(_)) = watcher { 2000 } else { 250 };
        GradingThread::new(selection, events).serve(&orders, Duration::from_millis(milliseconds))
    });
    sender
}

/// Sends `Scan` whenever something changes at `path`.
fn start_watcher(path: &Path, orders: Sender<Order>) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Ignore read access, because grading reads the files and would trigger another scan.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = orders.send(Order::Scan);
        }
    })?;
    if path.is_dir() {
        watcher.watch(path, RecursiveMode::Recursive)?;
    } else {
        // Watch the folder, because many editors save by renaming a new file over the old one.
        watcher.watch(&path.with_file_name("."), RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}

impl GradingThread {
    fn new(selection: Arc<Selection>, events: Sender<Event>) -> GradingThread {
        GradingThread {
            scanned: selection.clone(),
            graded: selection,
            answers: EXERCISES.iter().map(|_| AnswerStatus::default()).collect(),
            current: 0,
            width: Settings::default().width,
            events,
        }
    }

    fn serve(mut self, orders: &Receiver<Order>, interval: Duration) {
        loop {
            self.run_round(orders, interval);
        }
    }

    /// Takes the waiting requests and grades one outdated answer. If idle, first waits up to
    /// `interval`.
    fn run_round(&mut self, orders: &Receiver<Order>, interval: Duration) {
        let mut first = None;
        if self.next_outdated().is_none() {
            first = orders.recv_timeout(interval).ok();
            // Wait briefly, because an editor may empty the file before it writes the new text.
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
        // Scan between any two gradings, so that a save is never missed and is graded next.
        self.scan(is_recheck, width);
        if let Some(which) = self.next_outdated() {
            self.grade(which, is_recheck);
        }
    }

    /// The next outdated exercise. The one on the screen comes first.
    fn next_outdated(&self) -> Option<usize> {
        let outdated = (0..EXERCISES.len()).filter(|&which| self.answers[which].is_outdated);
        outdated.min_by_key(|&which| which != self.current)
    }

    /// Marks the answers to grade again, and tells the event loop.
    fn scan(&mut self, is_recheck: bool, width: usize) {
        let is_resized = std::mem::replace(&mut self.width, width) != width;
        // A file can be briefly missing during a save. Keep the old answers then.
        if let Ok(now) = self.scanned.reopen(is_recheck, width) {
            self.scanned = Arc::new(now);
        }
        let (mut outdated, mut changed, mut saved) = (Vec::new(), Vec::new(), Vec::new());
        for (which, (answer, exercise)) in self.answers.iter_mut().zip(EXERCISES).enumerate() {
            // Read the fingerprint before the time, or a save between the two would count twice.
            let now = Some(self.scanned.answers.fingerprint(exercise, &answer.sources));
            let file = self.scanned.answer_file(exercise);
            let modified = file.and_then(|file| fs::metadata(file).ok()?.modified().ok());
            let is_changed = (now, modified) != (answer.fingerprint, answer.modified);
            if answer.fingerprint.is_some() {
                changed.extend(is_changed.then_some(which));
                saved.extend((modified != answer.modified).then_some(which));
            }
            (answer.fingerprint, answer.modified) = (now, modified);
            if is_changed
                || is_recheck && (which == self.current || answer.has_trouble)
                || is_resized && answer.has_compiler_messages
            {
                answer.is_outdated = true;
                outdated.push(which);
            }
        }
        if outdated.is_empty() {
            return;
        }
        // Show an answer whose own file was saved, rather than one that depends on it.
        let saved = if saved.is_empty() { changed } else { saved };
        let saved = saved.into_iter().min_by_key(|&which| which != self.current);
        self.current = saved.unwrap_or(self.current);
        self.graded = self.scanned.clone();
        let _ = (self.events).send(Event::Outdated(self.graded.clone(), outdated, saved));
    }

    /// Sends the report, unless the answer changed meanwhile. The next scan finds such a change.
    fn grade(&mut self, which: usize, is_recheck: bool) {
        let (answers, exercise) = (&self.graded.answers, EXERCISES[which]);
        let report = if is_recheck {
            answers.report(exercise)
        } else {
            answers.grade(exercise)
        };
        let answer = &mut self.answers[which];
        let sources = (report.as_ref()).map_or(&answer.sources, |report| &report.sources);
        // Compute this first, so that the check below also sees a save that happens meanwhile.
        let fingerprint = answers.fingerprint(exercise, sources);
        if answer.fingerprint == Some(answers.fingerprint(exercise, &answer.sources)) {
            *answer = AnswerStatus {
                sources: sources.clone(),
                fingerprint: Some(fingerprint),
                modified: answer.modified,
                is_outdated: false,
                has_trouble: report.is_err(),
                has_compiler_messages: report.as_ref().is_ok_and(|it| it.has_compiler_messages()),
            };
            let report = report.map(Box::new).map_err(|problem| problem.to_string());
            let _ = self.events.send(Event::Graded(which, report));
        }
    }
}

/// These tests do not poll, because polling would hide a missing notification.
#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    /// Reached only if a test is stuck.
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
        let _watcher = start_watcher(&open(&path).watched_path(), sender).unwrap();
        save(&file);
        assert!(matches!(orders.recv_timeout(PATIENCE), Ok(Order::Scan)));
    }

    #[test]
    fn a_thousand_notifications_take_one_scan() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("2.69.scm"), "").unwrap();
        let mut grader = GradingThread::new(Arc::new(open(folder.path())), mpsc::channel().0);
        let (sender, orders) = mpsc::channel();
        (0..1000).for_each(|_| sender.send(Order::Scan).unwrap());
        grader.run_round(&orders, PATIENCE);
        assert_eq!(orders.try_iter().count(), 0);
    }
}
