//! Starts Node on one of the grader's scripts, which are embedded in this program.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Error, Result};
use supervisor::find_program;

/// The advice that is shown when Node is missing or cannot run the grader's scripts.
pub const NODE_INSTALL_ADVICE: &str =
    "Answers in JavaScript need Node 18 or later: see https://nodejs.org";

/// Embeds the named files of `javascript/src`, as a list of pairs of a file name and its text.
macro_rules! scripts {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../javascript/src/", $name)))),*]
    };
}

/// A list of JavaScript files, each as its name and its text. When Node is started on such a list,
/// it runs the first file, which requires the others.
type Scripts = &'static [(&'static str, &'static str)];

/// The scripts that parse a learner's code and report what it defines.
pub const PARSER: Scripts = scripts!(
    "parser.cjs",
    "outline.cjs",
    "features.cjs",
    "module-kind.cjs",
    "brackets.cjs",
    "names.cjs",
    "statements.cjs"
);
/// The scripts that evaluate a learner's definitions and call the answer on the grader's inputs.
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

/// The extra JavaScript files that are needed to trace a learner's code line by line. They insert
/// calls into the code that report what it does as it runs.
pub const PROBES: Scripts = scripts!("probes.cjs", "features.cjs", "statements.cjs");

/// Returns Node's path, or an error that says how to install it.
pub fn find_node() -> Result<PathBuf> {
    find_program(&["node", "nodejs"])
        .ok_or_else(|| Error::Tool(format!("found no Node on the PATH. {NODE_INSTALL_ADVICE}")))
}

/// Writes each of the `scripts` to a file in `folder`.
pub fn write_child_process_scripts(scripts: Scripts, folder: &Path) -> Result<()> {
    for (name, text) in scripts {
        fs::write(folder.join(name), text).map_err(Error::at(folder))?;
    }
    Ok(())
}

/// Writes the `scripts` to `folder`, and returns a command that runs the first script on Node with
/// the given `flags`. Returns an error if Node is not installed.
pub fn prepare_node_command(scripts: Scripts, flags: &[&str], folder: &Path) -> Result<Command> {
    let mut command = command()?;
    write_child_process_scripts(scripts, folder)?;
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
