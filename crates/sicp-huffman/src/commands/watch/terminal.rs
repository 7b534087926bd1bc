//! Keys in and screens out: on a terminal, or as plain lines when there is none.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use anyhow::Result;
use crossterm::event::{self, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, queue};
use signal_hook::consts::TERM_SIGNALS;

use super::Event;
use super::screen::Screen;

/// Dropping it restores the terminal. A signal only raises a flag, so that it does get dropped.
pub struct Terminal {
    is_interactive: bool,
    signalled: Arc<AtomicBool>,
    shown: [String; 6],
}

impl Terminal {
    pub fn open(events: Sender<Event>) -> Result<Terminal> {
        let signalled = Arc::default();
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::clone(&signalled))?;
        for &signal in TERM_SIGNALS {
            signal_hook::flag::register(signal, Arc::clone(&signalled))?;
        }

        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let is_interactive = io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb;
        if is_interactive {
            terminal::enable_raw_mode()?;
            thread::spawn(move || read_keys(&events));
        } else {
            thread::spawn(move || read_lines(&events));
        }
        Ok(Terminal {
            is_interactive,
            signalled,
            shown: Default::default(),
        })
    }

    pub fn is_signalled(&self) -> bool {
        self.signalled.load(Ordering::Relaxed)
    }

    /// Has the next screen drawn even if it is the same.
    pub fn forget(&mut self) {
        self.shown = Default::default();
    }

    pub fn show(&mut self, screen: &Screen) -> io::Result<()> {
        let mut parts = screen.parts();
        if !self.is_interactive && screen.is_grading() {
            // In a log, progress is worth a line only once it has settled.
            parts[5].clone_from(&self.shown[5]);
        }
        if parts == self.shown {
            return Ok(());
        }
        let is_wanted = |(part, before): &(&String, &String)| {
            !part.is_empty() && (self.is_interactive || part != before)
        };
        let wanted = parts.iter().zip(&self.shown).filter(is_wanted);
        let text = Vec::from_iter(wanted.map(|(part, _)| part.as_str())).join("\n\n");
        self.shown = parts;

        let mut out = anstream::stdout();
        if self.is_interactive {
            // Not through `out`, which under NO_COLOR would drop these codes as well.
            queue!(
                io::stdout(),
                cursor::MoveTo(0, 0),
                Clear(ClearType::FromCursorDown)
            )?;
            write!(out, "{}", text.replace('\n', "\r\n"))?;
        } else if !text.is_empty() {
            writeln!(out, "{text}\n")?;
        }
        out.flush()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.is_interactive {
            let _ = terminal::disable_raw_mode();
            let _ = writeln!(io::stdout());
        }
    }
}

fn read_keys(events: &Sender<Event>) {
    while let Ok(input) = event::read() {
        let event = match input {
            event::Event::Resize(..) => Event::Resized,
            event::Event::Key(key) if key.kind == KeyEventKind::Press => {
                match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
                    (KeyCode::Char('c' | 'd'), true) => Event::Key('\x03'),
                    (KeyCode::Char(letter), false) => Event::Key(letter),
                    (KeyCode::Enter, _) => Event::Key('\n'),
                    (KeyCode::Esc, _) => Event::Key('\x1b'),
                    (KeyCode::Backspace, _) => Event::Key('\x08'),
                    _ => continue,
                }
            }
            _ => continue,
        };
        let _ = events.send(event);
    }
    let _ = events.send(Event::Key('\x03'));
}

/// The end of the input does not end the watch: a job in the background has none.
fn read_lines(events: &Sender<Event>) {
    for line in io::stdin().lines().map_while(Result::ok) {
        let _ = events.send(Event::Line(line));
    }
}
