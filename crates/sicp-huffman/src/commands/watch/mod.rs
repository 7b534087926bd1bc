//! The `watch` command: shows an exercise, and grades its answer at each save.
//!
//! Keys, saves and verdicts arrive as events on one channel. They change a `State`, from which
//! alone the screen is drawn. Slow work runs on other threads, so keys always work.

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
use grading::Order;
use session::Session;
use state::Page;
use study::Workspace;

use crate::arguments::{GradingOptions, parse_targets};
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

/// A global, because `Settings::progress` is a function pointer and cannot capture a sender.
static EVENTS: OnceLock<Sender<Event>> = OnceLock::new();

pub fn run(args: Args) -> Result<bool> {
    let (first, path) = parse_targets(args.targets)?;
    if path.is_none() && Workspace::around()?.is_some() {
        Workspace::current_study()?;
    }
    let (sender, events) = mpsc::channel();
    EVENTS.get_or_init(|| sender.clone());
    let mut settings = args.grading.settings();
    settings.progress = |step| {
        if let Some(events) = EVENTS.get() {
            let _ = events.send(Event::Progress(step.to_owned()));
        }
    };
    let selection = Arc::new(Selection::open(path.as_deref(), &settings)?);

    terminal::forward_signals(sender.clone())?;
    let mut display: Box<dyn Display> = if terminal::is_supported() {
        Box::new(terminal::Terminal::open(sender.clone())?)
    } else {
        Box::new(plain::PlainDisplay::open(sender.clone()))
    };
    let mut session = Session {
        state: session::initial_state(&selection, first),
        orders: grading::spawn(selection.clone(), args.poll, sender.clone()),
        selection,
        events: sender,
    };
    event_loop(&mut session, &mut *display, &events)?;
    Ok(true)
}

fn event_loop(
    session: &mut Session,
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
            session.send(Order::Showing(current, width));
        }
        let state = &mut session.state;
        match events.recv()? {
            Event::Quit => return Ok(()),
            Event::Key(key) => {
                if !session.handle_key(key, display)? {
                    return Ok(());
                }
                display.resume_keys();
            }
            Event::Line(line) => {
                for key in plain::line_to_keys(&line, state) {
                    if !session.handle_key(key, display)? {
                        return Ok(());
                    }
                }
            }
            Event::Paste(text) => keys::handle_paste(state, &text),
            Event::Resized => {}
            Event::Progress(step) => state.progress = Some(step),
            Event::Outdated(selection, which, saved) => {
                session.mark_outdated(selection, &which, saved)
            }
            Event::Graded(which, report) => session.store_result(which, report),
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
            Event::Suspend => display.lend_terminal(&mut || {
                grader::suspend();
                Ok(())
            })?,
        }
    }
}
