//! The background thread of `watch` that notices saved files and grades them. It is a separate
//! thread so that the screen still responds to keys during grading.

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

/// A request to the grading thread, from the event loop or from the file watcher.
pub enum GradingRequest {
    /// Asks the grading thread to look for changes, because a file may have been saved.
    Scan,
    /// Tells the grading thread the index of the exercise on the screen, and the screen's width in
    /// columns.
    Showing(usize, usize),
    /// Asks the grading thread to grade the exercise on the screen again, along with any exercise
    /// that could not be graded before.
    Recheck,
}

/// The state of the thread that looks for changed answers and grades them.
struct GradingThread {
    /// The handle to the learner's answer files that was opened by the most recent check for
    /// changed files.
    scanned: Arc<Selection>,
    /// The handle to the learner's answer files through which they are graded. It is replaced only
    /// when an exercise has to be graded again, because it caches the verdicts of earlier exercises
    /// that later exercises depend on.
    graded: Arc<Selection>,
    /// For each exercise, in the order of `EXERCISES`, the facts that decide whether its answer has
    /// to be graded again, such as when its file was last saved.
    answers: Vec<AnswerStatus>,
    /// The index of the exercise on the screen, which is graded before the others.
    current: usize,
    /// The width of the screen in columns, to which compiler messages are fitted.
    width: usize,
    events: Sender<Event>,
}

/// What the grading thread records about one exercise's answer, to decide when to grade it again.
#[derive(Default)]
struct AnswerStatus {
    /// The source files that were read when the answer was last graded.
    sources: Vec<PathBuf>,
    /// A hash of the inputs to grading this exercise, such as its source files. When the hash
    /// changes, the answer has to be graded again. It is `None` before `watch` first reads the
    /// files.
    fingerprint: Option<u64>,
    /// When the answer's file was last saved. It changes even if the content does not.
    modified: Option<SystemTime>,
    /// Whether the answer is waiting to be graded.
    is_outdated: bool,
    /// Whether the last attempt to grade the answer ended in an error instead of a report.
    could_not_be_graded: bool,
    /// Whether the last report on this answer quotes compiler messages. If so, the answer is graded
    /// again when the screen's width changes, so that the messages fit.
    has_compiler_messages: bool,
}

/// Starts the grading thread, and returns the channel for sending requests to it. The thread sends
/// its results to `events`. If `only_polls` is set, it does not use file system notifications.
pub fn spawn_grading_thread(
    selection: Arc<Selection>,
    only_polls: bool,
    events: Sender<Event>,
) -> Sender<GradingRequest> {
    let (sender, orders) = mpsc::channel();
    let notifications = sender.clone();
    thread::spawn(move || {
        let watcher =
            (!only_polls).then(|| start_file_watcher(&selection.watched_path(), notifications));
        // Some file systems accept a watcher but never notify it, so poll slowly even with a
        // watcher.
        let milliseconds = if let Some(Ok(_)) = watcher { 2000 } else { 250 };
        GradingThread::new(selection, events)
            .serve_grading_requests(&orders, Duration::from_millis(milliseconds))
    });
    sender
}

