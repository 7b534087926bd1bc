//! How much memory a process holds.
//!
//! Looking from outside works the same for every language. A cap on address space would not:
//! Scheme systems reserve far more than they use.

use std::process::Child;

#[cfg(target_os = "linux")]
pub fn resident_bytes(child: &Child) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    from_kibibytes(
        status
            .lines()
            .find_map(|line| line.strip_prefix("VmRSS:"))?,
    )
}

#[cfg(all(unix, not(target_os = "linux")))]
pub fn resident_bytes(child: &Child) -> Option<u64> {
    let mut ps = std::process::Command::new("ps");
    ps.args(["-o", "rss=", "-p", &child.id().to_string()]);
    from_kibibytes(&String::from_utf8_lossy(&ps.output().ok()?.stdout))
}

#[cfg(windows)]
pub fn resident_bytes(child: &Child) -> Option<u64> {
    let handle = std::os::windows::io::AsRawHandle::as_raw_handle(child);
    let counters = win32job::utils::get_process_memory_info(handle as isize).ok()?;
    Some(counters.working_set_size as u64)
}

#[cfg(unix)]
fn from_kibibytes(text: &str) -> Option<u64> {
    Some(text.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}
