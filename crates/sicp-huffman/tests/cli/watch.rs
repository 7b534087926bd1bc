//! `watch`, and whatever else needs a terminal, through a real pseudo-terminal of 80 columns.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fs, thread};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rstest::rstest;

use crate::support::{Folder, PROGRAM, answer_path, sample};

/// The limit is only there to end a test that is stuck.
#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < Duration::from_secs(120),
            "gave up waiting until {what}"
        );
        thread::sleep(Duration::from_millis(10));
    }
}

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    display: Arc<Mutex<vt100::Parser>>,
    settings_before: String,
}

impl Terminal {
    fn running(study: &Folder, words: &str) -> Terminal {
        let size = PtySize {
            rows: 40,
            cols: 80,
            ..PtySize::default()
        };
        let pair = native_pty_system().openpty(size).unwrap();
        let settings_before = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(words.split(' '));
        command.cwd(&study.root);
        command.env("XDG_DATA_HOME", study.root.with_file_name("data"));
        command.env("XDG_CACHE_HOME", study.root.with_file_name("cache"));
        command.env("TERM", "xterm");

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

    fn screen(&self) -> String {
        self.display.lock().unwrap().screen().contents()
    }

    #[track_caller]
    fn shows(&self, text: &str) {
        wait_until(&format!("the screen shows {text:?}"), || {
            self.screen().contains(text)
        });
    }

    fn press(&mut self, key: char) {
        write!(self.keyboard, "{key}").unwrap();
    }

    /// By a control key, or by the signal of this name.
    fn interrupt(&mut self, way: &str) {
        match way.parse() {
            Ok(key) => self.press(key),
            Err(_) => {
                let kill = format!("kill -s {way} {}", self.child.process_id().unwrap());
                Command::new("sh").args(["-c", &kill]).status().unwrap();
            }
        }
    }

    #[track_caller]
    fn ends_restored(mut self) {
        assert!(self.child.wait().unwrap().success());
        assert_eq!(
            format!("{:?}", self.master.get_termios()),
            self.settings_before
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

#[rstest]
fn from_the_first_task_to_the_last(#[values("watch", "watch --poll")] words: &str) {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, words);
    terminal.shows("[2.67 todo]  2.68 todo  2.69 todo  2.70 blocked  2.71 blocked  2.72 blocked");
    terminal.shows("Write `decode`");
    terminal.shows("Edit crates/ex2_67/src/lib.rs");
    terminal.press('h');
    terminal.shows("Hint 1 of 3 for 2.67");
    terminal.press('l');
    terminal.shows("needs 2.68 and 2.69");

    study.answer("2.67", &sample("ex2_67/wrong/reversed"));
    terminal.shows("last to first");
    for exercise in grader::EXERCISES {
        terminal.shows(&format!("Edit {}", exercise.answer_path()));
        // As editors do that save by renaming.
        study.write("swap", course::file(&exercise.answer_path()));
        fs::rename(
            study.root.join("swap"),
            study.root.join(exercise.answer_path()),
        )
        .unwrap();
        terminal.shows(&format!("[{} pass]", exercise.id));
        terminal.press('n');
    }
    terminal.shows("you have finished");
    terminal.press('q');
    terminal.ends_restored();
}

#[test]
#[ignore = "needs Guile"]
fn a_scheme_repository_is_followed_from_save_to_save() {
    let folder = crate::scheme::repository();
    let mut terminal = Terminal::running(&folder, "watch .");
    terminal.shows("[2.70 not graded]");
    "a84, 108\r".chars().for_each(|key| terminal.press(key));
    terminal.shows("[2.70 pass]");

    let chain = include_str!("../../../grader/tests/scheme/wrong/chain.scm");
    folder.write("ch2/2.69-again.scm", chain);
    terminal.shows("[2.69 fail]");
    terminal.shows("2.69-again.scm");
    terminal.press('q');
    terminal.ends_restored();
}

#[test]
fn a_save_during_a_run_is_not_lost_and_r_grades_again() {
    let study = Folder::study();
    let terminal = &mut Terminal::running(&study, "watch --deadline 100");
    let [running, gate] = ["running", "gate"].map(|name| study.root.join(name));
    let waits = format!(
        r#"std::fs::write({running:?}, "").unwrap(); while !std::path::Path::new({gate:?}).exists() {{}} let mut message"#
    );
    let [wrong, right] = ["ex2_67/wrong/reversed", "ex2_67/right/like_the_book"]
        .map(|name| sample(name).replace("let mut message", &waits));

    study.answer("2.67", &wrong);
    wait_until("the answer runs", || running.exists());
    study.answer("2.67", &right);
    study.write("gate", "");
    terminal.shows("[2.67 pass]");

    fs::remove_file(&running).unwrap();
    terminal.press('r');
    wait_until("the answer runs again", || running.exists());
}

#[rstest]
fn the_terminal_is_restored_on_every_way_out(
    #[values("\x03", "\x04", "TERM", "HUP", "INT")] way: &str,
) {
    let study = Folder::study();
    let mut terminal = Terminal::running(&study, "watch");
    terminal.shows("q:quit");
    terminal.interrupt(way);
    terminal.ends_restored();
}

#[cfg(target_os = "linux")]
#[rstest]
fn no_process_outlives_the_runner(
    #[values("check 2.69", "watch")] command: &str,
    #[values("\x03", "KILL")] way: &str,
) {
    let study = Folder::study();
    let ids = study.root.join("ids");
    let spawn_and_spin = format!(
        r#"let child = std::process::Command::new("sleep").arg("600").spawn().unwrap();
        std::fs::write({ids:?}, format!("{{}} {{}}.", child.id(), std::process::id())).unwrap();
        loop {{}} while"#
    );
    study.answer(
        "2.69",
        &course::file(&answer_path("2.69")).replacen("while", &spawn_and_spin, 1),
    );
    let mut terminal = Terminal::running(&study, &format!("{command} --deadline 600"));
    wait_until("the answer runs", || {
        fs::read_to_string(&ids).is_ok_and(|text| text.ends_with('.'))
    });

    terminal.interrupt(way);
    for id in study.read("ids").trim_end_matches('.').split(' ') {
        // One that is dead but not yet reaped has no command line.
        wait_until("it is gone", || {
            fs::read(format!("/proc/{id}/cmdline"))
                .unwrap_or_default()
                .is_empty()
        });
    }
}

#[test]
fn without_a_terminal_it_prints_plain_lines() {
    let study = Folder::study();
    let mut watch = study
        .command("watch")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(watch.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap)
        .inspect(|line| assert!(!line.contains(['\x1b', '\r'])));
    assert!(lines.any(|line| line.starts_with("[2.67 todo]")));
    study.write(&answer_path("2.67"), course::file(&answer_path("2.67")));
    assert!(lines.any(|line| line.starts_with("2.67 decode: pass")));
    writeln!(watch.stdin.take().unwrap(), "q").unwrap();
    assert!(watch.wait().unwrap().success());
}

#[test]
fn a_large_alphabet_gets_a_summary_on_a_terminal() {
    let folder = Folder::empty();
    folder.write(
        "words",
        String::from_iter((0..500).map(|n| format!("w{n} "))),
    );
    let terminal = Terminal::running(&folder, "tree --text words --by word");
    terminal.shows("entropy bound");
    terminal.shows("and 480 more symbols");
}
