//! What reaches the loop, and where its state goes.

use std::sync::Arc;

use anyhow::Result;
use grader::{Report, Warning};

use super::state::State;
use crate::selection::Selection;

pub enum Event {
    Key(Key),
    /// A whole line of input, where there is no terminal.
    Line(String),
    Paste(String),
    Resized,
    Progress(String),
    /// The answers as they are now, the exercises to be graded again, and the one that was saved.
    Outdated(Arc<Selection>, Vec<usize>, Option<usize>),
    /// An exercise's report, or the trouble that prevented one.
    Graded(usize, Result<Box<Report>, String>),
    /// For an exercise, when it had been graded this many times.
    Advised(usize, u32, Vec<Warning>),
    /// The page with this title.
    Page(&'static str, Result<String>),
    EditorFailed(anyhow::Error),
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

/// Where the state is shown.
pub trait Display {
    /// Its columns and rows, if it has any.
    fn size(&self) -> Option<(usize, usize)> {
        None
    }

    fn show(&mut self, state: &State) -> Result<()>;

    /// Leaves the terminal to `work` for a while.
    fn release_terminal(&mut self, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        work()
    }

    /// Called once a key has been dealt with. Until then, no other is read: it may be an editor's.
    fn resume_input(&mut self) {}
}
