//! The `completions` command: prints a tab-completion script for a shell.

use anyhow::Result;
use clap::Subcommand;

use crate::output::print_line;

#[derive(clap::Args)]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(Args { shell }: Args) -> Result<bool> {
    const NAME: &str = env!("CARGO_PKG_NAME");
    let mut cli = crate::Command::augment_subcommands(clap::Command::new(NAME));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut cli, NAME, &mut script);
    print_line(String::from_utf8_lossy(&script).trim_end())?;
    Ok(true)
}
