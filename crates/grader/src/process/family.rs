//! A child and its descendants, none of which outlives us.

use std::io;
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

pub struct Family {
    child: Child,
    guard: Option<Guard>,
}

impl Family {
    /// Takes the command whole, so that its ends of any pipes are closed afterwards.
    pub fn spawn(mut command: Command) -> io::Result<Family> {
        let (child, guard) = Guard::spawn(&mut command)?;
        Ok(Family {
            child,
            guard: Some(guard),
        })
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    pub fn take_stdout(&mut self) -> Option<ChildStdout> {
        self.child.stdout.take()
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }

    pub fn wait_at_most(&mut self, patience: Duration) {
        let start = Instant::now();
        while !self.has_ended() && start.elapsed() < patience {
            thread::sleep(Duration::from_micros(250));
        }
    }

    /// Kills whatever is left, and says how the child ended.
    pub fn end(&mut self) -> Option<ExitStatus> {
        if let Some(guard) = self.guard.take() {
            guard.kill_all();
        }
        // An error means that it is gone already.
        let _ = self.child.kill();
        self.child.wait().ok()
    }
}

impl Drop for Family {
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

        let shell = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP; read line; kill -s KILL 0"])
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .map(Guard)?;
        super::suspension::enrol(shell.0.id());
        match command.process_group(shell.0.id() as i32).spawn() {
            Ok(child) => Ok((child, shell)),
            Err(problem) => {
                shell.kill_all();
                Err(problem)
            }
        }
    }

    fn kill_all(mut self) {
        super::suspension::withdraw(self.0.id());
        // Waiting closes its input first.
        let _ = self.0.wait();
    }
}

/// The child's process id. On Windows, Ctrl-C reaches every process on the console by itself.
#[cfg(not(unix))]
struct Guard(u32);

#[cfg(not(unix))]
impl Guard {
    fn spawn(command: &mut Command) -> io::Result<(Child, Guard)> {
        let child = command.spawn()?;
        let guard = Guard(child.id());
        Ok((child, guard))
    }

    fn kill_all(self) {
        let _ = Command::new("taskkill")
            .args(["/F", "/T", "/PID", &self.0.to_string()])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status();
    }
}
