//! Ctrl-Z. A child has a process group of its own, so the terminal stops only us, and the child
//! would run on with nothing to enforce its limits.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

static GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// Stops this process together with every answer and compiler that it runs, and returns when it is
/// continued. Call it in place of the default for SIGTSTP.
pub fn suspend() {
    let groups = groups();
    // Sending a signal fails only if the group has ended, so the errors are ignored.
    for &group in groups.iter() {
        let _ = kill_process_group(group, Signal::STOP);
        // The guard, which leads the group, keeps running in case we are killed while suspended.
        let _ = kill_process(group, Signal::CONT);
    }
    // This signal goes to the current thread, so it takes effect before the next line.
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGSTOP);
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
