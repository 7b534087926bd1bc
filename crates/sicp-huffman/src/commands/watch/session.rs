//! Keeping the verdicts up to date, and doing what the keys ask for.

use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};
use grader::{EXERCISES, Exercise, Report, Verdict};

use super::events::{Display, Done, Event, Key};
use super::keys::{self, Request};
use super::pages;
use super::state::{Entry, Page, State};
use crate::commands::{check_all, hint, reset};
use crate::render;
use crate::selection::Selection;

pub struct Session {
    pub state: State,
    selection: Arc<Selection>,
    events: Sender<Event>,
    /// For each exercise, the state of its files when grading last began.
    seen: Vec<Option<u64>>,
    /// For each exercise, what its own file held then.
    own_texts: Vec<Option<Vec<u8>>>,
    is_grading: bool,
    wants_recheck: bool,
}

impl Session {
    pub fn new(selection: Selection, first: Option<usize>, events: Sender<Event>) -> Session {
        let entry = |exercise: &&Exercise| Entry {
            task: render::markdown(&selection.wording(course::file(&exercise.path("README.md")))),
            given: render::markdown(&selection.given(exercise)),
            takes_words: exercise.paper.is_some() && !selection.answers.are_all_code(),
            is_outdated: true,
            ..Entry::default()
        };
        let state = State {
            whose: selection.whose(),
            root: selection.answers.root().to_owned(),
            can_reset: selection.study_folder().is_some(),
            entries: EXERCISES.iter().map(entry).collect(),
            current: first.unwrap_or(0),
            is_chosen: first.is_some(),
            page: Page::Report,
            scroll: (0, 0),
            prompt: None,
            progress: None,
            size: (100, 24),
        };
        let seen = vec![None; EXERCISES.len()];
        Session {
            state,
            selection: Arc::new(selection),
            events,
            seen,
            own_texts: Vec::new(),
            is_grading: false,
            wants_recheck: false,
        }
    }

    /// Says whether to go on.
    pub fn press(&mut self, key: Key, display: &mut dyn Display) -> Result<bool> {
        let Some(request) = keys::press(&mut self.state, key) else {
            return Ok(true);
        };
        let exercise = self.state.exercise();
        match request {
            Request::Quit => return Ok(false),
            Request::Recheck => self.wants_recheck = true,
            Request::Hint => self
                .state
                .open(Page::Hints(hint::next(exercise, Some(&self.selection)))),
            Request::Solution => self.show("Solution", self.solution()),
            Request::Run => self.fetch("Run", move |selection| {
                let (Ok(text) | Err(text)) = selection.answers.show(exercise)?;
                Ok(text)
            }),
            Request::CheckAll => self.fetch("Check all", |selection| {
                Ok(check_all::summary(selection, &selection.check_all(false)?))
            }),
            // It is remembered, and that is a change like any other.
            Request::Answer(text) => {
                match crate::selection::grade_on_paper(exercise, &text, Some(&self.selection)) {
                    Ok(_) => self.state.go_to(self.state.current),
                    Err(problem) => self.show("Answer", Err(problem)),
                }
            }
            Request::Reset(which) => {
                let folder = self
                    .selection
                    .study_folder()
                    .context("only a study folder has starters");
                let outcome = folder.and_then(|folder| reset::reset(folder, EXERCISES[which]));
                self.grade_if_needed();
                self.state.current = which;
                self.show("Reset", outcome);
            }
            Request::Edit => {
                let (file, mut outcome) = (self.file_of(exercise), Ok(()));
                display.release_terminal(&mut || outcome = edit(file.clone()))?;
                outcome.unwrap_or_else(|problem| self.show("Edit", Err(problem)));
            }
        }
        self.grade_if_needed();
        Ok(true)
    }

    pub fn notice_a_save(&mut self) {
        // An editor empties the file before it fills it.
        thread::sleep(Duration::from_millis(2));
        self.grade_if_needed();
    }

    pub fn accept(&mut self, done: Done) -> Result<()> {
        self.state.progress = None;
        match done {
            Done::Graded(which, report) => self.record(which, *report?),
            Done::GradedAll => {
                self.is_grading = false;
                self.grade_if_needed();
            }
            Done::Advised(which, seen, advice) if seen == self.seen[which] => {
                self.state.entries[which].advice = advice
            }
            Done::Page(title, text) if matches!(self.state.page, Page::Other(awaited, None) if awaited == title) => {
                self.show(title, text)
            }
            Done::Advised(..) | Done::Page(..) => {}
        }
        Ok(())
    }

    /// Runs again after every grading, which is why a save made during one is never lost.
    pub fn grade_if_needed(&mut self) {
        if self.is_grading {
            return;
        }
        let is_recheck = std::mem::take(&mut self.wants_recheck);
        // In the middle of a save, there may be no file at all.
        if let Ok(now) = self.selection.reopen(is_recheck) {
            self.selection = Arc::new(now);
        }
        self.follow_the_save();
        let now: Vec<Option<u64>> = (0..EXERCISES.len())
            .map(|which| Some(self.fingerprint(which)))
            .collect();
        let current = self.state.current;
        let recheck = is_recheck.then_some(current);
        let mut stale: Vec<usize> = (0..now.len())
            .filter(|&which| self.seen[which] != now[which] || recheck == Some(which))
            .collect();
        if stale.is_empty() {
            return;
        }
        stale.sort_by_key(|&which| which != current);
        stale
            .iter()
            .for_each(|&which| self.state.entries[which].is_outdated = true);
        if stale[0] == current && self.state.entry().report.is_some() {
            self.state.open(Page::Report);
        }
        (self.seen, self.is_grading) = (now, true);

        self.spawn(move |selection, send| {
            for which in stale {
                let report = if recheck == Some(which) {
                    selection.answers.report(EXERCISES[which])
                } else {
                    selection.answers.grade(EXERCISES[which])
                };
                send(Done::Graded(
                    which,
                    report.map(Box::new).map_err(Into::into),
                ));
            }
            send(Done::GradedAll);
        });
    }

