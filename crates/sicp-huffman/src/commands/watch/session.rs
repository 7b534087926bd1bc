//! Taking in the verdicts, and doing what the keys ask for.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use grader::{EXERCISES, Exercise, Report, Verdict};

use super::editor::Editor;
use super::events::{Display, Event, Key};
use super::grading::Order;
use super::keys::{self, Request};
use super::pages;
use super::state::{Entry, Page, State};
use crate::commands::{check_all, hint, reset};
use crate::render;
use crate::selection::{Selection, grade_on_paper};

pub struct Session {
    pub state: State,
    pub selection: Arc<Selection>,
    pub events: Sender<Event>,
    pub orders: Sender<Order>,
}

pub fn first_state(selection: &Selection, first: Option<usize>) -> State {
    let first = first.or_else(|| Some(selection.only_exercise()?.index()));
    let entry = |exercise: &&Exercise| Entry {
        task: render::markdown(&selection.wording(course::file(&exercise.path("README.md")))),
        given: render::markdown(&selection.given(exercise)),
        takes_words: exercise.paper.is_some() && !selection.answers.are_all_code(),
        file: selection.answers.file_of(exercise).map(Into::into),
        is_outdated: true,
        ..Entry::default()
    };
    State {
        whose: selection.whose(),
        root: selection.answers.root().to_owned(),
        can_reset: selection.study_folder().is_some(),
        has_solutions: selection.is_in_course_language(),
        entries: EXERCISES.iter().map(entry).collect(),
        current: first.unwrap_or(0),
        is_chosen: first.is_some(),
        page: Page::Report,
        scroll: (0, 0),
        prompt: None,
        progress: None,
        size: (100, 24),
    }
}

impl Session {
    /// Says whether to go on.
    pub fn press(&mut self, key: Key, display: &mut dyn Display) -> Result<bool> {
        let Some(request) = keys::press(&mut self.state, key) else {
            return Ok(true);
        };
        let exercise = self.state.exercise();
        match request {
            Request::Quit => return Ok(false),
            Request::Recheck => {
                self.state.open(Page::Report);
                self.order(Order::Recheck);
            }
            Request::Hint => {
                let hints = hint::next(exercise, Some(&self.selection));
                self.state.open(Page::Hints(hints));
            }
            Request::Solution => self.show("Solution", self.solution()),
            Request::Run => self.fetch("Run", move |selection| {
                let (Ok(text) | Err(text)) = selection.answers.show(exercise)?;
                Ok(text)
            }),
            Request::CheckAll => self.fetch("Check all", |selection| {
                Ok(check_all::summary(selection, &selection.check_all(false)?))
            }),
            Request::Answer(text) => {
                let orders = self.orders.clone();
                // It is remembered, and that is a change like any other.
                self.fetch("Answer", move |selection| {
                    let report = grade_on_paper(exercise, &text, Some(selection))?;
                    let _ = orders.send(Order::Scan);
                    Ok(render::report(exercise, &report))
                })
            }
            Request::Reset(which) => {
                let folder = (self.selection.study_folder()).context("there are no starters here");
                let outcome = folder.and_then(|folder| reset::reset(folder, EXERCISES[which]));
                self.state.current = which;
                self.show("Reset", outcome);
            }
            Request::Edit => {
                if let Err(problem) = self.edit(display) {
                    self.show("Edit", Err(problem));
                }
            }
        }
        Ok(true)
    }

    pub fn order(&self, order: Order) {
        let _ = self.orders.send(order);
    }

    pub fn outdate(&mut self, selection: Arc<Selection>, outdated: &[usize], saved: Option<usize>) {
        for &which in outdated {
            let entry = &mut self.state.entries[which];
            entry.file = selection.answers.file_of(EXERCISES[which]).map(Into::into);
            entry.is_outdated = true;
        }
        self.selection = selection;
        // A reset's page says where the backup is, so that stays.
        let is_starter = |exercise: &Exercise| {
            let text = self.selection.file_of(exercise).map(fs::read_to_string);
            matches!(text, Some(Ok(text)) if text == study::starter(exercise).text)
        };
        let is_reset = matches!(self.state.page, Page::Other("Reset", _));
        if let Some(which) = saved.filter(|&which| !(is_reset && is_starter(EXERCISES[which]))) {
            self.state.go_to(which);
            self.state.open(Page::Report);
            self.state.is_chosen = true;
        }
    }

    pub fn record(&mut self, which: usize, report: Result<Box<Report>, String>) {
        let state = &mut self.state;
        let entry = &mut state.entries[which];
        (entry.report, entry.trouble) = match report {
            Ok(report) => (Some(*report), None),
            Err(trouble) => (None, Some(trouble)),
        };
        (entry.is_outdated, entry.advice, state.progress) = (false, Vec::new(), None);
        entry.times_graded += 1;
        let (times, passes) = (entry.times_graded, entry.verdict() == Some(Verdict::Pass));

        if !state.is_chosen {
            state.choose();
        } else if which == state.current && times == 1 && matches!(state.page, Page::Report) {
            state.go_to(which);
        }
        if passes && which == state.current {
            self.spawn(move |selection| {
                let advice = selection.answers.lint(EXERCISES[which]).unwrap_or_default();
                Some(Event::Advised(which, times, advice))
            });
        }
    }

    pub fn show(&mut self, title: &'static str, text: Result<String>) {
        let text = text.unwrap_or_else(|problem| render::markdown(&format!("{problem:#}")));
        self.state.open(Page::Other(title, Some(text)));
    }

    fn solution(&self) -> Result<String> {
        let (exercise, id) = (self.state.exercise(), self.state.exercise().id);
        ensure!(
            self.state.has_solutions,
            "There is no worked solution in this language."
        );
        ensure!(
            self.state.entry().verdict() == Some(Verdict::Pass),
            "It is here once yours passes. `solution {id} --force` shows it now."
        );
        Ok(pages::verbatim(course::file(&exercise.answer_path())))
    }

    fn edit(&self, display: &mut dyn Display) -> Result<()> {
        let file = self.selection.file_of(self.state.exercise());
        let file = file.context("There is no file for this exercise yet.")?;
        let editor = Editor::chosen()?;
        if editor.has_a_window() {
            self.spawn(move |_| Some(Event::EditorFailed(editor.edit(&file).err()?)));
            return Ok(());
        }
        display.release_terminal(&mut || {
            crate::output::say(&format!("Waiting for {} to close the file…", editor.0))?;
            editor.edit(&file)
        })
    }

    fn fetch(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Selection) -> Result<String> + Send + 'static,
    ) {
        self.state.open(Page::Other(title, None));
        self.spawn(move |selection| Some(Event::Page(title, work(selection))));
    }

    fn spawn(&self, work: impl FnOnce(&Selection) -> Option<Event> + Send + 'static) {
        let (selection, events) = (self.selection.clone(), self.events.clone());
        thread::spawn(move || drop(work(&selection).map(|event| events.send(event))));
    }
}
