//! Creating pipes and starting processes, one thread at a time.
//!
//! macOS creates a pipe in one step and marks it close-on-exec in another. A child that a second
//! thread starts in between inherits the pipe and keeps it open, so the pipe's reader never sees
//! end of file.

use std::io::{self, PipeReader, PipeWriter};
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Creates a pipe that no unrelated child can inherit.
pub fn pipe() -> io::Result<(PipeReader, PipeWriter)> {
    let _lock = lock();
    io::pipe()
}

/// Starts `command` as a child process that does not react to Ctrl-Z (SIGTSTP).
///
/// Until a new child has loaded its program, the thread that started it waits and cannot be paused.
/// If Ctrl-Z paused the child in that moment, this process could neither go on nor pause, and the
/// user's shell would never come back. So the child inherits a mask that blocks the signal.
/// [`crate::suspend`] pauses the supervised children with another signal.
#[cfg(unix)]
pub fn spawn(command: &mut Command) -> io::Result<Child> {
    use nix::sys::signal::{SIGTSTP, SigSet, SigmaskHow};

    let usual_mask = SigSet::from(SIGTSTP).thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let child = spawn_interactive(command);
    usual_mask.thread_set_mask()?;
    child
}

/// Starts a child. Outside Unix, Ctrl-Z sends no signal to block.
#[cfg(not(unix))]
pub fn spawn(command: &mut Command) -> io::Result<Child> {
    spawn_interactive(command)
}

/// Starts a child, such as an editor, that the user can pause with Ctrl-Z.
pub fn spawn_interactive(command: &mut Command) -> io::Result<Child> {
    let _lock = lock();
    command.spawn()
}

/// Runs `command` with no input, waits for it to end, and returns what it printed.
pub fn output(command: &mut Command) -> io::Result<Output> {
    command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    spawn(command)?.wait_with_output()
}

/// Keeps other threads from starting a process or creating a pipe.
pub(crate) fn lock() -> MutexGuard<'static, ()> {
    static LOCK: Mutex<()> = Mutex::new(());
    LOCK.lock().unwrap_or_else(PoisonError::into_inner)
}
