//! `watch`: the study loop.
//!
//! Keys, saves and verdicts all arrive as events on one channel. They change a `State`, and what
//! is shown is a function of that. Slow work runs on other threads, so that keys always work.

mod events;
mod keys;
mod line;
mod pages;
mod plain;
mod saves;
mod session;
mod state;
mod terminal;
mod view;

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};

use anyhow::{Result, ensure};
use events::{Display, Event};
use grader::{EXERCISES, Exercise};
use session::Session;
use study::Workspace;

use crate::arguments::GradingOptions;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// An exercise to start at, a file or folder of answers, or both [default: the first exercise
    /// that does not pass, in the study folder that you are in]
    #[arg(value_name = "EX or PATH", num_args = 0..=2)]
    targets: Vec<PathBuf>,
    /// Look at the files four times a second, for a file system without change notifications
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

/// For `Settings::progress`, which can hold no state.
static EVENTS: OnceLock<Sender<Event>> = OnceLock::new();

pub fn run(args: Args) -> Result<bool> {
    let (first, path) = targets(args.targets)?;
    if path.is_none() {
        Workspace::current_study()?;
    }
    let (sender, events) = mpsc::channel();
    EVENTS.get_or_init(|| sender.clone());
    let mut settings = args.grading.settings();
    settings.progress = |step| {
        drop(
            EVENTS
                .get()
                .map(|events| events.send(Event::Progress(step.to_owned()))),
        )
    };
    let selection = Selection::open(path.as_deref(), &settings)?;

    let saves = saves::Saves::watch(&selection.watched_path(), args.poll, sender.clone());
    terminal::forward_signals(sender.clone())?;
    let mut session = Session::new(selection, first, sender.clone());
    if terminal::is_available() {
        study(
            &mut session,
            &mut terminal::Terminal::open(sender)?,
            &events,
            saves,
        )?
    } else {
        study(
            &mut session,
            &mut plain::Plain::open(sender),
            &events,
            saves,
        )?
    }
    Ok(true)
}

/// `2.69` may be a folder's name too, but not that of one to watch from within a study folder.
fn targets(typed: Vec<PathBuf>) -> Result<(Option<usize>, Option<PathBuf>)> {
    let may_be_a_path = typed.len() == 1 && Workspace::current_study().is_err();
    let (mut first, mut paths) = (None, Vec::new());
    for target in typed {
        match target.to_string_lossy().parse::<&Exercise>() {
            Ok(exercise) if first.is_none() && !(may_be_a_path && target.exists()) => {
                first = Some(exercise.index())
            }
            _ => paths.push(target),
        }
    }
    let ids = Vec::from_iter(EXERCISES.iter().map(|exercise| exercise.id)).join(", ");
    ensure!(
        paths.len() < 2,
        "give one path at most, and perhaps one of {ids}"
    );
    if let Some(missing) = paths.first().filter(|path| !path.exists()) {
        anyhow::bail!(
            "{} is not a file or folder, and not one of {ids}",
            missing.display()
        );
    }
    Ok((first, paths.pop()))
}

fn study(
    session: &mut Session,
    display: &mut dyn Display,
    events: &Receiver<Event>,
    mut saves: saves::Saves,
) -> Result<()> {
    session.grade_if_needed();
    loop {
        session.state.size = display.size().unwrap_or(session.state.size);
        display.show(&session.state)?;
        let event = loop {
            let files = EXERCISES
                .iter()
                .filter_map(|exercise| session.file_of(exercise));
            match events.recv_timeout(saves.interval()) {
                Err(RecvTimeoutError::Timeout) if !saves.may_have_missed_one(files) => {}
                event => break event.unwrap_or(Event::FileChanged),
            }
        };
        match event {
            Event::Quit => return Ok(()),
            Event::Key(key) => {
                if !session.press(key, display)? {
                    return Ok(());
                }
                display.resume_input();
            }
            Event::Line(line) => {
                for key in plain::keys_for(&line, &session.state) {
                    if !session.press(key, display)? {
                        return Ok(());
                    }
                }
            }
            Event::Resized => {}
            Event::FileChanged => session.notice_a_save(),
            Event::Progress(step) => session.state.progress = Some(step),
            Event::Done(done) => session.accept(done)?,
            #[cfg(unix)]
            Event::Suspend => display.release_terminal(&mut grader::suspend)?,
        }
    }
}
