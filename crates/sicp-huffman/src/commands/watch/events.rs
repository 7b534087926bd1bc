//! The events that the loop of `watch` receives, and the `Display` trait through which the loop
//! shows its state.

use std::sync::Arc;

use anyhow::Result;
use grader::{Report, Warning};

use super::state::State;
use crate::selection::Selection;

/// A message to the event loop of `watch`, from the keyboard, a signal or a background thread.
pub enum Event {
    Key(Key),
    /// The user entered a line of input. This event replaces `Key` when there is no terminal.
    Line(String),
    /// The user pasted this text into the terminal.
    Paste(String),
    /// The terminal changed its size, so the screen has to be drawn again.
    Resized,
    /// The grader has started some slow work, which this text describes for the status line.
    Progress(String),
    /// Some exercises have to be graded again, usually because their files changed. The fields are
    /// a new handle to the learner's answer files, the indices of those exercises, and the index of
    /// the exercise whose answer was just saved, if any.
    Outdated(Arc<Selection>, Vec<usize>, Option<usize>),
    /// Grading has finished for the exercise with this index. The result is the report, or the
    /// error message if the answer could not be graded.
    Graded(usize, Result<Box<Report>, String>),
    /// Clippy's advice on a passing answer is ready. The fields are the exercise's index, its
    /// `times_graded` when the advice was requested (to detect stale advice), and the advice.
    Advised(usize, u32, Vec<Warning>),
    /// A background thread has produced the text for a page of `watch`, such as "Run". The fields
    /// are the page's title, and its text or an error.
    Page(&'static str, Result<String>),
    /// An editor that runs in its own window could not be started, or exited with an error.
    EditorFailed(anyhow::Error),
    /// The user pressed Ctrl-Z, so `watch` should restore the terminal and pause.
    #[cfg(unix)]
    Suspend,
    Quit,
}

/// A key press that `watch` understands.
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

/// A way to show the state of `watch` to the user: either a full-screen terminal or a plain log.
pub trait Display {
    /// Returns the display's size as `(columns, rows)`, or `None` if it has no known size.
    fn size(&self) -> Option<(usize, usize)> {
        None
    }

    /// Shows the current `state` of `watch` to the user, by redrawing the screen or by printing
    /// what has changed.
    fn show(&mut self, state: &State) -> Result<()>;

    /// Whether another program can be given the keyboard.
    fn can_lend_keyboard(&self) -> bool {
        false
    }

    /// Restores the terminal to its normal mode, runs `work` (such as an editor), and then takes
    /// the terminal over again.
    fn run_outside_full_screen(&mut self, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        work()
    }

    /// Lets the display read the next key, after the event loop has handled the previous key.
    /// Reading pauses in between, because a key may start an editor that needs the input.
    fn resume_reading_keys(&mut self) {}
}
