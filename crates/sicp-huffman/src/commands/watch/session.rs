//! Stores the results of grading, and carries out what keys request.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::{fs, thread};

use anyhow::{Context, Result, anyhow};
use grader::{EXERCISES, Exercise, Report, Verdict};

use super::editor::Editor;
use super::events::{Display, Event, Key};
use super::grading::Order;
use super::keys::{self, Request};
use super::state::{Entry, Page, State};
use super::{pages, practise};
use crate::commands::{check, check_all, hint, lesson, practice, reset};
use crate::render;
use crate::selection::Selection;

/// One run of `watch`.
pub struct Session {
    pub state: State,
    /// Replaced whenever an answer has to be graded again.
    pub selection: Arc<Selection>,
    /// To the event loop.
    pub events: Sender<Event>,
    /// To the grading thread.
    pub orders: Sender<Order>,
}

/// `first` is the exercise that the user asked to start at.
pub fn initial_state(selection: &Selection, first: Option<&Exercise>) -> State {
    let first = first
        .or(selection.exercise_of_rust_file())
        .map(Exercise::index);
    let entry = |exercise: &&Exercise| Entry {
        task: render::markdown(&selection.problem_statement(exercise)),
        given: render::markdown(&selection.describe_given(exercise)),
        takes_written: selection.answers.accepts_answer_in_words(exercise),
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
    /// Returns `false` if the user asked to quit.
    pub fn handle_key(&mut self, key: Key, display: &mut dyn Display) -> Result<bool> {
        let Some(request) = keys::handle_key(&mut self.state, key) else {
            return Ok(true);
        };
        let exercise = self.state.exercise();
        match request {
            Request::Quit => return Ok(false),
            Request::Recheck => {
                self.state.open_page(Page::Report);
                self.send(Order::Recheck);
            }
            Request::Hint => {
                let hints = hint::reveal_next(exercise, Some(&self.selection));
                self.state.open_page(Page::Hints(hints));
            }
            Request::Solution => self.show_spoiler(
                "Solution",
                pages::no_wrap(&self.selection.solution(exercise)),
            ),
            Request::Lesson => self.show_spoiler("Lesson", lesson::text(exercise)),
            Request::Practice => {
                let only = (!self.state.is_finished()).then_some(exercise);
                if !display.can_lend_keyboard() {
                    let question = ::practice::Question::new(only, practice::new_seed());
                    self.show_page("Practice", question.map(|it| practice::with_command(&it)));
                } else if let Err(problem) = display.lend_terminal(&mut || practise::sitting(only))
                {
                    self.show_page("Practice", Err(problem));
                }
            }
            Request::Answer(text) if check::is_sketch(exercise, &text) => {
                let reply = ::practice::sketch::check(&text);
                self.show_page("Sketch", reply.map(|it| practice::verdict(&it)));
            }
            Request::Run => self.load_page("Run", move |selection| {
                let (Ok(text) | Err(text)) = selection.answers.show(exercise)?;
                Ok(text)
            }),
            Request::CheckAll => self.load_page("Check all", |selection| {
                Ok(check_all::summary(selection, &selection.grade_all(false)?))
            }),
            Request::Answer(text) => {
                let orders = self.orders.clone();
                // The answer is saved in a study folder, or else remembered. A scan notices either.
                self.load_page("Answer", move |selection| {
                    let mut report = selection.grade_typed_answer(exercise, &text)?;
                    if let Some(folder) = selection.study_folder() {
                        let backup = folder.write_answer_into_comment(exercise, &text)?;
                        report.notes.extend(backup.map(|copy| {
                            format!("Your earlier answer is kept in {}.", copy.display())
                        }));
                    }
                    let _ = orders.send(Order::Scan);
                    Ok(render::full_report(exercise, &report))
                })
            }
            Request::Reset(which) => {
                let folder = (self.selection.study_folder()).context("there are no starters here");
                let outcome =
                    folder.and_then(|folder| reset::restore_starter(folder, EXERCISES[which]));
                self.state.current = which;
                self.show_page("Reset", outcome);
            }
            Request::Edit => {
                if let Err(problem) = self.edit(display) {
                    self.show_page("Edit", Err(problem));
                }
            }
        }
        Ok(true)
    }

    pub fn send(&self, order: Order) {
        let _ = self.orders.send(order);
    }

    /// Marks the `outdated` exercises, and shows the report on the one just `saved`.
    pub fn mark_outdated(
        &mut self,
        selection: Arc<Selection>,
        outdated: &[usize],
        saved: Option<usize>,
    ) {
        for &which in outdated {
            let entry = &mut self.state.entries[which];
            entry.file = selection.answers.file_of(EXERCISES[which]).map(Into::into);
            entry.is_outdated = true;
        }
        self.selection = selection;
        // A reset changes the file too. Stay on its page then, which says where the backup is.
        let is_starter = |exercise: &Exercise| {
            let text = self.selection.answer_file(exercise).map(fs::read_to_string);
            let starter = self
                .selection
                .study_folder()
                .map(|it| it.unedited_answer_file(exercise).text);
            text.and_then(Result::ok) == starter
        };
        let is_reset = matches!(self.state.page, Page::Other("Reset", _));
        if let Some(which) = saved.filter(|&which| !(is_reset && is_starter(EXERCISES[which]))) {
            self.state.go_to(which);
            self.state.open_page(Page::Report);
            self.state.is_chosen = true;
        }
    }

    /// Stores a result, and asks for Clippy's advice if the current exercise passes.
    pub fn store_result(&mut self, which: usize, report: Result<Box<Report>, String>) {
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
            state.choose_first();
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

    /// Shows `text`, or the error's message, under `title`.
    pub fn show_page(&mut self, title: &'static str, text: Result<String>) {
        let text = text.unwrap_or_else(|problem| render::markdown(&format!("{problem:#}")));
        self.state.open_page(Page::Other(title, Some(text)));
    }

    /// Shows `text` after a pass, or else how to see it. `title` must be its subcommand's name.
    fn show_spoiler(&mut self, title: &'static str, text: String) {
        let (command, id) = (title.to_lowercase(), self.state.exercise().id);
        let refusal = self.selection.add_path(&format!(
            "The {command} is shown when your answer passes. `cargo xtask {command} {id} --force` \
             shows it now."
        ));
        let passes = self.state.entry().verdict() == Some(Verdict::Pass);
        self.show_page(
            title,
            if passes {
                Ok(text)
            } else {
                Err(anyhow!(refusal))
            },
        );
    }

    /// A graphical editor runs in the background. Any other has the terminal until it exits.
    fn edit(&self, display: &mut dyn Display) -> Result<()> {
        let file = self.selection.answer_file(self.state.exercise());
        let file = file.context("There is no file for this exercise yet.")?;
        let editor = Editor::from_env()?;
        if editor.is_graphical() {
            self.spawn(move |_| Some(Event::EditorFailed(editor.edit(&file).err()?)));
            return Ok(());
        }
        display.lend_terminal(&mut || {
            crate::output::print_line(&format!("Waiting for {} to close the file…", editor.0))?;
            editor.edit(&file)
        })
    }

    /// Opens an empty page, which `work` fills from another thread.
    fn load_page(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Selection) -> Result<String> + Send + 'static,
    ) {
        self.state.open_page(Page::Other(title, None));
        self.spawn(move |selection| Some(Event::Page(title, work(selection))));
    }

    /// Runs `work` on a new thread, and sends its event to the loop.
    fn spawn(&self, work: impl FnOnce(&Selection) -> Option<Event> + Send + 'static) {
        let (selection, events) = (self.selection.clone(), self.events.clone());
        thread::spawn(move || drop(work(&selection).map(|event| events.send(event))));
    }
}
