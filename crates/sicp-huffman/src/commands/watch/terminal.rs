//! The full-screen display.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::{env, panic, thread};

use anstream::{AutoStream, ColorChoice};
use anyhow::Result;
use crossterm::terminal::{
    self, Clear, ClearType, DisableLineWrap, EnableLineWrap, EnterAlternateScreen,
    LeaveAlternateScreen,
};
use crossterm::{cursor, event, execute, queue};

use super::events::{Display, Event};
use super::keyboard::forward_input;
use super::state::State;
use super::view;
use crate::output::print_line;

/// Dropping this restores the terminal, and prints the last verdict.
pub struct Terminal {
    /// The rows on the screen. Only rows that differ are drawn again.
    shown: Vec<String>,
    size: (usize, usize),
    /// The last heading, which is printed on leaving so that it stays visible.
    last_verdict: String,
    /// Allows the keyboard thread to read the next key.
    resume_input: Sender<()>,
}

/// Whether an editor, say, has the terminal. It then gets Ctrl-C, and our event loop waits.
static IS_RELEASED: AtomicBool = AtomicBool::new(false);

pub fn is_supported() -> bool {
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

/// Turns signals into events, so that the terminal is restored before we quit or pause.
#[cfg(unix)]
pub fn forward_signals(events: Sender<Event>) -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTSTP, TERM_SIGNALS};

    let mut signals =
        signal_hook::iterator::Signals::new(TERM_SIGNALS.iter().chain(&[SIGHUP, SIGTSTP]))?;
    thread::spawn(move || {
        for signal in signals.forever() {
            match (signal, IS_RELEASED.load(Ordering::SeqCst)) {
                (SIGTSTP, true) => grader::suspend(),
                (SIGINT | SIGQUIT, true) => {}
                (SIGTSTP, false) => drop(events.send(Event::Suspend)),
                _ => drop(events.send(Event::Quit)),
            }
        }
    });
    Ok(())
}

/// Outside Unix, Ctrl-C arrives as a key press while the full screen is shown.
#[cfg(not(unix))]
pub fn forward_signals(_: Sender<Event>) -> Result<()> {
    Ok(())
}

impl Terminal {
    /// Enters the full screen, sends keys to `events`, and makes a panic restore the terminal.
    pub fn open(events: Sender<Event>) -> Result<Terminal> {
        let report_panic = panic::take_hook();
        panic::set_hook(Box::new(move |details| {
            leave_full_screen();
            report_panic(details);
            // Exit, because the other threads would wait for ever for the thread that panicked.
            std::process::exit(101);
        }));
        let (resume_input, permission) = mpsc::channel();
        let terminal = Terminal {
            shown: Vec::new(),
            size: (0, 0),
            last_verdict: String::new(),
            resume_input,
        };
        enter_full_screen()?;
        thread::spawn(move || forward_input(&events, &permission));
        Ok(terminal)
    }

    /// Leaves the full screen, and prints the last verdict.
    fn leave(&mut self) {
        leave_full_screen();
        self.shown.clear();
        let _ = print_line(&self.last_verdict);
    }
}

impl Display for Terminal {
    fn size(&self) -> Option<(usize, usize)> {
        let (columns, rows) = terminal::size()
            .ok()
            .filter(|&(columns, rows)| columns > 0 && rows > 0)?;
        Some((columns.into(), rows.into()))
    }

    fn show(&mut self, state: &State) -> Result<()> {
        if std::mem::replace(&mut self.size, state.size) != state.size {
            self.shown.clear();
        }
        let has_color = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let (screen, mut changes) = (view::screen(state), Vec::new());
        for (row, text) in (0..)
            .zip(&screen)
            .filter(|(row, text)| self.shown.get(usize::from(*row)) != Some(text))
        {
            queue!(
                changes,
                cursor::MoveTo(0, row),
                Clear(ClearType::CurrentLine)
            )?;
            if has_color {
                write!(changes, "{text}")?
            } else {
                write!(changes, "{}", anstream::adapter::strip_str(text))?
            }
        }
        (self.shown, self.last_verdict) = (screen, view::heading(state));
        let mut out = io::stdout().lock();
        out.write_all(&changes)?;
        Ok(out.flush()?)
    }

    fn can_lend_keyboard(&self) -> bool {
        true
    }

    fn lend_terminal(&mut self, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        IS_RELEASED.store(true, Ordering::SeqCst);
        self.leave();
        let outcome = work();
        enter_full_screen()?;
        IS_RELEASED.store(false, Ordering::SeqCst);
        outcome
    }

    fn resume_keys(&mut self) {
        let _ = self.resume_input.send(());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.leave();
    }
}

fn enter_full_screen() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    // Ignore a failure, because old Windows consoles do not support bracketed paste.
    let _ = execute!(io::stdout(), event::EnableBracketedPaste);
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        DisableLineWrap,
        cursor::Hide
    )
}

fn leave_full_screen() {
    let _ = execute!(io::stdout(), event::DisableBracketedPaste);
    let _ = execute!(
        io::stdout(),
        cursor::Show,
        EnableLineWrap,
        LeaveAlternateScreen
    );
    let _ = terminal::disable_raw_mode();
}
