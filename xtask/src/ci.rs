//! `ci`: the one definition of what a change has to pass. `.ci/run` calls it.

use anyhow::Result;

use crate::install;
use crate::shell::{cargo, run as shell};

#[derive(clap::Args)]
pub struct Args {
    /// Leave out the tests that need Guile, Racket and MIT Scheme
    #[arg(long)]
    no_scheme: bool,
    /// Leave out the two trial installations, which take minutes
    #[arg(long)]
    no_install: bool,
}

pub fn run(args: &Args) -> Result<()> {
    shell(cargo("fmt --all --check")?)?;
    shell(cargo(
        "clippy --workspace --all-targets --locked -- -D warnings",
    )?)?;
    shell(cargo("doc --workspace --no-deps")?.env("RUSTDOCFLAGS", "-D warnings"))?;
    shell(cargo("test --workspace")?)?;
    if !args.no_scheme {
        shell(cargo("test --workspace -- --ignored")?)?;
    }
    shell(cargo("xtask check-all --strict")?)?;
    if !args.no_install {
        install::prove_both_ways()?;
    }
    Ok(())
}
