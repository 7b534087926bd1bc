//! Python, which fetches the build tools, installs the wheel, and reads and writes archives.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{command_in_checkout, run};

/// The system's Python, with the arguments in `words`.
pub fn command(words: &str) -> Result<Command> {
    let works = |name: &&str| {
        let check = "import ensurepip, sys; sys.exit(sys.version_info < (3, 9))";
        let output = Command::new(name).args(["-c", check]).output();
        output.is_ok_and(|output| output.status.success())
    };
    let name = ["python3", "python"].into_iter().find(works).context(
        "this command needs Python 3.9 or later, with venv. On Debian or Ubuntu, run `sudo apt \
         install python3-venv`. Elsewhere, see https://www.python.org/downloads",
    )?;
    command_in_checkout(name, words)
}

/// A virtual environment.
pub struct Venv {
    /// The folder of its programs.
    pub bin: PathBuf,
}

impl Venv {
    /// Opens the environment in `folder`, or makes it anew if it does not work.
    pub fn at(folder: &Path) -> Result<Venv> {
        let bin = folder.join(if cfg!(windows) { "Scripts" } else { "bin" });
        let venv = Venv { bin };
        let version = venv.pip("--version").output();
        if !version.is_ok_and(|output| output.status.success()) {
            run(command("-m venv --clear")?.arg(folder))?;
        }
        Ok(venv)
    }

    pub fn pip(&self, words: &str) -> Command {
        let mut pip = Command::new(self.bin.join("python"));
        pip.args(["-m", "pip", "--disable-pip-version-check", "--quiet"])
            .args(words.split_whitespace());
        pip
    }
}
