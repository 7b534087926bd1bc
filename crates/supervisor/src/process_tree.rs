//! A child and its descendants, none of which outlives us.

use std::io;
use std::process::{Child, ChildStdout, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process_group};

use crate::spawning;
use crate::usage::{self, Usage};

/// Dropping it kills the child and its descendants.
pub struct ProcessTree {
    child: Child,
    guard: Option<Guard>,
}

impl ProcessTree {
    /// Takes the command whole, so that its ends of any pipes are closed afterwards.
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

    /// The child's standard output, if that is a pipe.
    pub fn take_stdout(&mut self) -> Option<ChildStdout> {
        self.child.stdout.take()
    }

    pub(crate) fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    pub(crate) fn wait_at_most(&mut self, timeout: Duration) {
        let start = Instant::now();
        while !self.has_ended() && start.elapsed() < timeout {
            thread::sleep(Duration::from_micros(250));
        }
    }

    /// Kills whatever is left, and says how the child ended.
    pub(crate) fn end(&mut self) -> Option<ExitStatus> {
        if let Some(guard) = self.guard.take() {
            guard.kill_all();
        }
        // An error means that it is gone already.
        let _ = self.child.kill();
        self.child.wait().ok()
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        self.end();
    }
}

/// A shell that leads the child's process group and kills the group when its input closes. The
/// system closes that pipe however we die, so this needs no signal handler and survives `kill -9`.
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
        crate::suspension::register(guard.group());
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
        usage::of_group(self.group())
    }

    /// Kills the group directly. Waiting for the shell to do it would take for ever if the shell
    /// were paused, or if another process held its pipe open.
    fn kill_all(mut self) {
        crate::suspension::unregister(self.group());
        // An error means that the group has ended already.
        let _ = kill_process_group(self.group(), Signal::KILL);
        let _ = self.0.wait();
    }
}

/// A job that holds the child and all that it starts. The system ends them when the job's handle
/// closes, which it does however we die.
#[cfg(windows)]
struct Guard(win32job::Job);

#[cfg(windows)]
impl Guard {
    fn spawn(command: &mut Command) -> io::Result<(Child, Guard)> {
        use std::os::windows::io::AsRawHandle;

        let mut limits = win32job::ExtendedLimitInfo::new();
        let job = win32job::Job::create_with_limit_info(limits.limit_kill_on_job_close())?;
        let child = spawning::spawn(command)?;
        // It fails for a child that has ended already.
        let _ = job.assign_process(child.as_raw_handle() as isize);
        Ok((child, Guard(job)))
    }

    fn usage(&self) -> Usage {
        usage::of_job(&self.0)
    }

    fn kill_all(self) {
        drop(self.0);
    }
}
