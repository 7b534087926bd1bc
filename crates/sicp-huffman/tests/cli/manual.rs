//! Runs the commands that the manual shows, and compares their output with what it prints.
//!
//! Each page has a folder of its own, in which the commands of its `console` blocks run in order.
//! `$ cat FILE` shows a file that does not exist yet, so the test writes that file. A line that is
//! only `…` stands for the rest of an output. `UPDATE_MANUAL=1` rewrites the outputs in the pages.

use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;
use rstest::rstest;

use crate::support::{Folder, Outcome, PROGRAM, command};

/// The manual shows this path in place of the test's temporary folder.
const HOME: &str = "/home/me";
const THE_REST: &str = "…";

#[rstest]
#[ignore = "needs Guile and Node"]
fn the_outputs_are_real(
    #[files("../../README.md")]
    #[files("../../docs/*.md")]
    page: PathBuf,
) {
    let (text, folder) = (fs::read_to_string(&page).unwrap(), Folder::empty());
    let mut shell = Shell {
        home: &folder.root,
        current: folder.root.clone(),
    };
    let mut parts = text.split("```console\n");
    let mut updated = parts.next().unwrap().to_owned();
    for part in parts {
        let (block, rest) = part.split_once("\n```").unwrap();
        updated += "```console";
        for example in format!("\n{block}").split("\n$ ").skip(1) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let output = shell.run(line, shown);
            updated += format!("\n$ {line}\n{output}").trim_end();
        }
        updated += &format!("\n```{rest}");
    }
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        return fs::write(page, updated).unwrap();
    }
    assert_eq!(
        text, updated,
        "run this test with UPDATE_MANUAL=1, and read the changes"
    );
}

struct Shell<'a> {
    home: &'a Path,
    current: PathBuf,
}

impl Shell<'_> {
    /// Runs one command line, and returns as much of its output as the manual means to show.
    fn run(&mut self, line: &str, shown: &str) -> String {
        match line.split_once(' ') {
            Some(("cd", folder)) => {
                self.current.push(folder);
                return String::new();
            }
            Some(("cat", file)) if !self.current.join(file).exists() => {
                let path = self.current.join(file);
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, format!("{shown}\n")).unwrap();
                return shown.to_owned();
            }
            _ => {}
        }
        let mut shell = command("sh", &self.current, &["-c", line]);
        let programs = Path::new(PROGRAM).parent().unwrap().display();
        shell.env(
            "PATH",
            format!("{programs}:{}", std::env::var("PATH").unwrap()),
        );
        let outcome = Outcome::of(shell, "");
        // Standard error also has lines about progress, so it is shown only if the command failed.
        let output = if outcome.code == 2 {
            outcome.err
        } else {
            outcome.out
        };
        let output = output.replace(self.home.to_str().unwrap(), HOME);
        if shown.lines().last() != Some(THE_REST) {
            return output;
        }
        let start = output.lines().take(shown.lines().count() - 1);
        start.chain([THE_REST]).collect::<Vec<_>>().join("\n")
    }
}
