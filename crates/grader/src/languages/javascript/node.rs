//! Starts Node on one of the grader's scripts, which are embedded in this program.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Error, Result};
use supervisor::find_program;

pub const INSTALL_ADVICE: &str =
    "Answers in JavaScript need Node 18 or later: see https://nodejs.org";

/// Embeds the named files of `javascript/src`.
macro_rules! scripts {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../javascript/src/", $name)))),*]
    };
}

/// Names and texts. Node runs the first file, which requires the others.
type Scripts = &'static [(&'static str, &'static str)];

/// These report what a learner's code defines.
pub const PARSER: Scripts = scripts!(
    "parser.cjs",
    "outline.cjs",
    "features.cjs",
    "module-kind.cjs",
    "brackets.cjs",
    "names.cjs",
    "statements.cjs"
);
/// These evaluate a learner's definitions and call the answer.
pub const DRIVER: Scripts = scripts!(
    "driver.cjs",
    "given.cjs",
    "instruments.cjs",
    "review.cjs",
    "tracer.cjs",
    "answer.cjs",
    "modules.cjs",
    "names.cjs",
    "trees.cjs",
    "wire.cjs"
);

/// These add probes, and are needed only for a trace.
pub const PROBES: Scripts = scripts!("probes.cjs", "features.cjs", "statements.cjs");

/// Node's path, or an error that says how to install it.
pub fn find_node() -> Result<PathBuf> {
    find_program(&["node", "nodejs"])
        .ok_or_else(|| Error::Tool(format!("found no Node on the PATH. {INSTALL_ADVICE}")))
}

pub fn write_scripts(scripts: Scripts, folder: &Path) -> Result<()> {
    for (name, text) in scripts {
        fs::write(folder.join(name), text).map_err(Error::at(folder))?;
    }
    Ok(())
}

/// Writes the `scripts` to `folder`, and returns the command that runs the first.
pub fn prepare(scripts: Scripts, flags: &[&str], folder: &Path) -> Result<Command> {
    let mut command = command()?;
    write_scripts(scripts, folder)?;
    command.args(flags).arg(folder.join(scripts[0].0));
    Ok(command)
}

pub fn command() -> Result<Command> {
    let mut command = Command::new(find_node()?);
    // Reading certificates can take longer than all the rest of Node's start.
    command.env_remove("NODE_EXTRA_CA_CERTS");
    // These options could load code or open a debugger.
    command.env_remove("NODE_OPTIONS").arg("--no-warnings");
    Ok(command)
}
