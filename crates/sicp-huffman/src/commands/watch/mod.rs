//! `watch`: the study loop.
//!
//! Keys, saves and verdicts all arrive as events on one channel. Grading runs on a thread of its
//! own, so that keys work while it goes on.

mod screen;
mod terminal;

use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use grader::{EXERCISES, Report, Verdict};
use notify::{RecursiveMode, Watcher};
use screen::{Extra, Screen};
use terminal::Terminal;

use super::hint;
use crate::arguments::Limits;
use crate::grading::Grading;
use crate::verdicts::fingerprint;
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// Look at the files four times a second, for a file system that announces no changes
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    limits: Limits,
}

enum Event {
    Key(char),
    Resized,
    /// Some file may have changed.
    Touched,
    /// For the exercise at this place in the list.
    Graded(usize, Result<Box<Report>>),
    GradingDone,
}

struct Session {
    grading: Grading,
    events: Sender<Event>,
    screen: Screen,
    /// For each exercise, the state of its files when grading last began.
    seen: Vec<Option<u64>>,
    is_grading: bool,
    wants_recheck: bool,
}

pub fn run(args: Args) -> Result<bool> {
    let mut grading = Grading::new(Workspace::current_study()?, args.limits.settings());
    let (sender, events) = mpsc::channel();
    let watcher = if args.poll {
        None
    } else {
        watch_files(&grading.workspace, sender.clone()).ok()
    };
    // Even with a watcher we look now and then: some file systems accept one and tell it nothing.
    let interval = Duration::from_millis(if watcher.is_some() { 2000 } else { 250 });

    let current = grading.current()?;
    let place = EXERCISES
        .iter()
        .position(|&exercise| Some(exercise) == current);
    grading.settings.progress = |_| {};
    let mut terminal = Terminal::open(sender.clone())?;
    let mut session = Session {
        screen: Screen::new(
            place.unwrap_or(EXERCISES.len() - 1),
            grading.workspace.whose(),
        ),
        grading,
        events: sender,
        seen: vec![None; EXERCISES.len()],
        is_grading: false,
        wants_recheck: false,
    };
    session.grade_if_needed();

    let mut last_look = Instant::now();
    while !terminal.is_signalled() {
        terminal.show(&session.screen)?;
        match events.recv_timeout(Duration::from_millis(100)) {
            Ok(Event::Key('q')) => break,
            Ok(Event::Resized) => terminal.forget(),
            Ok(event) => session.handle(event)?,
            Err(_) if last_look.elapsed() >= interval => {
                last_look = Instant::now();
                session.grade_if_needed();
            }
            Err(_) => {}
        }
    }
    Ok(true)
}

/// Watches the folder, not the files: many editors save by renaming a new file over the old.
fn watch_files(
    workspace: &Workspace,
    events: Sender<Event>,
) -> notify::Result<impl Watcher + use<>> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files to grade them is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = events.send(Event::Touched);
        }
    })?;
    watcher.watch(&workspace.root.join("crates"), RecursiveMode::Recursive)?;
    Ok(watcher)
}

impl Session {
    fn handle(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Key(key) => self.press(key),
            Event::Touched => {
                // An editor empties the file before it fills it.
                thread::sleep(Duration::from_millis(2));
            }
            Event::Graded(place, report) => self.accept(place, *report?),
            Event::GradingDone => self.is_grading = false,
            Event::Resized => {}
        }
        self.grade_if_needed();
        Ok(())
    }

    /// Drops a verdict on text that has been saved over since.
    fn accept(&mut self, place: usize, report: Report) {
        // Taken first, so that the test below vouches for it.
        let graded = fingerprint(&self.grading.workspace, EXERCISES[place], &report.sources);
        let is_current = self.seen[place] == Some(self.fingerprint(place));
        self.seen[place] = is_current.then_some(graded);
        if is_current {
            self.screen.record(place, report);
        }
    }

    fn press(&mut self, key: char) {
        let screen = &mut self.screen;
        match key {
            'h' => {
                screen.extra =
                    Extra::Hint(hint::next(EXERCISES[screen.current], &self.grading.cache))
            }
            'l' if screen.extra == Extra::List => screen.extra = Extra::Nothing,
            'l' => screen.extra = Extra::List,
            'r' => self.wants_recheck = true,
            'n' => {
                let mut others =
                    (1..EXERCISES.len()).map(|step| (screen.current + step) % EXERCISES.len());
                let next = others.find(|&place| screen.verdict(place) != Some(Verdict::Pass));
                screen.current = next.unwrap_or(screen.current);
                screen.extra = Extra::Nothing;
            }
            _ => {}
        }
    }

    fn fingerprint(&self, place: usize) -> u64 {
        fingerprint(
            &self.grading.workspace,
            EXERCISES[place],
            self.screen.sources(place),
        )
    }

    /// Runs again after every grading, which is why a save made during one is never lost.
    fn grade_if_needed(&mut self) {
        if self.is_grading {
            return;
        }
        let now: Vec<Option<u64>> = (0..EXERCISES.len())
            .map(|place| Some(self.fingerprint(place)))
            .collect();
        let current = self.screen.current;
        let afresh = std::mem::take(&mut self.wants_recheck).then_some(current);
        let mut stale: Vec<usize> = (0..now.len())
            .filter(|&place| self.seen[place] != now[place] || afresh == Some(place))
            .collect();
        if stale.is_empty() {
            return;
        }
        stale.sort_by_key(|&place| place != current);
        stale.iter().for_each(|&place| self.screen.outdate(place));
        (self.seen, self.is_grading) = (now, true);

        let (grading, events) = (self.grading.clone(), self.events.clone());
        thread::spawn(move || {
            for place in stale {
                let report = match afresh == Some(place) {
                    true => grading.grade(EXERCISES[place]),
                    false => grading.status(EXERCISES[place]),
                };
                let _ = events.send(Event::Graded(place, report.map(Box::new)));
            }
            let _ = events.send(Event::GradingDone);
        });
    }
}
