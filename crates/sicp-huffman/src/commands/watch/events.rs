//! What reaches the loop, and where its state goes.

use anyhow::Result;
use grader::{Report, Warning};

use super::state::State;

pub enum Event {
    Key(Key),
    /// A whole line of input, where there is no terminal.
    Line(String),
    Resized,
    /// Some file may have changed.
    FileChanged,
    Progress(String),
    Done(Done),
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

/// What comes back from another thread.
pub enum Done {
    Graded(usize, Result<Box<Report>>),
    GradedAll,
    /// For this exercise, in this state of its files.
    Advised(usize, Option<u64>, Vec<Warning>),
    /// The page with this title.
    Page(&'static str, Result<String>),
}

/// Where the state is shown.
pub trait Display {
    /// Its columns and rows, if it has any.
    fn size(&self) -> Option<(usize, usize)> {
        None
    }

    fn show(&mut self, state: &State) -> Result<()>;

    /// Leaves the terminal to `work` for a while.
    fn release_terminal(&mut self, work: &mut dyn FnMut()) -> Result<()> {
        work();
        Ok(())
    }

    /// Called once a key has been dealt with. Until then, no other is read: it may be an editor's.
    fn resume_input(&mut self) {}
}
