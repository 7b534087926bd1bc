//! `watch` without a terminal: a log of what has changed, and a line for each key.

use std::io::{self, Write};
use std::sync::mpsc::Sender;
use std::thread;

use anyhow::Result;
use grader::Verdict;

use super::events::{Display, Event, Key};
use super::state::{Page, Prompt, State};
use super::{pages, view};
use crate::render;

const KEYS: &str = "h:hint  n:next  l:list  r:recheck  q:quit";

#[derive(Default)]
pub struct Plain {
    shown: [String; 6],
}

impl Plain {
    /// The end of the input does not end the watch: a job in the background has none.
    pub fn open(events: Sender<Event>) -> Plain {
        #[cfg(unix)]
        quit_when_unread(events.clone());
        thread::spawn(move || {
            for line in io::stdin().lines().map_while(Result::ok) {
                let _ = events.send(Event::Line(line));
            }
        });
        Plain::default()
    }
}

/// Writing would show that the pipe is closed, but there may be nothing more to write.
#[cfg(unix)]
fn quit_when_unread(events: Sender<Event>) {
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

/// Where an answer in words is wanted, a line of more than one letter is that answer.
pub fn keys_for(line: &str, state: &State) -> Vec<Key> {
    let letters: Vec<Key> = line.trim().chars().map(Key::Char).collect();
    match state.prompt {
        Some(Prompt::Answer(_)) => [&letters[..], &[Key::Enter]].concat(),
        None if letters.len() > 1 && state.entry().wants_words() => {
            [&[Key::Char('a')], &letters[..], &[Key::Enter]].concat()
        }
        _ => letters.into_iter().take(1).collect(),
    }
}

impl Display for Plain {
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
            Some(report) => render::report(exercise, report),
        };
        let asked_for = match &state.page {
            Page::Task | Page::Report => String::new(),
            Page::Hints(hints) => render::wrap(&hints.latest(), ""),
            Page::List(_) => render::table(&state.graded()),
            _ => render::wrap(&pages::text(state), ""),
        };
        // In a log, progress gets a line only when grading has finished.
        let progress = if state.is_grading() {
            self.shown[5].clone()
        } else {
            format!("{}\n{KEYS}", view::progress(state))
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
