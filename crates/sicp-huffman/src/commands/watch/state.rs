//! All that `watch` has to show.

use std::path::PathBuf;

use grader::{Check, EXERCISES, Exercise, Report, Verdict, Warning};

use crate::commands::hint::Hints;
use crate::render::Graded;

pub struct State {
    pub whose: String,
    /// The folder that reports name files from.
    pub root: PathBuf,
    pub can_reset: bool,
    /// One for each exercise.
    pub entries: Vec<Entry>,
    pub current: usize,
    /// Until then, each verdict may change `current`.
    pub is_chosen: bool,
    pub page: Page,
    /// The first line and the first column that are in view.
    pub scroll: (usize, usize),
    pub prompt: Option<Prompt>,
    /// What the current slow work is doing.
    pub progress: Option<String>,
    /// The columns and rows of the screen.
    pub size: (usize, usize),
}

#[derive(Default)]
pub struct Entry {
    pub task: String,
    pub given: String,
    /// It can be answered in words.
    pub takes_words: bool,
    /// Its answer, named from the root.
    pub file: Option<PathBuf>,
    pub report: Option<Report>,
    /// Why there is no report, if the cause is the machine or a dependency.
    pub trouble: Option<String>,
    pub times_graded: u32,
    /// The answer has changed since that report.
    pub is_outdated: bool,
    pub advice: Vec<Warning>,
}

pub enum Page {
    Task,
    Report,
    Hints(Hints),
    Given,
    /// Every line that ran on the failing input.
    Trace,
    /// With this exercise selected.
    List(usize),
    Keys,
    /// Whatever a key has asked for, under a title. `None` until it is there.
    Other(&'static str, Option<String>),
}

pub enum Prompt {
    /// An answer in words: the values that are entered, and last the one that is being typed.
    Answer(Vec<String>),
    /// Whether to reset this exercise.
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

    pub fn graded(&self) -> Vec<Graded> {
        let graded = |(&exercise, entry): (&&'static Exercise, &Entry)| {
            Some((exercise, entry.fresh_report()?.clone()))
        };
        EXERCISES
            .iter()
            .zip(&self.entries)
            .filter_map(graded)
            .collect()
    }

    /// Goes to the first exercise that has code and does not pass, or else to the first that does not
    /// pass. That is final once the verdicts before it are in.
    pub fn choose(&mut self) {
        let first = |test: fn(&Entry) -> bool| self.entries.iter().position(test);
        let failing = first(|entry| {
            entry.trouble.is_some()
                || matches!(entry.verdict(), Some(Verdict::Fail | Verdict::Error))
        });
        let unsolved = first(|entry| entry.verdict() != Some(Verdict::Pass));
        self.is_chosen = failing.is_some() || !self.is_grading();
        self.go_to(failing.or(unsolved).unwrap_or(EXERCISES.len() - 1));
    }

    /// Whether a key does anything here.
    pub fn offers(&self, key: char) -> bool {
        match key {
            'a' => self.entry().wants_words(),
            'e' => self.entry().file.is_some(),
            'w' => self.entry().failure().is_some(),
            'y' => self.entry().verdict() == Some(Verdict::Pass),
            _ => true,
        }
    }

    pub fn open(&mut self, page: Page) {
        (self.page, self.scroll) = (page, (0, 0));
    }

    /// Shows an exercise's report, or its task while the report has nothing to say.
    pub fn go_to(&mut self, index: usize) {
        if index != self.current {
            self.prompt = None;
        }
        self.current = index;
        self.open(if self.entry().is_untouched() {
            Page::Task
        } else {
            Page::Report
        });
    }
}

impl Entry {
    pub fn failure(&self) -> Option<&Check> {
        self.report.as_ref()?.failure()
    }

    pub fn fresh_report(&self) -> Option<&Report> {
        self.report.as_ref().filter(|_| !self.is_outdated)
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.fresh_report().map(|report| report.verdict)
    }

    /// The verdict, or that there is none. `None` while it is being graded.
    pub fn outcome(&self) -> Option<Verdict> {
        (!self.is_outdated).then(|| self.verdict().unwrap_or(Verdict::Ungraded))
    }

    fn is_untouched(&self) -> bool {
        let is_missing =
            |report: &Report| matches!(report.verdict, Verdict::Todo | Verdict::Ungraded);
        self.trouble.is_none() && self.report.as_ref().is_none_or(is_missing)
    }

    /// Returns whether an answer in words would be graded now. While the learner's own `decode` does
    /// not pass, that is what counts for 2.67.
    pub fn wants_words(&self) -> bool {
        let is_up_to_the_words = |it: &Report| it.verdict.is_acceptable() || it.answer.is_some();
        self.takes_words && self.report.as_ref().is_some_and(is_up_to_the_words)
    }
}
