//! What the event loop receives, and the `Display` on which it shows its state.

use std::sync::Arc;

use anyhow::Result;
use grader::{Report, Warning};

use super::state::State;
use crate::selection::Selection;

/// A message from the keyboard, a signal or a background thread.
pub enum Event {
    Key(Key),
    /// Replaces `Key` when there is no terminal.
    Line(String),
    Paste(String),
    Resized,
    /// A description of the slow work that the grader has started.
    Progress(String),
    /// The reopened answers, the exercises to grade again, and the one just saved, if any.
    Outdated(Arc<Selection>, Vec<usize>, Option<usize>),
    /// An exercise's index, and its report or why it could not be graded.
    Graded(usize, Result<Box<Report>, String>),
    /// An exercise's index, its `times_graded` when Clippy was asked, and Clippy's advice.
    Advised(usize, u32, Vec<Warning>),
    /// A page's title and text, from a background thread.
    Page(&'static str, Result<String>),
    /// An editor with its own window did not start, or exited with an error.
    EditorFailed(anyhow::Error),
    /// Ctrl-Z: restore the terminal and pause.
    #[cfg(unix)]
    Suspend,
    Quit,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Char(char),
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
    Enter,
    Escape,
    Backspace,
}

/// A full-screen terminal or a plain log.
pub trait Display {
    /// The `(columns, rows)`, if known.
    fn size(&self) -> Option<(usize, usize)> {
        None
    }

    /// Redraws the screen, or prints what has changed.
    fn show(&mut self, state: &State) -> Result<()>;

    /// Whether another program can be given the keyboard.
    fn can_lend_keyboard(&self) -> bool {
        false
    }

    /// Gives the terminal to `work`, such as an editor, and then takes it back.
    fn lend_terminal(&mut self, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        work()
    }

    /// Allows the next key to be read. Reading pauses, because a key may start an editor.
    fn resume_keys(&mut self) {}
}