/// Starts a file watcher that sends `GradingRequest::Scan` whenever something changes at `path`.
/// For a single file it watches the parent folder, because many editors save by renaming a new file
/// over the old file.
fn start_file_watcher(
    path: &Path,
    orders: Sender<GradingRequest>,
) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Ignore read access, because grading reads the files and would trigger another scan.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = orders.send(GradingRequest::Scan);
        }
    })?;
    if path.is_dir() {
        watcher.watch(path, RecursiveMode::Recursive)?;
    } else {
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

    fn serve_grading_requests(mut self, orders: &Receiver<GradingRequest>, interval: Duration) {
        loop {
            self.grade_next_changed_answer(orders, interval);
        }
    }

    /// Runs one round of the grading thread: takes all the waiting requests, checks the answer
    /// files for changes, and grades one answer that needs it. If no answer needs grading, it first
    /// waits up to `interval` for a request. Because the files are checked between any two
    /// gradings, a save is never missed and is graded next.
    fn grade_next_changed_answer(&mut self, orders: &Receiver<GradingRequest>, interval: Duration) {
        let mut first = None;
        if self.next_exercise_to_grade().is_none() {
            first = orders.recv_timeout(interval).ok();
            // Wait briefly, because an editor may empty the file before it writes the new text.
            thread::sleep(Duration::from_millis(2));
        }
        let mut is_recheck = false;
        let mut width = self.width;
        for order in first.into_iter().chain(orders.try_iter()) {
            match order {
                GradingRequest::Scan => {}
                GradingRequest::Showing(current, columns) => {
                    (self.current, width) = (current, columns)
                }
                GradingRequest::Recheck => is_recheck = true,
            }
        }
        self.mark_changed_answers_outdated(is_recheck, width);
        if let Some(which) = self.next_exercise_to_grade() {
            self.grade_and_send_report(which, is_recheck);
        }
    }

    /// Returns the index of the next exercise that is waiting to be graded, or `None` if none is
    /// waiting. The exercise on the screen comes first.
    fn next_exercise_to_grade(&self) -> Option<usize> {
        let outdated = (0..EXERCISES.len()).filter(|&which| self.answers[which].is_outdated);
        outdated.min_by_key(|&which| which != self.current)
    }

    /// Finds the exercises that have to be graded again, marks them, and tells the event loop about
    /// them. The possible causes are a changed file, a request from the user (`is_recheck`), and a
    /// new screen `width` for an answer with compiler messages.
    fn mark_changed_answers_outdated(&mut self, is_recheck: bool, width: usize) {
        let is_resized = std::mem::replace(&mut self.width, width) != width;
        // Reopening can fail during a save, when the file is briefly missing. Keep the old answers
        // then.
        if let Ok(now) = self.scanned.reload_answer_files(is_recheck, width) {
            self.scanned = Arc::new(now);
        }
        let (mut outdated, mut changed, mut saved) = (Vec::new(), Vec::new(), Vec::new());
        for (which, (answer, exercise)) in self.answers.iter_mut().zip(EXERCISES).enumerate() {
            // Read the fingerprint before the modification time. In the opposite order, a save
            // between the two reads would be counted as a second save after it had been graded.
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
        // To choose the exercise to show, prefer an answer whose own file was saved to an answer
        // that only depends on a changed file.
        let saved = if saved.is_empty() { changed } else { saved };
        let saved = saved.into_iter().min_by_key(|&which| which != self.current);
        self.current = saved.unwrap_or(self.current);
        self.graded = self.scanned.clone();
        let _ = (self.events).send(Event::Outdated(self.graded.clone(), outdated, saved));
    }

    /// Grades the exercise with the index `which`, and sends the report to the event loop. If the
    /// answer changed during grading, the report is discarded, and the next scan finds the change.
    fn grade_and_send_report(&mut self, which: usize, is_recheck: bool) {
        let (answers, exercise) = (&self.graded.answers, EXERCISES[which]);
        let report = if is_recheck {
            answers.report(exercise)
        } else {
            answers.grade(exercise)
        };
        let answer = &mut self.answers[which];
        let sources = (report.as_ref()).map_or(&answer.sources, |report| &report.sources);
        // Compute the new fingerprint first, so that the check below also detects a save that
        // happens while it is computed.
        let fingerprint = answers.fingerprint(exercise, sources);
        if answer.fingerprint == Some(answers.fingerprint(exercise, &answer.sources)) {
            *answer = AnswerStatus {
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

/// Tests of the file watcher and of scanning. They do not poll, because polling would hide a
/// missing notification.
#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    /// How long a test waits for a notification. The limit is reached only if the test is stuck.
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
        let _watcher = start_file_watcher(&open(&path).watched_path(), sender).unwrap();
        save(&file);
        assert!(matches!(
            orders.recv_timeout(PATIENCE),
            Ok(GradingRequest::Scan)
        ));
    }

    #[test]
    fn a_thousand_notifications_take_one_scan() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("2.69.scm"), "").unwrap();
        let mut grader = GradingThread::new(Arc::new(open(folder.path())), mpsc::channel().0);
        let (sender, orders) = mpsc::channel();
        (0..1000).for_each(|_| sender.send(GradingRequest::Scan).unwrap());
        grader.grade_next_changed_answer(&orders, PATIENCE);
        assert_eq!(orders.try_iter().count(), 0);
    }
}
