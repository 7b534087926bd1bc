//! The state of the `watch` command, from which the screen is drawn.

use std::path::PathBuf;

use grader::{Check, EXERCISES, Exercise, Report, Verdict, Warning};

use crate::commands::hint::Hints;
use crate::render::Graded;

/// Everything that `watch` needs to draw the screen.
pub struct State {
    /// The line that says which answers are being watched, such as "Your Scheme answers in ch2".
    pub whose: String,
    /// The folder to which the file paths in reports are relative.
    pub root: PathBuf,
    /// Whether `watch` can replace an answer with the exercise's original, unsolved file. That is
    /// possible only in a study folder, which the `start` command creates.
    pub can_reset: bool,
    /// The task and the grading results of each exercise, in the order of `EXERCISES`.
    pub entries: Vec<ExerciseState>,
    /// The index in `entries` of the exercise that is on the screen.
    pub current: usize,
    /// Whether `watch` has settled which exercise to show first, by the user's choice or from the
    /// first grading results. While this is `false`, each new result may switch the exercise on the
    /// screen.
    pub is_chosen: bool,
    pub page: Page,
    /// The scroll position of the page, as the first visible line and the first visible column.
    pub scroll: (usize, usize),
    /// The request for input (an answer or a confirmation) that is open in the status line, if any.
    pub prompt: Option<Prompt>,
    /// A description of the slow work that the grader is doing now, which the status line shows.
    pub progress: Option<String>,
    /// The size of the screen, as `(columns, rows)`.
    pub size: (usize, usize),
}

/// What `watch` knows about one exercise: its texts, its answer's file and its latest report.
#[derive(Default)]
pub struct ExerciseState {
    /// The exercise's problem statement, styled for the terminal but not yet wrapped into lines.
    pub task: String,
    /// The text of the page that lists the ready-made functions that the answer can call.
    pub given: String,
    /// Whether the exercise accepts a written answer (a value rather than code) in this language.
    pub accepts_answer_in_words: bool,
    /// The file that holds the exercise's answer, relative to `State::root`.
    pub file: Option<PathBuf>,
    /// The grader's latest report on the learner's answer to this exercise. It is kept while a
    /// changed answer is graded again.
    pub report: Option<Report>,
    /// The error message if the answer could not be graded at all, because of a problem with the
    /// machine or a dependency.
    pub trouble: Option<String>,
    /// How many times the answer has been graded since `watch` started.
    pub times_graded: u32,
    /// Whether the answer is waiting to be graded, so that `report` is missing or may be stale.
    pub is_outdated: bool,
    /// Clippy's suggestions for an answer that passes.
    pub advice: Vec<Warning>,
}

/// The content that `watch` shows in the main area of the screen.
pub enum Page {
    Task,
    Report,
    Hints(Hints),
    /// The page that lists the ready-made functions that the answer can call.
    Given,
    /// The page that shows every line of the answer that ran on the failing input.
    Trace,
    /// The page that lists all the exercises, with the index of the selected row.
    List(usize),
    /// The help page of `watch`, which lists the keyboard commands.
    Keys,
    /// A page of `watch` that only shows a text, such as a solution or a run's output. The fields
    /// are its title and its text, which is `None` while a background thread is still producing it.
    Other(&'static str, Option<String>),
}

/// A request for input that `watch` shows in its status line, such as a yes-or-no confirmation.
/// While it is open, it receives all key presses.
pub enum Prompt {
    /// The prompt at which the learner types a written answer (a value rather than code), which can
    /// consist of several values. The list holds the values that were already entered, followed by
    /// the value that is being typed.
    Answer(Vec<String>),
    /// The prompt that asks whether to reset the exercise with this index to its starter file.
    Reset(usize),
}

impl State {
    /// Returns the exercise that is on the screen.
    pub fn current_exercise(&self) -> &'static Exercise {
        EXERCISES[self.current]
    }

    /// Returns the task and the grading results of the exercise that is on the screen.
    pub fn current_exercise_state(&self) -> &ExerciseState {
        &self.entries[self.current]
    }

    /// Returns whether any exercise is still waiting for its verdict.
    pub fn is_grading(&self) -> bool {
        self.entries.iter().any(|entry| entry.is_outdated)
    }

