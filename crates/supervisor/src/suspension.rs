//! Ctrl-Z. A child has a process group of its own, so the terminal stops only us, and the child
//! would run on with nothing to enforce its limits.

use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

static GROUPS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Stops this process together with every answer and compiler that it runs, and returns when it is
/// continued. Call it in place of the default for SIGTSTP.
pub fn suspend() {
    let groups = groups();
    // The guard, which leads a group, has to keep running in case we are killed while suspended.
    for_each(&groups, "kill -s STOP -- -$group; kill -s CONT $group");
    // Sent to this very thread, it takes effect before the next line.
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGSTOP);
    for_each(&groups, "kill -s CONT -- -$group");
}

/// The standard library cannot send these signals, and the shell can.
fn for_each(groups: &[u32], commands: &str) {
    let _ = Command::new("/bin/sh")
        .args(["-c", &format!("for group do {commands}; done"), "sh"])
        .args(groups.iter().map(u32::to_string))
        .process_group(0)
        .output();
}

pub(crate) fn register(group: u32) {
    groups().push(group);
}

pub(crate) fn unregister(group: u32) {
    groups().retain(|&other| other != group);
}

fn groups() -> MutexGuard<'static, Vec<u32>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}
