//! The program in a real pseudo-terminal.

use std::io::{Read, Write};
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{Folder, PROGRAM};

/// The limit is only there to end a test that is stuck.
#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < Duration::from_secs(120),
            "gave up waiting until {what}"
        );
        thread::sleep(Duration::from_millis(10));
    }
}

pub struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    display: Arc<Mutex<vt100::Parser>>,
    settings_before: String,
}

impl Terminal {
    pub fn running(study: &Folder, words: &str) -> Terminal {
        Terminal::sized(study, words, (80, 40))
    }

    pub fn sized(study: &Folder, words: &str, size: (u16, u16)) -> Terminal {
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(words.split(' '));
        Terminal::start(study, command, size)
    }

    /// A shell with job control, in which `$PROGRAM` is the program.
    pub fn with_a_shell(study: &Folder) -> Terminal {
        let mut command = CommandBuilder::new("bash");
        command.args(["--norc", "-i"]);
        command.env("PROGRAM", PROGRAM);
        command.env("HISTFILE", "");
        Terminal::start(study, command, (80, 40))
    }

    fn start(study: &Folder, mut command: CommandBuilder, (cols, rows): (u16, u16)) -> Terminal {
        let size = PtySize {
            rows,
            cols,
            ..PtySize::default()
        };
        let pair = native_pty_system().openpty(size).unwrap();
        let settings_before = format!("{:?}", pair.master.get_termios());
        command.cwd(&study.root);
        command.env("XDG_DATA_HOME", study.root.with_file_name("data"));
        command.env("XDG_CACHE_HOME", study.root.with_file_name("cache"));
        command.env("TERM", "xterm");
        command.env("VISUAL", "sh editor");
        command.env_remove("NO_COLOR");

        let [rows, columns] = [size.rows, size.cols].map(|count| count.try_into().unwrap());
        let display = Arc::new(Mutex::new(vt100::Parser::new(rows, columns, 0)));
        let (mut output, shared) = (pair.master.try_clone_reader().unwrap(), display.clone());
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shared.lock().unwrap().process(&bytes[..count]);
            }
        });
        Terminal {
            child: pair.slave.spawn_command(command).unwrap(),
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            display,
            settings_before,
        }
    }

    pub fn screen(&self) -> String {
        self.display.lock().unwrap().screen().contents()
    }

    #[track_caller]
    pub fn shows(&self, text: &str) {
        wait_until(&format!("the screen shows {text:?}"), || {
            self.screen().contains(text)
        });
    }

    pub fn press(&mut self, key: char) {
        write!(self.keyboard, "{key}").unwrap();
    }

    /// By a control key, or by the signal of this name.
    pub fn interrupt(&mut self, way: &str) {
        match way.parse() {
            Ok(key) => self.press(key),
            Err(_) => {
                let kill = format!("kill -s {way} {}", self.child.process_id().unwrap());
                Command::new("sh").args(["-c", &kill]).status().unwrap();
            }
        }
    }

    #[track_caller]
    pub fn ends_restored(mut self) {
        assert!(self.child.wait().unwrap().success());
        wait_until("the terminal is restored", || self.is_restored());
    }

    pub fn is_restored(&self) -> bool {
        format!("{:?}", self.master.get_termios()) == self.settings_before
            && !self.cells().alternate_screen()
    }

    pub fn cells(&self) -> vt100::Screen {
        self.display.lock().unwrap().screen().clone()
    }

    /// In one write, or the start of an escape sequence would pass for the Esc key.
    pub fn types(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("{}", self.screen());
        }
        let _ = self.child.kill();
    }
}
