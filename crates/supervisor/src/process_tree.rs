//! A child process and its descendants, none of which outlives this program.

use std::io;
use std::process::{Child, ChildStdout, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process_group, setpgid};

use crate::spawning;
use crate::usage::{self, Usage};

/// Dropping this kills the child and every process that it has started.
pub struct ProcessTree {
    child: Child,
    guard: Option<Guard>,
}

impl ProcessTree {
    /// Takes `command` by value, so that our copies of its pipes close once the child has started.
    pub fn spawn(mut command: Command) -> io::Result<ProcessTree> {
        let (child, guard) = Guard::spawn(&mut command)?;
        Ok(ProcessTree {
            child,
            guard: Some(guard),
        })
    }

    pub(crate) fn usage(&self) -> Usage {
        self.guard.as_ref().map(Guard::usage).unwrap_or_default()
    }

    /// The child's standard output, if it is a pipe that has not been taken yet.
    pub fn take_stdout(&mut self) -> Option<ChildStdout> {
        self.child.stdout.take()
    }

    pub(crate) fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    pub(crate) fn wait_for_exit(&mut self, timeout: Duration) {
        let start = Instant::now();
        while !self.has_ended() && start.elapsed() < timeout {
            thread::sleep(Duration::from_micros(250));
        }
    }

    pub(crate) fn kill_and_wait(&mut self) -> Option<ExitStatus> {
        if let Some(guard) = self.guard.take() {
            guard.kill_all();
        }
        // An error means that the child has ended already.
        let _ = self.child.kill();
        self.child.wait().ok()
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        self.kill_and_wait();
    }
}

/// A shell process that kills the child's process group when this program ends.
///
/// The shell leads the group, and waits for its input pipe to close. The system closes that pipe
/// however this program dies, so no signal handler is needed and even `kill -9` is covered.
#[cfg(unix)]
struct Guard(Child);

#[cfg(unix)]
impl Guard {
    fn spawn(command: &mut Command) -> io::Result<(Child, Guard)> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut shell = Command::new("/bin/sh");
        shell
            .args(["-c", "trap '' HUP; read line; kill -s KILL 0"])
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let guard = Guard(spawning::spawn(&mut shell)?);
        let group = guard.group();
        // Under an emulator such as QEMU, the shell may not have made its group yet. An error
        // means that it has.
        let _ = setpgid(Some(group), Some(group));
        crate::suspension::register(group);
        match spawning::spawn(command.process_group(guard.0.id() as i32)) {
            Ok(child) => Ok((child, guard)),
            Err(problem) => {
                guard.kill_all();
                Err(problem)
            }
        }
    }

    fn group(&self) -> Pid {
        Pid::from_child(&self.0)
    }

    fn usage(&self) -> Usage {
        usage::measure_group(self.group())
    }

    /// Kills the group, shell included. Leaving that to the shell would take for ever if it were
    /// paused, or if another process held its pipe open.
    fn kill_all(mut self) {
        crate::suspension::unregister(self.group());
        // An error means that the group has ended already.
        let _ = kill_process_group(self.group(), Signal::KILL);
        let _ = self.0.wait();
    }
}

/// A Windows job object that holds the child and its descendants. The system kills them when the
/// job's handle closes, which happens however this program dies.
#[cfg(windows)]
struct Guard(win32job::Job);

#[cfg(windows)]
impl Guard {
    fn spawn(command: &mut Command) -> io::Result<(Child, Guard)> {
        use std::os::windows::io::AsRawHandle;

        let mut limits = win32job::ExtendedLimitInfo::new();
        let job = win32job::Job::create_with_limit_info(limits.limit_kill_on_job_close())?;
        let child = spawning::spawn(command)?;
        // An error means that the child has ended already.
        let _ = job.assign_process(child.as_raw_handle() as isize);
        Ok((child, Guard(job)))
    }

    fn usage(&self) -> Usage {
        usage::measure_job(&self.0)
    }

    fn kill_all(self) {
        drop(self.0);
    }
}
