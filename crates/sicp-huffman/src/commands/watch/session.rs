//! Updates the state of `watch` with the results of grading, and carries out the actions that keys
//! request.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::{fs, thread};

use anyhow::{Context, Result, anyhow};
use grader::{EXERCISES, Exercise, Report, Verdict};

use super::editor::Editor;
use super::events::{Display, Event, Key};
use super::grading::Order;
use super::keys::{self, Request};
use super::pages;
use super::state::{Entry, Page, State};
use crate::commands::{check_all, hint, lesson, reset};
use crate::render;
use crate::selection::Selection;

/// One run of the `watch` command: the state on the screen, the answers being watched, and the
/// channels between the threads.
pub struct Session {
    pub state: State,
    /// The learner's answers, as the grading thread last opened them after a change.
    pub selection: Arc<Selection>,
    /// The channel on which background work sends its results to the event loop.
    pub events: Sender<Event>,
    /// The channel for requests to the grading thread.
    pub orders: Sender<Order>,
}

/// Builds the state in which `watch` starts, with no exercise graded yet. `first` is the exercise
/// that the user asked to start at, if any.
pub fn first_state(selection: &Selection, first: Option<&Exercise>) -> State {
    let first = first.or(selection.only_exercise()).map(Exercise::index);
    let entry = |exercise: &&Exercise| Entry {
        task: render::markdown(&selection.task(exercise)),
        given: render::markdown(&selection.given(exercise)),
        takes_words: selection.answers.takes_words(exercise),
        file: selection.answers.file_of(exercise).map(Into::into),
        is_outdated: true,
        ..Entry::default()
    };
    State {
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
    }
}

impl Session {
    /// Handles a key press, and carries out the action that it requests. Returns `false` if the
    /// user asked to quit.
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
            Request::Solution => self.show_after_a_pass(
                "Solution",
                pages::verbatim(&self.selection.solution(exercise)),
            ),
            Request::Lesson => self.show_after_a_pass("Lesson", lesson::text(exercise)),
            Request::Run => self.fetch("Run", move |selection| {
                let (Ok(text) | Err(text)) = selection.answers.show(exercise)?;
                Ok(text)
            }),
            Request::CheckAll => self.fetch("Check all", |selection| {
                Ok(check_all::summary(selection, &selection.check_all(false)?))
            }),
            Request::Answer(text) => {
                let orders = self.orders.clone();
                // The answer is saved in a study folder's file, or else remembered. The next scan
                // then notices it like any other change.
                self.fetch("Answer", move |selection| {
                    let mut report = selection.grade_typed_answer(exercise, &text)?;
                    if let Some(folder) = selection.study_folder() {
                        let backup = folder.write_marked_line(exercise, &text)?;
                        report.notes.extend(backup.map(|copy| {
                            format!("Your earlier answer is kept in {}.", copy.display())
                        }));
                    }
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

    /// Sends a request to the grading thread.
    pub fn order(&self, order: Order) {
        let _ = self.orders.send(order);
    }

    /// Switches to the reopened answers in `selection`, and marks the exercises with the indices
    /// `outdated` as waiting to be graded. If an exercise was just `saved`, shows its report page.
    pub fn outdate(&mut self, selection: Arc<Selection>, outdated: &[usize], saved: Option<usize>) {
        for &which in outdated {
            let entry = &mut self.state.entries[which];
            entry.file = selection.answers.file_of(EXERCISES[which]).map(Into::into);
            entry.is_outdated = true;
        }
        self.selection = selection;
        // A reset changes the file too. Stay on its page then, which says where the backup is.
        let is_starter = |exercise: &Exercise| {
            let text = self.selection.file_of(exercise).map(fs::read_to_string);
            let starter = self
                .selection
                .study_folder()
                .map(|it| it.starter(exercise).text);
            text.and_then(Result::ok) == starter
        };
        let is_reset = matches!(self.state.page, Page::Other("Reset", _));
        if let Some(which) = saved.filter(|&which| !(is_reset && is_starter(EXERCISES[which]))) {
            self.state.go_to(which);
            self.state.open(Page::Report);
            self.state.is_chosen = true;
        }
    }

    /// Stores the result of grading the exercise with the index `which`. If that exercise is on the
    /// screen and passes, also asks for the linter's advice in the background.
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

    /// Opens a page with the given `title` that shows `text`, or the error's message.
    pub fn show(&mut self, title: &'static str, text: Result<String>) {
        let text = text.unwrap_or_else(|problem| render::markdown(&format!("{problem:#}")));
        self.state.open(Page::Other(title, Some(text)));
    }

    /// Opens the solution or lesson page with `text` if the learner's answer passes. Otherwise the
    /// page says how to see the text anyway. `title` in lower case has to be the name of the
    /// subcommand that prints the same text.
    fn show_after_a_pass(&mut self, title: &'static str, text: String) {
        let (command, id) = (title.to_lowercase(), self.state.exercise().id);
        let refusal = self.selection.with_path(&format!(
            "The {command} is shown when your answer passes. `cargo xtask {command} {id} --force` shows it now."
        ));
        let passes = self.state.entry().verdict() == Some(Verdict::Pass);
        self.show(
            title,
            if passes {
                Ok(text)
            } else {
                Err(anyhow!(refusal))
            },
        );
    }

    /// Opens the current exercise's file in the learner's editor. An editor with its own window
    /// runs in the background. Any other editor takes over the terminal until it exits.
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

    /// Opens a placeholder page with the given `title`, and runs `work` on another thread to
    /// produce the page's text.
    fn fetch(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Selection) -> Result<String> + Send + 'static,
    ) {
        self.state.open(Page::Other(title, None));
        self.spawn(move |selection| Some(Event::Page(title, work(selection))));
    }

    /// Runs `work` on a new thread, and sends the event that it returns, if any, to the event loop.
    fn spawn(&self, work: impl FnOnce(&Selection) -> Option<Event> + Send + 'static) {
        let (selection, events) = (self.selection.clone(), self.events.clone());
        thread::spawn(move || drop(work(&selection).map(|event| events.send(event))));
    }
}
