//! A child process and its descendants, none of which outlives this program.

use std::io;
use std::process::{Child, ChildStdout, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process_group, setpgid};

use crate::spawning;
use crate::usage::{self, Usage};

/// A child process together with every process that it starts. Dropping this value kills them all.
pub struct ProcessTree {
    child: Child,
    guard: Option<Guard>,
}

impl ProcessTree {
    /// Starts `command` as the root of a new process tree. The command is taken by value, so that
    /// the parent's copies of any pipes in it are closed once the child has started.
    pub fn spawn(mut command: Command) -> io::Result<ProcessTree> {
        let (child, guard) = Guard::spawn(&mut command)?;
        Ok(ProcessTree {
            child,
            guard: Some(guard),
        })
    }

    /// Measures the CPU time and the memory of the child and its descendants.
    pub(crate) fn measure_resource_usage(&self) -> Usage {
        self.guard.as_ref().map(Guard::usage).unwrap_or_default()
    }

    /// Takes the pipe that is connected to the child's standard output. Returns `None` if the
    /// output is not a pipe, or if the pipe was taken before.
    pub fn take_stdout(&mut self) -> Option<ChildStdout> {
        self.child.stdout.take()
    }

    pub(crate) fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    pub(crate) fn wait_for_exit_with_timeout(&mut self, timeout: Duration) {
        let start = Instant::now();
        while !self.has_ended() && start.elapsed() < timeout {
            thread::sleep(Duration::from_micros(250));
        }
    }

    /// Kills the child and any descendants that are still running, and returns the child's exit
    /// status.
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
        let group = guard.process_group_id();
        // Under an emulator such as QEMU, the shell may not have made its group yet. An error
        // means that it has.
        let _ = setpgid(Some(group), Some(group));
        crate::suspension::register_group_for_suspension(group);
        match spawning::spawn(command.process_group(guard.0.id() as i32)) {
            Ok(child) => Ok((child, guard)),
            Err(problem) => {
                guard.kill_all();
                Err(problem)
            }
        }
    }

    fn process_group_id(&self) -> Pid {
        Pid::from_child(&self.0)
    }

    fn usage(&self) -> Usage {
        usage::measure_process_group(self.process_group_id())
    }

    /// Kills the child's process group, including the shell that would kill the group when this
    /// program ends. Waiting for the shell to do that would take for ever if the shell were paused,
    /// or if another process held its pipe open.
    fn kill_all(mut self) {
        crate::suspension::unregister_group_for_suspension(self.process_group_id());
        // An error means that the group has ended already.
        let _ = kill_process_group(self.process_group_id(), Signal::KILL);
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
        // Assigning fails if the child has ended already, so the error is ignored.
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
