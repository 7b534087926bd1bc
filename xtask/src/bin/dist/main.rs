//! Builds, tests and times the packages.
//!
//! `cargo xtask` starts this as a second program, so a learner's first command does not compile it.

mod build;
mod learner;
mod package;
mod python;
#[path = "../../shell.rs"]
mod shell;
mod smoke;
mod timing;

use std::env;
use std::process::ExitCode;

use anyhow::{Result, bail};

use crate::package::Target;

fn main() -> ExitCode {
    sicp_huffman::exit_code(run().map(|()| true))
}

fn run() -> Result<()> {
    let args: Vec<String> = env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build::make_packages(&Target::host()?),
        ["build", target] => build::make_packages(&Target::new(target)?),
        ["smoke"] => smoke::test(),
        ["time"] => timing::benchmark(),
        _ => bail!("run `cargo xtask dist`, `cargo xtask smoke` or `cargo xtask bench install`"),
    }
}
