//! Creating pipes and starting processes, one at a time.
//!
//! macOS creates a pipe in one step and marks it close-on-exec in another. A child that a second
//! thread starts between the two steps inherits the pipe and keeps it open, so the pipe's reader
//! never sees end of file. Every pipe and every child is therefore created under one lock.

use std::io::{self, PipeReader, PipeWriter};
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Creates a pipe that no unrelated child can inherit.
pub fn pipe() -> io::Result<(PipeReader, PipeWriter)> {
    let _lock = lock_process_spawning();
    io::pipe()
}

/// Starts `command` at a moment when no other thread is creating a pipe.
pub fn spawn(command: &mut Command) -> io::Result<Child> {
    let _lock = lock_process_spawning();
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

fn lock_process_spawning() -> MutexGuard<'static, ()> {
    static LOCK: Mutex<()> = Mutex::new(());
    LOCK.lock().unwrap_or_else(PoisonError::into_inner)
}
