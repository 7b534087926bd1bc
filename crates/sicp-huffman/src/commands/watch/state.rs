//! The state from which the screen is drawn.

use std::path::PathBuf;

use grader::{Check, EXERCISES, Exercise, Report, Verdict, Warning};

use crate::commands::hint::Hints;
use crate::render::Graded;

pub struct State {
    /// Which answers are watched, as in "Your Scheme answers in ch2".
    pub whose: String,
    /// The folder to which the file paths in reports are relative.
    pub root: PathBuf,
    /// Only a study folder has starters to put back.
    pub can_reset: bool,
    /// In the order of `EXERCISES`.
    pub entries: Vec<Entry>,
    /// The index of the exercise on the screen.
    pub current: usize,
    /// Whether the first exercise to show is settled. Until then, each verdict may change it.
    pub is_chosen: bool,
    pub page: Page,
    /// The first visible line and column.
    pub scroll: (usize, usize),
    pub prompt: Option<Prompt>,
    /// The slow work that the grader is doing now.
    pub progress: Option<String>,
    /// The screen's `(columns, rows)`.
    pub size: (usize, usize),
}

/// One exercise's texts, file and latest report.
#[derive(Default)]
pub struct Entry {
    /// Styled, but not yet wrapped.
    pub task: String,
    /// The page that lists the given functions.
    pub given: String,
    /// Whether the exercise takes a written answer in this language.
    pub takes_written: bool,
    /// The answer's file, relative to `State::root`.
    pub file: Option<PathBuf>,
    /// Kept while a changed answer is graded again.
    pub report: Option<Report>,
    /// Why the machine or a dependency kept the answer from being graded.
    pub trouble: Option<String>,
    pub times_graded: u32,
    /// Whether the answer waits to be graded, so that `report` is missing or stale.
    pub is_outdated: bool,
    /// Clippy's suggestions for an answer that passes.
    pub advice: Vec<Warning>,
}

/// What the main area of the screen shows.
pub enum Page {
    Task,
    Report,
    Hints(Hints),
    Given,
    /// Every line that ran on the failing input.
    Trace,
    /// The list of exercises, with the selected row.
    List(usize),
    Keys,
    /// A title and a text, which is `None` while a background thread produces it.
    Other(&'static str, Option<String>),
}

/// A request for input in the status line. While open, it receives every key.
pub enum Prompt {
    /// The values of a written answer so far. The last is still being typed.
    Answer(Vec<String>),
    /// Whether to reset the exercise with this index.
    Reset(usize),
}

impl State {
    pub fn exercise(&self) -> &'static Exercise {
        EXERCISES[self.current]
    }

    pub fn entry(&self) -> &Entry {
        &self.entries[self.current]
    }

    pub fn is_grading(&self) -> bool {
        self.entries.iter().any(|entry| entry.is_outdated)
    }

    /// Whether every exercise passes.
    pub fn is_finished(&self) -> bool {
        (self.entries.iter()).all(|entry| entry.verdict() == Some(Verdict::Pass))
    }

    /// The reports that are up to date.
    pub fn fresh_reports(&self) -> Vec<Graded> {
        let graded = |(&exercise, entry): (&&'static Exercise, &Entry)| {
            Some((exercise, entry.fresh_report()?.clone()))
        };
        EXERCISES
            .iter()
            .zip(&self.entries)
            .filter_map(graded)
            .collect()
    }

    /// Goes to the first exercise that fails or cannot be graded, or else the first unsolved one.
    pub fn choose_first(&mut self) {
        let first = |test: fn(&Entry) -> bool| self.entries.iter().position(test);
        let failing = first(|entry| {
            entry.trouble.is_some()
                || matches!(entry.verdict(), Some(Verdict::Fail | Verdict::Error))
        });
        let unsolved = first(|entry| entry.verdict() != Some(Verdict::Pass));
        self.is_chosen = failing.is_some() || !self.is_grading();
        self.go_to(failing.or(unsolved).unwrap_or(EXERCISES.len() - 1));
    }

    /// Whether `key` is useful now, and so is listed in the footer and the help.
    pub fn offers_key(&self, key: char) -> bool {
        match key {
            'a' => self.entry().can_type_answer(),
            'e' => self.entry().file.is_some(),
            'w' => self.entry().failed_check().is_some(),
            'y' | 'p' => self.entry().verdict() == Some(Verdict::Pass),
            _ => true,
        }
    }

    pub fn open_page(&mut self, page: Page) {
        (self.page, self.scroll) = (page, (0, 0));
    }

    /// Opens the report on the exercise at `index`, or its task if there is nothing to report.
    pub fn go_to(&mut self, index: usize) {
        if index != self.current {
            self.prompt = None;
        }
        self.current = index;
        self.open_page(if self.entry().is_blank() {
            Page::Task
        } else {
            Page::Report
        });
    }
}

impl Entry {
    /// The failed check in the latest report, even if that is outdated.
    pub fn failed_check(&self) -> Option<&Check> {
        self.report.as_ref()?.failure()
    }

    /// The report, unless it is outdated.
    pub fn fresh_report(&self) -> Option<&Report> {
        self.report.as_ref().filter(|_| !self.is_outdated)
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.fresh_report().map(|report| report.verdict)
    }

    /// `None` during grading, and `Ungraded` if grading gave no report.
    pub fn shown_verdict(&self) -> Option<Verdict> {
        (!self.is_outdated).then(|| self.verdict().unwrap_or(Verdict::Ungraded))
    }

    /// Whether the answer is missing, or its first grading has not finished.
    fn is_blank(&self) -> bool {
        let is_missing =
            |report: &Report| matches!(report.verdict, Verdict::Todo | Verdict::Ungraded);
        self.trouble.is_none() && self.report.as_ref().is_none_or(is_missing)
    }

    /// Whether a written answer can be typed now.
    pub fn can_type_answer(&self) -> bool {
        // In 2.67 a failing `decode` decides the verdict, whatever is typed.
        let is_open = |it: &Report| it.verdict.is_acceptable() || it.answer.is_some();
        self.takes_written && self.report.as_ref().is_some_and(is_open)
    }
}
