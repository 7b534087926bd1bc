//! Suspending the child processes when the user presses Ctrl-Z. Each child is in a separate process
//! group, so the terminal stops only this program. Without this module, the child would keep
//! running with nothing to enforce its limits.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

/// The process groups of all children that are running now.
static GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// Pauses this process and all its supervised children, and returns when this process is continued.
/// Call this function in place of the default action for SIGTSTP (Ctrl-Z).
pub fn suspend() {
    // Pausing a child that is still being started would freeze the thread that starts it.
    let _no_spawning = crate::spawning::lock_process_spawning();
    let groups = lock_child_process_groups();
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

/// Adds a child's process group to the groups that [`suspend`] pauses.
pub(crate) fn register_group_for_suspension(group: Pid) {
    lock_child_process_groups().push(group);
}

/// Removes a child's process group from the groups that [`suspend`] pauses.
pub(crate) fn unregister_group_for_suspension(group: Pid) {
    lock_child_process_groups().retain(|&other| other != group);
}

fn lock_child_process_groups() -> MutexGuard<'static, Vec<Pid>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}