    /// Drops a verdict on text that has been saved over since.
    fn record(&mut self, which: usize, report: Report) {
        // Taken first, so that the test below covers it.
        let graded = self
            .selection
            .answers
            .fingerprint(EXERCISES[which], &report.sources);
        let is_current = self.seen[which] == Some(self.fingerprint(which));
        self.seen[which] = is_current.then_some(graded);
        if !is_current {
            return;
        }
        let (state, passes) = (&mut self.state, report.verdict == Verdict::Pass);
        let entry = &mut state.entries[which];
        (entry.report, entry.is_outdated, entry.advice) = (Some(report), false, Vec::new());
        if which != state.current {
            return;
        } else if passes && !state.is_chosen && which + 1 < EXERCISES.len() {
            state.current += 1;
            return;
        }
        state.is_chosen = true;
        if matches!(state.page, Page::Report) {
            state.go_to(which);
        }
        if passes {
            let seen = self.seen[which];
            self.spawn(move |selection, send| {
                send(Done::Advised(
                    which,
                    seen,
                    selection.answers.lint(EXERCISES[which]).unwrap_or_default(),
                ))
            });
        }
    }

    /// Goes to the exercise whose own file has been saved, unless this one's has too.
    fn follow_the_save(&mut self) {
        let files: Vec<Option<PathBuf>> = EXERCISES
            .iter()
            .map(|exercise| self.file_of(exercise))
            .collect();
        let texts = files
            .iter()
            .map(|file| fs::read(file.as_ref()?).ok())
            .collect();
        let before = std::mem::replace(&mut self.own_texts, texts);
        for (entry, file) in self.state.entries.iter_mut().zip(files) {
            entry.file = file.map(|file| {
                file.strip_prefix(&self.state.root)
                    .unwrap_or(&file)
                    .to_owned()
            });
        }
        let saved: Vec<usize> = (0..before.len())
            .filter(|&which| before[which] != self.own_texts[which])
            .collect();
        self.state.is_chosen |= !saved.is_empty();
        if let Some(&first) = saved
            .first()
            .filter(|_| !saved.contains(&self.state.current))
        {
            self.state.current = first;
            self.state.open(Page::Report);
        }
    }

    pub fn file_of(&self, exercise: &Exercise) -> Option<PathBuf> {
        Some(
            self.state
                .root
                .join(self.selection.answers.file_of(exercise)?),
        )
    }

    fn fingerprint(&self, which: usize) -> u64 {
        let report = self.state.entries[which].report.as_ref();
        self.selection.answers.fingerprint(
            EXERCISES[which],
            report.map_or(&[], |report| &report.sources),
        )
    }

    fn solution(&self) -> Result<String> {
        let exercise = self.state.exercise();
        ensure!(
            self.selection.is_in_course_language(),
            "There is no worked solution in this language."
        );
        let passes = self.state.entry().verdict() == Some(Verdict::Pass);
        ensure!(
            passes,
            "It is here once yours passes. `solution {} --force` shows it now.",
            exercise.id
        );
        Ok(pages::verbatim(course::file(&exercise.answer_path())))
    }

    fn show(&mut self, title: &'static str, text: Result<String>) {
        let text = text.unwrap_or_else(|problem| render::markdown(&format!("{problem:#}")));
        self.state.open(Page::Other(title, Some(text)));
    }

    fn fetch(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Selection) -> Result<String> + Send + 'static,
    ) {
        self.state.open(Page::Other(title, None));
        self.spawn(move |selection, send| send(Done::Page(title, work(selection))));
    }

    fn spawn(&self, work: impl FnOnce(&Selection, &dyn Fn(Done)) + Send + 'static) {
        let (selection, events) = (self.selection.clone(), self.events.clone());
        thread::spawn(move || work(&selection, &|done| drop(events.send(Event::Done(done)))));
    }
}

fn edit(file: Option<PathBuf>) -> Result<()> {
    let file = std::path::absolute(file.context("There is no file for this exercise yet.")?)?;
    let mut named = ["VISUAL", "EDITOR"]
        .into_iter()
        .filter_map(|name| env::var(name).ok());
    let editor = named
        .find(|editor| !editor.trim().is_empty())
        .context("Set VISUAL or EDITOR to the command that starts your editor.")?;
    // The variable may hold options, so a shell reads it. The path goes past the shell as it is.
    let mut command = Command::new(if cfg!(windows) { "cmd" } else { "sh" });
    if cfg!(windows) {
        command.arg("/C").args(editor.split_whitespace())
    } else {
        command.args(["-c", &format!("{editor} \"$1\""), "sh"])
    };
    let status = command.arg(file).status()?;
    ensure!(
        status.success(),
        "{editor} failed ({status}). Check VISUAL and EDITOR."
    );
    Ok(())
}
