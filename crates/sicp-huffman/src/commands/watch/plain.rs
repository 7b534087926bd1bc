//! The display without a terminal, as in a pipe. It logs changes, and reads commands by line.

use std::io::{self, Write};
use std::sync::mpsc::Sender;
use std::thread;

use anyhow::Result;
use grader::Verdict;

use super::events::{Display, Event, Key};
use super::state::{Page, Prompt, State};
use super::{pages, view};
use crate::render;

const KEY_REMINDER: &str = "h:hint  n:next  l:list  r:recheck  q:quit";

#[derive(Default)]
pub struct PlainDisplay {
    /// The last text of each section, which is printed again only when it changes.
    shown: [String; 6],
}

impl PlainDisplay {
    /// Starts a thread that sends each line of standard input to `events`.
    pub fn open(events: Sender<Event>) -> PlainDisplay {
        #[cfg(unix)]
        quit_on_hangup(events.clone());
        thread::spawn(move || {
            // The end of the input does not quit, because a background job has no input at all.
            for line in io::stdin().lines().map_while(Result::ok) {
                let _ = events.send(Event::Line(line));
            }
        });
        PlainDisplay::default()
    }
}

/// A failed write would also reveal a closed pipe, but there may be nothing more to write.
#[cfg(unix)]
fn quit_on_hangup(events: Sender<Event>) {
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

/// The keys that a line stands for: a whole written answer, or else its first character.
pub fn line_to_keys(line: &str, state: &State) -> Vec<Key> {
    let letters: Vec<Key> = line.trim().chars().map(Key::Char).collect();
    match state.prompt {
        Some(Prompt::Answer(_)) => [&letters[..], &[Key::Enter]].concat(),
        None if letters.len() > 1 && state.entry().can_type_answer() => {
            [&[Key::Char('a')], &letters[..], &[Key::Enter]].concat()
        }
        _ => letters.into_iter().take(1).collect(),
    }
}

impl Display for PlainDisplay {
    fn show(&mut self, state: &State) -> Result<()> {
        if !state.is_chosen {
            return Ok(());
        }
        let (exercise, entry) = (state.exercise(), state.entry());
        let report = match entry.fresh_report() {
            None if entry.is_outdated => format!("Grading {}…", exercise.id),
            None => render::wrap(&pages::report(state), ""),
            Some(report)
                if report.verdict == Verdict::Todo
                    && report.details.is_none()
                    && entry.times_graded == 1 =>
            {
                String::new()
            }
            Some(report) => render::full_report(exercise, report),
        };
        let asked_for = match &state.page {
            Page::Task | Page::Report => String::new(),
            Page::Hints(hints) => render::wrap(&hints.newest(), ""),
            Page::List(_) => render::verdict_table(&state.fresh_reports()),
            _ => render::wrap(&pages::text(state), ""),
        };
        // Print the verdicts only when all are known, to keep the log short.
        let progress = if state.is_grading() {
            self.shown[5].clone()
        } else {
            format!("{}\n{KEY_REMINDER}", view::verdicts_row(state))
        };
        let parts = [
            state.whose.clone(),
            render::wrap(&entry.task, ""),
            report,
            asked_for,
            pages::next_step(state),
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
