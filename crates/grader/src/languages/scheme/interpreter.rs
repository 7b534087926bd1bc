//! Finds and starts the Scheme interpreters that can run an answer.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Error, Result};
use supervisor::{find_application, find_program};

/// A Scheme interpreter that the grader can run answers on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interpreter {
    /// GNU Guile, which starts fastest of the supported interpreters.
    Guile,
    /// MIT/GNU Scheme, the interpreter that the book was written for.
    Mit,
    /// Racket, the interpreter that comes with DrRacket. It is slow to start.
    Racket,
}

/// The script that loads and calls the learner's code.
pub const DRIVER_FILE: &str = "driver.scm";

impl Interpreter {
    /// In the order in which they are tried.
    const ALL: [Interpreter; 3] = [Self::Guile, Self::Mit, Self::Racket];

    /// The installed interpreters, or only `chosen`. If there is none, the error says how to get
    /// one.
    pub(crate) fn find_installed(chosen: Option<Interpreter>) -> Result<Vec<Interpreter>> {
        let wanted = chosen.map_or(Self::ALL.into(), |one| vec![one]);
        let installed: Vec<_> = wanted
            .iter()
            .copied()
            .filter(|one| one.executable().is_some())
            .collect();
        if installed.is_empty() {
            let offers = wanted
                .iter()
                .map(|one| one.install_advice(std::env::consts::OS));
            let offers = offers.collect::<Vec<_>>().join(", or ");
            let name = chosen.map_or("Scheme".to_owned(), |one| one.to_string());
            return Err(Error::Tool(format!(
                "found no {name} on the PATH to run the answers. Install {offers}"
            )));
        }
        Ok(installed)
    }

    /// The command that runs the driver in `folder`.
    pub(super) fn driver_command(self, folder: &Path) -> Command {
        let mut command = Command::new(
            self.executable()
                .unwrap_or_else(|| self.package_name().into()),
        );
        command.args(match self {
            Self::Guile => &["--no-auto-compile", "-q", "-s"][..],
            Self::Mit => &["--quiet", "--no-init-file", "--load"],
            Self::Racket => &["-I", "racket/base", "--no-init-file", "--load"],
        });
        // In the C locale, the interpreters cannot open a path that is not ASCII.
        let locale = if cfg!(target_os = "macos") {
            "en_US.UTF-8"
        } else {
            "C.UTF-8"
        };
        command
            .arg(folder.join(DRIVER_FILE))
            .env("SICP_HUFFMAN_FOLDER", folder)
            .env("LC_ALL", locale);
        command
    }

    /// The command with which a learner runs `file`, and that command as they type it.
    pub(super) fn file_command(self, file: &Path) -> (Command, String) {
        let words = match self {
            Self::Guile => "guile --no-auto-compile",
            Self::Mit => "mit-scheme --quiet --load",
            Self::Racket if file.extension() == Some("rkt".as_ref()) => "racket",
            Self::Racket => "racket -f",
        };
        let mut command = Command::new(self.executable().unwrap_or_default());
        command.args(words.split(' ').skip(1)).arg(file);
        if self == Self::Mit {
            // Otherwise the exit code is the same as after an error.
            command.args(["--eval", "(exit 0)"]);
        }
        (command, format!("{words} {}", file.display()))
    }

    /// The driver: this interpreter's part, and then the shared parts.
    pub(super) fn driver(self) -> String {
        let host = match self {
            Self::Guile => include_str!("lisp/guile.scm"),
            Self::Mit => include_str!("lisp/mit.scm"),
            Self::Racket => include_str!("lisp/racket.scm"),
        };
        [
            host,
            include_str!("lisp/tracing.scm"),
            include_str!("lisp/review.scm"),
            include_str!("lisp/driver.scm"),
        ]
        .concat()
    }

    /// Reads a value of `Settings::interpreter`: `guile`, `mit` or `racket`.
    pub(super) fn from_name(name: &str) -> Option<Interpreter> {
        Self::ALL
            .into_iter()
            .find(|one| one.package_name().starts_with(name))
    }

    /// The name of its Debian package.
    pub(crate) fn package_name(self) -> &'static str {
        match self {
            Self::Guile => "guile-3.0",
            Self::Mit => "mit-scheme",
            Self::Racket => "racket",
        }
    }

    /// Its name, and how to install it on `system`, a value of `std::env::consts::OS`.
    fn install_advice(self, system: &str) -> String {
        let way = match (system, self) {
            ("macos" | "windows", Self::Racket) => {
                "with DrRacket, from https://racket-lang.org".to_owned()
            }
            ("macos", Self::Guile) => "`brew install guile`".to_owned(),
            ("macos", Self::Mit) => "`brew install mit-scheme`".to_owned(),
            ("windows", _) => "under WSL, together with this program".to_owned(),
            _ => format!("on Debian, `apt install {}`", self.package_name()),
        };
        format!("{self} ({way})")
    }

    fn executable(self) -> Option<PathBuf> {
        let names = match self {
            Self::Guile => &["guile", "guile-3.0", "guile3.0", "guile3"][..],
            Self::Mit => &["mit-scheme"],
            Self::Racket => &["racket"],
        };
        find_program(names).or_else(|| find_application(names[0]))
    }
}

impl fmt::Display for Interpreter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Guile => "Guile",
            Self::Mit => "MIT Scheme",
            Self::Racket => "Racket",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Interpreter::*;

    #[test]
    fn the_advice_fits_the_system() {
        assert!(Guile.install_advice("macos").contains("brew install guile"));
        assert!(Racket.install_advice("windows").contains("racket-lang.org"));
        assert!(
            Mit.install_advice("linux")
                .contains("apt install mit-scheme")
        );
    }
}
