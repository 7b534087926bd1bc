//! Ctrl-Z. A child has a process group of its own, so the terminal stops only us, and the child
//! would run on with nobody to hold it to its limits.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

static GROUPS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Stops this process together with every answer and compiler that it runs, and returns when it is
/// continued. Call it in place of the default for SIGTSTP.
pub fn suspend() {
    let groups = groups();
    let leaders = || {
        groups
            .iter()
            .filter_map(|&group| Pid::from_raw(group as i32))
    };
    for leader in leaders() {
        let _ = kill_process_group(leader, Signal::STOP);
        // The guard has to stay awake, in case we are killed while we sleep.
        let _ = kill_process(leader, Signal::CONT);
    }
    // Sent to this very thread, it takes effect before the next line.
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGSTOP);
    for leader in leaders() {
        let _ = kill_process_group(leader, Signal::CONT);
    }
}

pub(super) fn enrol(group: u32) {
    groups().push(group);
}

pub(super) fn withdraw(group: u32) {
    groups().retain(|&other| other != group);
}

fn groups() -> MutexGuard<'static, Vec<u32>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}
