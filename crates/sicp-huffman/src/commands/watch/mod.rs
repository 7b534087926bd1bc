//! `watch`: the study loop.
//!
//! Keys, saves and verdicts all arrive as events on one channel. Grading runs on a thread of its
//! own, so that keys work while it goes on.

mod screen;
mod terminal;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use grader::{EXERCISES, Exercise, Report, Verdict};
use notify::{RecursiveMode, Watcher};
use screen::{Extra, Screen};
use terminal::Terminal;

use super::hint;
use crate::arguments::Running;
use crate::place::{self, Place};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub struct Args {
    /// A file or folder of answers [default: the study folder that you are in]
    path: Option<PathBuf>,
    /// Look at the files four times a second, for a file system that announces no changes
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    running: Running,
}

enum Event {
    Key(char),
    /// A whole line, where there is no terminal.
    Line(String),
    Resized,
    /// Some file may have changed.
    Touched,
    /// For the exercise at this place in the list.
    Graded(usize, Result<Box<Report>>),
    GradingDone,
}

struct Session {
    place: Arc<dyn Place>,
    events: Sender<Event>,
    screen: Screen,
    /// For each exercise, the state of its files when grading last began.
    seen: Vec<Option<u64>>,
    /// For each exercise, what its own file held then.
    own_texts: Vec<Option<Vec<u8>>>,
    is_grading: bool,
    wants_recheck: bool,
}

pub fn run(args: Args) -> Result<bool> {
    if args.path.is_none() {
        Workspace::current_study()?;
    }
    let mut settings = args.running.settings();
    settings.progress = |_| {};
    let place = place::open(args.path.as_deref(), settings)?;
    place.look_again(false);
    let (sender, events) = mpsc::channel();
    let watcher = if args.poll {
        None
    } else {
        watch_files(&*place, sender.clone()).ok()
    };
    // Even with a watcher we look now and then: some file systems accept one and tell it nothing.
    let interval = Duration::from_millis(if watcher.is_some() { 2000 } else { 250 });

    let current = place
        .current()?
        .map_or(EXERCISES.len() - 1, |exercise| exercise.place());
    let mut terminal = Terminal::open(sender.clone())?;
    let mut session = Session {
        screen: Screen::new(current, place.clone()),
        own_texts: Vec::new(),
        place,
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
            Ok(Event::Key('q')) if session.screen.typed.is_none() => break,
            Ok(Event::Key('\x03')) => break,
            Ok(Event::Line(line)) if line.trim() == "q" => break,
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
fn watch_files(place: &dyn Place, events: Sender<Event>) -> notify::Result<impl Watcher + use<>> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the files to grade them is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = events.send(Event::Touched);
        }
    })?;
    let (folder, with_all_below) = place.folder();
    let depth = if with_all_below {
        RecursiveMode::Recursive
    } else {
        RecursiveMode::NonRecursive
    };
    watcher.watch(&folder, depth)?;
    Ok(watcher)
}

impl Session {
    fn handle(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Key(key) => self.press(key),
            Event::Line(line) => match line.trim().parse() {
                Ok(key) => self.press(key),
                Err(_) if self.screen.wants_words() && !line.trim().is_empty() => {
                    self.answer(&line)
                }
                Err(_) => line.trim().chars().take(1).for_each(|key| self.press(key)),
            },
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
        let graded = self.place.fingerprint(EXERCISES[place], &report.sources);
        let is_current = self.seen[place] == Some(self.fingerprint(place));
        self.seen[place] = is_current.then_some(graded);
        if is_current {
            self.screen.record(place, report);
        }
    }

    fn press(&mut self, key: char) {
        let screen = &mut self.screen;
        if let Some(typed) = &mut screen.typed {
            match key {
                '\n' => screen
                    .typed
                    .take()
                    .into_iter()
                    .for_each(|text| self.answer(&text)),
                '\x1b' => screen.typed = None,
                '\x08' => drop(typed.pop()),
                key => typed.push(key),
            }
            return;
        }
        match key.to_ascii_lowercase() {
            'a' if screen.wants_words() => screen.typed = Some(String::new()),
            'h' => {
                screen.extra =
                    Extra::Text(hint::next(EXERCISES[screen.current], Some(&*self.place)))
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

    /// It is remembered, and that is a change like any other.
    fn answer(&mut self, text: &str) {
        let graded =
            place::grade_on_paper(EXERCISES[self.screen.current], text, Some(&*self.place));
        self.screen.extra = graded.map_or_else(
            |problem| Extra::Text(format!("{problem:#}")),
            |_| Extra::Nothing,
        );
    }

    fn fingerprint(&self, place: usize) -> u64 {
        self.place
            .fingerprint(EXERCISES[place], self.screen.sources(place))
    }

    /// Goes to the exercise whose own file has been saved, unless this one's has too.
    fn follow_the_save(&mut self) {
        let text = |exercise: &&Exercise| std::fs::read(self.place.file_of(exercise)?).ok();
        let before = std::mem::replace(&mut self.own_texts, EXERCISES.iter().map(text).collect());
        let saved = (0..before.len()).filter(|&place| before[place] != self.own_texts[place]);
        let saved: Vec<usize> = saved.collect();
        if let Some(&first) = saved
            .first()
            .filter(|_| !saved.contains(&self.screen.current))
        {
            (self.screen.current, self.screen.extra) = (first, Extra::Nothing);
        }
    }

    /// Runs again after every grading, which is why a save made during one is never lost.
    fn grade_if_needed(&mut self) {
        if self.is_grading {
            return;
        }
        self.place.look_again(self.wants_recheck);
        self.follow_the_save();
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

        let (grading, events) = (self.place.clone(), self.events.clone());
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
