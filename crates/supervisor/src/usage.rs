//! Measuring the CPU time and the memory of a child and its descendants.
//!
//! The descendants count because a version manager such as Volta starts the interpreter as its
//! child. Memory is measured from outside, and not capped by a system limit, because Scheme systems
//! reserve far more address space than they use.

use std::iter::Sum;
use std::time::Duration;

/// What one process, or a group, is using at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Usage {
    /// The CPU time that all threads have used since they started.
    pub cpu_time: Duration,
    pub resident_bytes: u64,
    /// Whether a thread is running or waiting for a CPU, as opposed to sleeping or being paused.
    pub is_runnable: bool,
}

impl Sum for Usage {
    fn sum<I: Iterator<Item = Usage>>(processes: I) -> Usage {
        processes.fold(Usage::default(), |total, process| Usage {
            cpu_time: total.cpu_time + process.cpu_time,
            resident_bytes: total.resident_bytes + process.resident_bytes,
            is_runnable: total.is_runnable || process.is_runnable,
        })
    }
}

#[cfg(target_os = "linux")]
pub use linux::measure_group;
#[cfg(all(unix, not(target_os = "linux")))]
pub use other_unix::measure_group;
#[cfg(windows)]
pub use windows::measure_job;

#[cfg(target_os = "linux")]
mod linux {
    use std::fs;
    use std::path::Path;

    use rustix::param::{clock_ticks_per_second, page_size};
    use rustix::process::Pid;

    use super::{Duration, Usage};

    pub fn measure_group(group: Pid) -> Usage {
        let group = group.as_raw_nonzero().get().unsigned_abs().into();
        // The group's members started after its leader, so they have higher process ids unless the
        // ids have wrapped around since. Most processes therefore need not be read.
        let lowest = if latest_process_id() >= Some(group) {
            group
        } else {
            0
        };
        let may_be_a_member = |entry: &fs::DirEntry| {
            let id = entry.file_name().to_str().and_then(|id| id.parse().ok());
            id >= Some(lowest)
        };
        folder_entries(Path::new("/proc"))
            .filter(may_be_a_member)
            .filter_map(|entry| measure_member(&entry.path(), group))
            .sum()
    }

    fn latest_process_id() -> Option<u64> {
        let load = fs::read_to_string("/proc/loadavg").ok()?;
        load.split_whitespace().last()?.parse().ok()
    }

    /// Measures the process whose folder in `/proc` this is, if it is in `group`.
    fn measure_member(folder: &Path, group: u64) -> Option<Usage> {
        let fields = stat_fields(folder)?;
        // The fields are numbered as in the manual page proc_pid_stat(5).
        let field = |number: usize| fields.get(number - 3)?.parse::<u64>().ok();
        if field(5)? != group {
            return None;
        }
        let ticks: u64 = (14..=17).map(field).sum::<Option<_>>()?;
        let mut threads =
            folder_entries(&folder.join("task")).filter_map(|it| stat_fields(&it.path()));
        Some(Usage {
            cpu_time: Duration::from_millis(ticks * 1000 / clock_ticks_per_second()),
            resident_bytes: field(24)? * page_size() as u64,
            is_runnable: threads.any(|fields| fields.first().is_some_and(|state| state == "R")),
        })
    }

    /// The fields of `stat` from the third on.
    fn stat_fields(folder: &Path) -> Option<Vec<String>> {
        let bytes = fs::read(folder.join("stat")).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        // The second field is the program's name, which may contain spaces and brackets.
        let (_, after_name) = text.rsplit_once(')')?;
        Some(after_name.split_whitespace().map(str::to_owned).collect())
    }

    fn folder_entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
        fs::read_dir(folder).into_iter().flatten().flatten()
    }
}

#[cfg(all(unix, any(test, not(target_os = "linux"))))]
mod other_unix {
    use super::{Duration, Usage};

    #[cfg(not(target_os = "linux"))]
    pub fn measure_group(group: rustix::process::Pid) -> Usage {
        let mut ps = std::process::Command::new("/bin/ps");
        let group = group.as_raw_nonzero().to_string();
        if cfg!(target_os = "macos") {
            // In its legacy mode, and on other systems, `ps` gives -g another meaning.
            ps.args(["-g", &group]).env("COMMAND_MODE", "unix2003");
        } else {
            ps.arg("-A");
        }
        ps.env("LC_ALL", "C");
        for column in ["pgid=", "state=", "rss=", "time="] {
            ps.args(["-o", column]);
        }
        let table = crate::spawning::output(&mut ps).map_or(Vec::new(), |output| output.stdout);
        let table = String::from_utf8_lossy(&table);
        table
            .lines()
            .filter_map(|row| parse_ps_row(row, &group))
            .sum()
    }

    /// Parses a row that `ps` printed, if its process is in `group`.
    fn parse_ps_row(row: &str, group: &str) -> Option<Usage> {
        let cells: Vec<&str> = row.split_whitespace().collect();
        let [row_group, state, kibibytes, time] = cells[..] else {
            return None;
        };
        let add_part = |total: f64, part: &str| Some(total * 60.0 + part.parse::<f64>().ok()?);
        let usage = Usage {
            cpu_time: Duration::try_from_secs_f64(time.split(':').try_fold(0.0, add_part)?).ok()?,
            resident_bytes: kibibytes.parse::<u64>().ok()? * 1024,
            is_runnable: state.starts_with('R'),
        };
        (row_group == group).then_some(usage)
    }

    #[test]
    fn a_row_of_ps_is_read_if_it_belongs_to_the_group() {
        let row = "  812 R+    2048   1:02.50";
        let expected = Usage {
            cpu_time: Duration::from_millis(62_500),
            resident_bytes: 2 << 20,
            is_runnable: true,
        };
        assert_eq!(
            [parse_ps_row(row, "812"), parse_ps_row(row, "81")],
            [Some(expected), None]
        );
    }
}

#[cfg(windows)]
mod windows {
    use winsafe::{FILETIME, HPROCESS, co};

    use super::{Duration, Usage};

    pub fn measure_job(job: &win32job::Job) -> Usage {
        let members = job.query_process_id_list().unwrap_or_default();
        members.into_iter().filter_map(measure_process).sum()
    }

    fn measure_process(id: usize) -> Option<Usage> {
        let access = co::PROCESS::QUERY_LIMITED_INFORMATION | co::PROCESS::VM_READ;
        let process = HPROCESS::OpenProcess(access, false, id as u32).ok()?;
        let (_, _, in_kernel, in_user_code) = process.GetProcessTimes().ok()?;
        let duration = |time: FILETIME| {
            let units = u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
            Duration::from_nanos(100 * units)
        };
        let memory = win32job::utils::get_process_memory_info(process.ptr() as isize).ok()?;
        Some(Usage {
            cpu_time: duration(in_kernel) + duration(in_user_code),
            resident_bytes: memory.working_set_size as u64,
            // Windows does not report whether a thread is runnable, so waiting for a CPU counts as
            // sleeping there.
            is_runnable: false,
        })
    }
}
