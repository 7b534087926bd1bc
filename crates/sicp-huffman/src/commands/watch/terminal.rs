//! The full-screen display of `watch`. It takes over the terminal, draws the screen, and restores
//! the terminal afterwards.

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
use super::keyboard::forward_terminal_input;
use super::state::State;
use super::view;
use crate::output::print_line;

/// The full-screen display of `watch`. Dropping this value restores the terminal to its normal
/// mode, and prints the last verdict.
pub struct Terminal {
    /// The rows that are on the screen now. Only rows that differ from these are drawn again.
    shown: Vec<String>,
    size: (usize, usize),
    /// The top row that `watch` drew last, such as `2.69 successive-merge: fail`. It is printed
    /// again on leaving the full screen, so that it stays visible.
    last_verdict: String,
    /// The channel that allows the keyboard thread to read the next key.
    resume_input: Sender<()>,
}

/// Whether `watch` has handed over the terminal, usually to an editor. Ctrl-C is then meant for the
/// editor, and the event loop is not handling events.
static IS_RELEASED: AtomicBool = AtomicBool::new(false);

/// Returns whether the full-screen display can be used: standard input and standard output have to
/// be terminals, and `TERM` must not be `dumb`.
pub fn supports_full_screen() -> bool {
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

/// Starts a thread that turns signals such as SIGINT and SIGTSTP into events, so that the event
/// loop can restore the terminal before the program quits or pauses.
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

/// Does nothing on systems other than Unix. There, Ctrl-C arrives as a key press while the full
/// screen is shown.
#[cfg(not(unix))]
pub fn forward_signals(_: Sender<Event>) -> Result<()> {
    Ok(())
}

impl Terminal {
    /// Switches the terminal to full-screen mode, and starts a thread that sends key presses to
    /// `events`. Also installs a panic hook that restores the terminal.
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
        thread::spawn(move || forward_terminal_input(&events, &permission));
        Ok(terminal)
    }

    /// Leaves the full-screen display of `watch`, and prints its last heading (such as
    /// `2.69 successive-merge: fail`) on the normal screen.
    fn leave_full_screen_with_verdict(&mut self) {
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
        let (screen, mut changes) = (view::render_screen_rows(state), Vec::new());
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
        (self.shown, self.last_verdict) = (screen, view::render_exercise_heading(state));
        let mut out = io::stdout().lock();
        out.write_all(&changes)?;
        Ok(out.flush()?)
    }

    fn can_lend_keyboard(&self) -> bool {
        true
    }

    fn run_outside_full_screen(&mut self, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        IS_RELEASED.store(true, Ordering::SeqCst);
        self.leave_full_screen_with_verdict();
        let outcome = work();
        enter_full_screen()?;
        IS_RELEASED.store(false, Ordering::SeqCst);
        outcome
    }

    fn resume_reading_keys(&mut self) {
        let _ = self.resume_input.send(());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.leave_full_screen_with_verdict();
    }
}

/// Switches the terminal to raw mode and to the alternate screen, and hides the cursor.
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

/// Returns the terminal to its normal screen and mode, and shows the cursor. Errors are ignored.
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
