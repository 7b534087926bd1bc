//! How much memory a process holds.
//!
//! Looking from outside works the same for every language. A cap on address space would not:
//! Scheme systems reserve far more than they use.

use std::fs;
use std::process::Command;

pub fn resident_bytes(process: u32) -> Option<u64> {
    let kibibytes = if cfg!(target_os = "linux") {
        let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
        digits(status.lines().find(|line| line.starts_with("VmRSS:"))?)
    } else if cfg!(windows) {
        let filter = format!("PID eq {process}");
        let row = output("tasklist", &["/FO", "CSV", "/NH", "/FI", &filter])?;
        digits(row.rsplit("\",\"").next()?)
    } else {
        digits(&output("ps", &["-o", "rss=", "-p", &process.to_string()])?)
    };
    Some(kibibytes? * 1024)
}

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn digits(text: &str) -> Option<u64> {
    String::from_iter(text.chars().filter(char::is_ascii_digit))
        .parse()
        .ok()
}
