//! Updates the state of `watch` with the results of grading, and carries out the actions that keys
//! request.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::{fs, thread};

use anyhow::{Context, Result, anyhow};
use grader::{EXERCISES, Exercise, Report, Verdict};

use super::editor::Editor;
use super::events::{Display, Event, Key};
use super::grading::GradingRequest;
use super::keys::{self, Request};
use super::state::{ExerciseState, Page, State};
use super::{pages, practise};
use crate::commands::{check, check_all, hint, lesson, practice, reset};
use crate::render;
use crate::selection::Selection;

/// One run of the `watch` command: the state on the screen, the answers being watched, and the
/// channels between the threads.
pub struct WatchSession {
    pub state: State,
    /// The handle to the learner's answer files. The grading thread replaces it with a newly opened
    /// handle whenever an answer has to be graded again.
    pub selection: Arc<Selection>,
    /// The channel on which background work sends its results to the event loop.
    pub events: Sender<Event>,
    /// The channel for requests to the grading thread.
    pub orders: Sender<GradingRequest>,
}

/// Builds the state in which `watch` starts, with no exercise graded yet. `first` is the exercise
/// that the user asked to start at, if any.
pub fn initial_watch_state(selection: &Selection, first: Option<&Exercise>) -> State {
    let first = first
        .or(selection.exercise_of_rust_file())
        .map(Exercise::index);
    let entry = |exercise: &&Exercise| ExerciseState {
        task: render::markdown_to_styled_text(&selection.problem_statement(exercise)),
        given: render::markdown_to_styled_text(&selection.describe_provided_functions(exercise)),
        accepts_answer_in_words: selection.answers.accepts_answer_in_words(exercise),
        file: selection.answers.file_of(exercise).map(Into::into),
        is_outdated: true,
        ..ExerciseState::default()
    };
    State {
        whose: selection.describe_answers_location(),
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

impl WatchSession {
    /// Handles a key press, and carries out the action that it requests. Returns `false` if the
    /// user asked to quit.
    pub fn handle_key(&mut self, key: Key, display: &mut dyn Display) -> Result<bool> {
        let Some(request) = keys::handle_key(&mut self.state, key) else {
            return Ok(true);
        };
        let exercise = self.state.current_exercise();
        match request {
            Request::Quit => return Ok(false),
            Request::Recheck => {
                self.state.open_page(Page::Report);
                self.send_to_grading_thread(GradingRequest::Recheck);
            }
            Request::Hint => {
                let hints = hint::reveal_next_hint(exercise, Some(&self.selection));
                self.state.open_page(Page::Hints(hints));
            }
            Request::Solution => self.show_page_if_answer_passes(
                "Solution",
                pages::indent_to_prevent_wrapping(&self.selection.worked_solution_code(exercise)),
            ),
            Request::Lesson => {
                self.show_page_if_answer_passes("Lesson", lesson::styled_lesson_text(exercise))
            }
            Request::Practice => {
                let only = (!self.state.is_finished()).then_some(exercise);
                if !display.can_lend_keyboard() {
                    let question = ::practice::Question::new(only, practice::new_seed());
                    self.show_page("Practice", question.map(|it| practice::with_command(&it)));
                } else if let Err(problem) =
                    display.run_outside_full_screen(&mut || practise::sitting(only))
                {
                    self.show_page("Practice", Err(problem));
                }
            }
            Request::Answer(text) if check::is_sketch(exercise, &text) => {
                let reply = ::practice::sketch::check(&text);
                self.show_page("Sketch", reply.map(|it| practice::verdict(&it)));
            }
            Request::Run => self.load_page_in_background("Run", move |selection| {
                let (Ok(text) | Err(text)) = selection.answers.show(exercise)?;
                Ok(text)
            }),
            Request::CheckAll => self.load_page_in_background("Check all", |selection| {
                Ok(check_all::format_output_of_check_all(
                    selection,
                    &selection.grade_all_exercises(false)?,
                ))
            }),
            Request::Answer(text) => {
                let orders = self.orders.clone();
                // The answer is saved in a study folder's file, or else remembered. The next scan
                // then notices it like any other change.
                self.load_page_in_background("Answer", move |selection| {
                    let mut report = selection.grade_typed_answer(exercise, &text)?;
                    if let Some(folder) = selection.study_folder() {
                        let backup = folder.write_answer_into_comment(exercise, &text)?;
                        report.notes.extend(backup.map(|copy| {
                            format!("Your earlier answer is kept in {}.", copy.display())
                        }));
                    }
                    let _ = orders.send(GradingRequest::Scan);
                    Ok(render::format_full_report(exercise, &report))
                })
            }
            Request::Reset(which) => {
                let folder = (self.selection.study_folder()).context("there are no starters here");
                let outcome = folder.and_then(|folder| {
                    reset::reset_answer_to_starter_file(folder, EXERCISES[which])
                });
                self.state.current = which;
                self.show_page("Reset", outcome);
            }
            Request::Edit => {
                if let Err(problem) = self.open_answer_in_editor(display) {
                    self.show_page("Edit", Err(problem));
                }
            }
        }
        Ok(true)
    }

    /// Sends `order` to the background thread of `watch` that looks for changed answers and grades
    /// them.
    pub fn send_to_grading_thread(&self, order: GradingRequest) {
        let _ = self.orders.send(order);
    }

    /// Records that the exercises with the indices `outdated` are waiting to be graded again, and
    /// keeps `selection` as the new handle to the learner's answer files. If `saved` holds the
    /// index of an exercise whose file was just saved, shows the report on that exercise.
    pub fn mark_exercises_for_regrading(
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
            self.state.go_to_exercise(which);
            self.state.open_page(Page::Report);
            self.state.is_chosen = true;
        }
    }

    /// Stores the result of grading the exercise with the index `which`. If that exercise is on the
    /// screen and passes, also asks for the linter's advice in the background.
    pub fn store_grading_result(&mut self, which: usize, report: Result<Box<Report>, String>) {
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
            state.choose_starting_exercise();
        } else if which == state.current && times == 1 && matches!(state.page, Page::Report) {
            state.go_to_exercise(which);
        }
        if passes && which == state.current {
            self.run_in_background(move |selection| {
                let advice = selection.answers.lint(EXERCISES[which]).unwrap_or_default();
                Some(Event::Advised(which, times, advice))
            });
        }
    }

    /// Shows `text`, or the error's message, in the main area of the `watch` screen under `title`.
    pub fn show_page(&mut self, title: &'static str, text: Result<String>) {
        let text =
            text.unwrap_or_else(|problem| render::markdown_to_styled_text(&format!("{problem:#}")));
        self.state.open_page(Page::Other(title, Some(text)));
    }

    /// Opens the solution or lesson page with `text` if the learner's answer passes. Otherwise the
    /// page says how to see the text anyway. `title` in lower case has to be the name of the
    /// subcommand that prints the same text.
    fn show_page_if_answer_passes(&mut self, title: &'static str, text: String) {
        let (command, id) = (title.to_lowercase(), self.state.current_exercise().id);
        let refusal = self.selection.add_path_to_suggested_commands(&format!(
            "The {command} is shown when your answer passes. `cargo xtask {command} {id} --force` \
             shows it now."
        ));
        let passes = self.state.current_exercise_state().verdict() == Some(Verdict::Pass);
        self.show_page(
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
    fn open_answer_in_editor(&self, display: &mut dyn Display) -> Result<()> {
        let file = self.selection.answer_file(self.state.current_exercise());
        let file = file.context("There is no file for this exercise yet.")?;
        let editor = Editor::from_environment()?;
        if editor.is_graphical() {
            self.run_in_background(move |_| Some(Event::EditorFailed(editor.edit(&file).err()?)));
            return Ok(());
        }
        display.run_outside_full_screen(&mut || {
            crate::output::print_line(&format!("Waiting for {} to close the file…", editor.0))?;
            editor.edit(&file)
        })
    }

    /// Shows a "loading" page with the given `title` on the `watch` screen, and runs `work` on
    /// another thread to produce the text that replaces it.
    fn load_page_in_background(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Selection) -> Result<String> + Send + 'static,
    ) {
        self.state.open_page(Page::Other(title, None));
        self.run_in_background(move |selection| Some(Event::Page(title, work(selection))));
    }

    /// Runs `work` on a new thread, and sends the event that it returns, if any, to the event loop.
    fn run_in_background(&self, work: impl FnOnce(&Selection) -> Option<Event> + Send + 'static) {
        let (selection, events) = (self.selection.clone(), self.events.clone());
        thread::spawn(move || drop(work(&selection).map(|event| events.send(event))));
    }
}
