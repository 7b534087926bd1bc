//! The limits on time, tried on real processes.
#![cfg(unix)]

use std::process::Command;
use std::time::Duration;

use supervisor::{Input, Stop, Supervised, TimeLimits};

/// Runs a shell script under limits that are given in milliseconds. Returns its first marked line
/// or the reason why none came, and whether it counts as interrupted.
fn run(script: &str, cpu: u64, sleep: u64) -> (Result<String, Stop>, bool) {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    let mut child = Supervised::spawn(command, Input::Nothing, "reply:").unwrap();
    let [cpu, sleep] = [cpu, sleep].map(Duration::from_millis);
    let line = child
        .receive_reply_within_limits(TimeLimits { cpu, sleep }, || {})
        .line;
    (line, child.was_interrupted())
}

#[test]
fn sleeping_does_not_use_up_the_deadline() {
    let outcome = run("sleep 0.4; echo reply:awake", 100, 60_000);
    assert_eq!(outcome, (Ok("awake".to_owned()), false));
}

#[test]
fn the_cpu_time_of_a_grandchild_counts() {
    let outcome = run("sh -c 'while :; do :; done'; echo reply:never", 100, 60_000);
    assert_eq!(outcome, (Err(Stop::Time), false));
}

#[test]
fn a_paused_group_is_ended_and_counts_as_interrupted() {
    assert_eq!(run("kill -s STOP 0", 60_000, 100), (Err(Stop::Time), true));
}

#[test]
fn a_killed_child_counts_as_interrupted() {
    let outcome = run("kill -s KILL $$", 60_000, 60_000);
    assert_eq!(outcome, (Err(Stop::Exit(None)), true));
}

/// A child that Ctrl-Z pauses while it is being started would freeze its parent.
#[test]
fn ctrl_z_does_not_pause_a_child_directly() {
    let outcome = run("kill -s TSTP $$; echo reply:awake", 60_000, 5_000);
    assert_eq!(outcome, (Ok("awake".to_owned()), false));
}
