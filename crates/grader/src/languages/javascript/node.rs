//! Starting Node on one of our scripts.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Error, Result};
use supervisor::find_program;

pub const HOW_TO_GET_IT: &str =
    "Answers in JavaScript need Node 18 or later: see https://nodejs.org";

macro_rules! scripts {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../javascript/src/", $name)))),*]
    };
}

/// The one to run, and then those that it requires.
type Scripts = &'static [(&'static str, &'static str)];

pub const PARSER: Scripts = scripts!(
    "parser.cjs",
    "outline.cjs",
    "features.cjs",
    "module-kind.cjs",
    "brackets.cjs",
    "names.cjs",
    "statements.cjs"
);
pub const DRIVER: Scripts = scripts!(
    "driver.cjs",
    "given.cjs",
    "instruments.cjs",
    "tracer.cjs",
    "answer.cjs",
    "modules.cjs",
    "names.cjs",
    "trees.cjs",
    "wire.cjs"
);

/// The driver requires these as well when it adds probes.
pub const PROBES: Scripts = scripts!("probes.cjs", "features.cjs", "statements.cjs");

pub fn write(scripts: Scripts, folder: &Path) -> Result<()> {
    for (name, text) in scripts {
        fs::write(folder.join(name), text).map_err(Error::at(folder))?;
    }
    Ok(())
}

pub fn command(scripts: Scripts, flags: &[&str], folder: &Path) -> Result<Command> {
    let node = find_program(&["node", "nodejs"])
        .ok_or_else(|| Error::Tool(format!("found no Node on the PATH. {HOW_TO_GET_IT}")))?;
    write(scripts, folder)?;
    let mut command = Command::new(node);
    // The learner's options are for their programs, and could load code or open a debugger in ours.
    // Reading certificates, which we have no use for, can take longer than all the rest of a start.
    command.env_remove("NODE_EXTRA_CA_CERTS");
    command
        .env_remove("NODE_OPTIONS")
        .arg("--no-warnings")
        .args(flags)
        .arg(folder.join(scripts[0].0));
    Ok(command)
}
