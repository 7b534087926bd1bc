//! Pausing the children on Ctrl-Z. Each has its own process group, so the terminal stops only this
//! program, and they would run on with nothing to enforce their limits.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

/// The process groups of the running children.
static GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// Pauses this process and its children until it is continued. Call it on SIGTSTP (Ctrl-Z).
pub fn suspend() {
    // Pausing a child that is still being started would freeze the thread that starts it.
    let _no_spawning = crate::spawning::lock();
    let groups = groups();
    // Sending a signal fails only if the group has ended, so the errors are ignored.
    for &group in groups.iter() {
        let _ = kill_process_group(group, Signal::STOP);
        // The group's leader is the shell that kills the group when this program dies. That shell
        // keeps running, in case this program is killed while it is suspended.
        let _ = kill_process(group, Signal::CONT);
    }
    // This signal goes to the current thread, so it takes effect before the next line.
    let _ = nix::sys::signal::raise(nix::sys::signal::SIGSTOP);
    for &group in groups.iter() {
        let _ = kill_process_group(group, Signal::CONT);
    }
}

pub(crate) fn register(group: Pid) {
    groups().push(group);
}

pub(crate) fn unregister(group: Pid) {
    groups().retain(|&other| other != group);
}

fn groups() -> MutexGuard<'static, Vec<Pid>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}
