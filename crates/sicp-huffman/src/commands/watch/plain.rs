//! The display that `watch` uses when there is no terminal, for example in a pipe. It prints each
//! change as a log, and reads commands one line at a time.

use std::io::{self, Write};
use std::sync::mpsc::Sender;
use std::thread;

use anyhow::Result;
use grader::Verdict;

use super::events::{Display, Event, Key};
use super::state::{Page, Prompt, State};
use super::{pages, view};
use crate::render;

/// The list of the main keyboard commands that `watch` prints below the verdicts when it runs
/// without a terminal.
const KEY_REMINDER: &str = "h:hint  n:next  l:list  r:recheck  q:quit";

/// The display for `watch` without a terminal. It prints only the parts of the state that changed.
#[derive(Default)]
pub struct PlainTextDisplay {
    /// The text that `watch` last printed for each of six sections of its output: the title, the
    /// problem statement, the report, the page that the user asked for, the advice on what to do
    /// next, and the verdicts. A section is printed again only when its text changes.
    shown: [String; 6],
}

impl PlainTextDisplay {
    /// Creates the display, and starts a thread that sends each line of standard input to `events`.
    /// The end of the input does not stop `watch`, because a background job has no input at all.
    pub fn open(events: Sender<Event>) -> PlainTextDisplay {
        #[cfg(unix)]
        quit_when_stdout_closes(events.clone());
        thread::spawn(move || {
            for line in io::stdin().lines().map_while(Result::ok) {
                let _ = events.send(Event::Line(line));
            }
        });
        PlainTextDisplay::default()
    }
}

/// Starts a thread that sends `Event::Quit` when the reader of standard output closes the pipe. A
/// failed write would reveal that too, but `watch` may have nothing more to write.
#[cfg(unix)]
fn quit_when_stdout_closes(events: Sender<Event>) {
    use rustix::event::{PollFd, PollFlags, poll};

    thread::spawn(move || {
        let out = io::stdout();
        let mut watched = [PollFd::new(&out, PollFlags::HUP)];
        let _ = rustix::io::retry_on_intr(|| poll(&mut watched, None));
        if watched[0]
            .revents()
            .intersects(PollFlags::ERR | PollFlags::HUP)
        {
            let _ = events.send(Event::Quit);
        }
    });
}

/// Converts a line of input to the key presses that it stands for. Normally only the first
/// character counts. The whole line is entered as an answer if the answer prompt is open, or if the
/// line has several characters and the exercise accepts a written answer.
pub fn input_line_to_key_presses(line: &str, state: &State) -> Vec<Key> {
    let letters: Vec<Key> = line.trim().chars().map(Key::Char).collect();
    match state.prompt {
        Some(Prompt::Answer(_)) => [&letters[..], &[Key::Enter]].concat(),
        None if letters.len() > 1 && state.current_exercise_state().accepts_written_answer() => {
            [&[Key::Char('a')], &letters[..], &[Key::Enter]].concat()
        }
        _ => letters.into_iter().take(1).collect(),
    }
}

impl Display for PlainTextDisplay {
    fn show(&mut self, state: &State) -> Result<()> {
        if !state.is_chosen {
            return Ok(());
        }
        let (exercise, entry) = (state.current_exercise(), state.current_exercise_state());
        let report = match entry.up_to_date_report() {
            None if entry.is_outdated => format!("Grading {}…", exercise.id),
            None => render::wrap_and_indent(&pages::grading_report_page_text(state), ""),
            Some(report)
                if report.verdict == Verdict::Todo
                    && report.details.is_none()
                    && entry.times_graded == 1 =>
            {
                String::new()
            }
            Some(report) => render::format_full_report(exercise, report),
        };
        let asked_for = match &state.page {
            Page::Task | Page::Report => String::new(),
            Page::Hints(hints) => render::wrap_and_indent(&hints.newest_hint_text(), ""),
            Page::List(_) => render::verdict_table(&state.up_to_date_reports()),
            _ => render::wrap_and_indent(&pages::current_page_text(state), ""),
        };
        // Print the line of verdicts only after all grading has finished, to keep the log short.
        let progress = if state.is_grading() {
            self.shown[5].clone()
        } else {
            format!(
                "{}\n{KEY_REMINDER}",
                view::render_exercise_verdicts_row(state)
            )
        };
        let parts = [
            state.whose.clone(),
            render::wrap_and_indent(&entry.task, ""),
            report,
            asked_for,
            pages::advice_on_what_to_do_next(state),
            progress,
        ];
        let news = parts
            .iter()
            .zip(&self.shown)
            .filter(|(part, before)| !part.is_empty() && part != before);
        let text: String = news.map(|(part, _)| format!("{part}\n\n")).collect();
        self.shown = parts;
        Ok(write!(anstream::stdout(), "{text}")?)
    }
}
