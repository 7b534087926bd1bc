//! The `watch` command, which shows the current exercise and grades the answer each time it is
//! saved.
//!
//! Key presses, saves and verdicts all arrive as events on one channel. The events change a
//! `State`, and the screen is drawn from that state alone. Slow work runs on other threads, so that
//! the program always responds to keys.

mod editor;
mod events;
mod grading;
mod keyboard;
mod keys;
mod line;
mod pages;
mod plain;
mod practise;
mod session;
mod state;
mod terminal;
mod view;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, OnceLock};

use anyhow::Result;
use events::{Display, Event};
use grading::GradingRequest;
use session::WatchSession;
use state::Page;
use study::Workspace;

use crate::arguments::{GradingOptions, parse_exercise_and_path};
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// An exercise to start at, a file or folder of answers, or both [default: the first exercise
    /// that has code and does not pass, in the study folder that you are in]
    #[arg(value_name = "EX or PATH", num_args = 0..=2)]
    targets: Vec<PathBuf>,
    /// Look at the files four times a second, for a file system without change notifications
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

/// The channel on which the grader's progress messages reach the event loop. It is a global because
/// `Settings::progress` is a plain function pointer, which cannot capture a sender.
static EVENTS: OnceLock<Sender<Event>> = OnceLock::new();

pub fn run(args: Args) -> Result<bool> {
    let (first, path) = parse_exercise_and_path(args.targets)?;
    if path.is_none() && Workspace::around()?.is_some() {
        Workspace::current_study()?;
    }
    let (sender, events) = mpsc::channel();
    EVENTS.get_or_init(|| sender.clone());
    let mut settings = args.grading.to_grader_settings();
    settings.progress = |step| {
        if let Some(events) = EVENTS.get() {
            let _ = events.send(Event::Progress(step.to_owned()));
        }
    };
    let selection = Arc::new(Selection::open(path.as_deref(), &settings)?);

    terminal::forward_signals(sender.clone())?;
    let mut display: Box<dyn Display> = if terminal::supports_full_screen() {
        Box::new(terminal::Terminal::open(sender.clone())?)
    } else {
        Box::new(plain::PlainTextDisplay::open(sender.clone()))
    };
    let mut session = WatchSession {
        state: session::initial_watch_state(&selection, first),
        orders: grading::spawn_grading_thread(selection.clone(), args.poll, sender.clone()),
        selection,
        events: sender,
    };
    run_event_loop(&mut session, &mut *display, &events)?;
    Ok(true)
}

/// Runs the event loop of `watch` until the user quits. Each round shows the state, waits for one
/// event, and applies that event to the state.
fn run_event_loop(
    session: &mut WatchSession,
    display: &mut dyn Display,
    events: &Receiver<Event>,
) -> Result<()> {
    let mut showing = None;
    loop {
        let state = &mut session.state;
        state.size = display.size().unwrap_or(state.size);
        display.show(state)?;
        let (current, width) = (state.current, state.size.0);
        if showing.replace((current, width)) != Some((current, width)) {
            session.send_to_grading_thread(GradingRequest::Showing(current, width));
        }
        let state = &mut session.state;
        match events.recv()? {
            Event::Quit => return Ok(()),
            Event::Key(key) => {
                if !session.handle_key(key, display)? {
                    return Ok(());
                }
                display.resume_reading_keys();
            }
            Event::Line(line) => {
                for key in plain::input_line_to_key_presses(&line, state) {
                    if !session.handle_key(key, display)? {
                        return Ok(());
                    }
                }
            }
            Event::Paste(text) => keys::handle_paste(state, &text),
            Event::Resized => {}
            Event::Progress(step) => state.progress = Some(step),
            Event::Outdated(selection, which, saved) => {
                session.mark_exercises_for_regrading(selection, &which, saved)
            }
            Event::Graded(which, report) => session.store_grading_result(which, report),
            Event::Advised(which, times_graded, advice) => {
                state.progress = None;
                if state.entries[which].times_graded == times_graded {
                    state.entries[which].advice = advice;
                }
            }
            Event::Page(title, text) => {
                state.progress = None;
                if matches!(state.page, Page::Other(awaited, None) if awaited == title) {
                    session.show_page(title, text);
                }
            }
            Event::EditorFailed(problem) => session.show_page("Edit", Err(problem)),
            #[cfg(unix)]
            Event::Suspend => display.run_outside_full_screen(&mut || {
                grader::suspend();
                Ok(())
            })?,
        }
    }
}