    /// Returns whether every exercise passes.
    pub fn is_finished(&self) -> bool {
        (self.entries.iter()).all(|entry| entry.verdict() == Some(Verdict::Pass))
    }

    /// Returns each exercise that has an up-to-date report, together with that report.
    pub fn up_to_date_reports(&self) -> Vec<Graded> {
        let graded = |(&exercise, entry): (&&'static Exercise, &ExerciseState)| {
            Some((exercise, entry.up_to_date_report()?.clone()))
        };
        EXERCISES
            .iter()
            .zip(&self.entries)
            .filter_map(graded)
            .collect()
    }

    /// Picks the exercise that `watch` starts at: the first exercise whose answer fails or cannot
    /// be graded, or else the first that does not pass. The choice becomes final once a failure is
    /// found or all the exercises have been graded.
    pub fn choose_starting_exercise(&mut self) {
        let first = |test: fn(&ExerciseState) -> bool| self.entries.iter().position(test);
        let failing = first(|entry| {
            entry.trouble.is_some()
                || matches!(entry.verdict(), Some(Verdict::Fail | Verdict::Error))
        });
        let unsolved = first(|entry| entry.verdict() != Some(Verdict::Pass));
        self.is_chosen = failing.is_some() || !self.is_grading();
        self.go_to_exercise(failing.or(unsolved).unwrap_or(EXERCISES.len() - 1));
    }

    /// Returns whether the command letter `key` is useful for the current exercise. The footer and
    /// the help page list only such keys.
    pub fn is_shortcut_available(&self, key: char) -> bool {
        match key {
            'a' => self.current_exercise_state().accepts_written_answer(),
            'e' => self.current_exercise_state().file.is_some(),
            'w' => self.current_exercise_state().failed_check().is_some(),
            'y' | 'p' => self.current_exercise_state().verdict() == Some(Verdict::Pass),
            _ => true,
        }
    }

    /// Shows `page` in the main area of the `watch` screen, scrolled to its top left corner.
    pub fn open_page(&mut self, page: Page) {
        (self.page, self.scroll) = (page, (0, 0));
    }

    /// Makes the exercise at `index` the current exercise, and opens its report. If there is no
    /// attempt at an answer to report on yet, opens the task instead.
    pub fn go_to_exercise(&mut self, index: usize) {
        if index != self.current {
            self.prompt = None;
        }
        self.current = index;
        self.open_page(
            if self.current_exercise_state().is_unattempted_or_ungraded() {
                Page::Task
            } else {
                Page::Report
            },
        );
    }
}

impl ExerciseState {
    /// Returns the test that the learner's answer failed in the latest grading report, even if the
    /// answer has changed since that report.
    pub fn failed_check(&self) -> Option<&Check> {
        self.report.as_ref()?.failure()
    }

    /// Returns the latest grading report on this exercise. Returns `None` if there is no report, or
    /// if the answer is waiting to be graded again.
    pub fn up_to_date_report(&self) -> Option<&Report> {
        self.report.as_ref().filter(|_| !self.is_outdated)
    }

    /// Returns the verdict on the answer, or `None` if there is no up-to-date report.
    pub fn verdict(&self) -> Option<Verdict> {
        self.up_to_date_report().map(|report| report.verdict)
    }

    /// Returns the verdict to display for the exercise. The result is `None` while the answer is
    /// being graded, and `Ungraded` if grading ended without a report.
    pub fn displayed_verdict(&self) -> Option<Verdict> {
        (!self.is_outdated).then(|| self.verdict().unwrap_or(Verdict::Ungraded))
    }

    /// Returns whether there is nothing to report yet, because the answer is missing or its first
    /// grading has not finished.
    fn is_unattempted_or_ungraded(&self) -> bool {
        let is_missing =
            |report: &Report| matches!(report.verdict, Verdict::Todo | Verdict::Ungraded);
        self.trouble.is_none() && self.report.as_ref().is_none_or(is_missing)
    }

    /// Returns whether the learner can type a written answer (a value rather than code) for this
    /// exercise now. In 2.67 that is not possible while the learner's `decode` function fails,
    /// because that failure decides the verdict.
    pub fn accepts_written_answer(&self) -> bool {
        let is_up_to_the_words = |it: &Report| it.verdict.is_acceptable() || it.answer.is_some();
        self.accepts_answer_in_words && self.report.as_ref().is_some_and(is_up_to_the_words)
    }
}
