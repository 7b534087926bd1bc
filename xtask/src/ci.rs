//! The `ci` command, which runs every check that a change has to pass. The script `.ci/run` calls
//! it.

use std::env;

use anyhow::Result;

use crate::install;
use crate::shell::{cargo_command, checkout_root, command_in_checkout, echo_and_run_command};

#[derive(clap::Args)]
pub struct Args {
    /// Leave out the tests that need Guile, Racket, MIT Scheme or Node, the checks of JavaScript,
    /// and the smoke test of the packages
    #[arg(long)]
    no_scheme: bool,
    /// Leave out the two trial installations, which take minutes
    #[arg(long)]
    no_install: bool,
}

/// Runs the format check, the lints, the tests and the trial installations, and stops at the first
/// failure.
pub fn run_ci_checks(args: &Args) -> Result<()> {
    echo_and_run_command(cargo_command("fmt --all --check")?)?;
    echo_and_run_command(cargo_command(
        "clippy --workspace --all-targets --all-features --locked -- -D warnings",
    )?)?;
    echo_and_run_command(
        cargo_command("doc --workspace --no-deps")?.env("RUSTDOCFLAGS", "-D warnings"),
    )?;
    echo_and_run_command(cargo_command("test --workspace")?)?;
    if args.no_scheme {
        echo_and_run_command(cargo_command("test --workspace --features exhaustive")?)?;
    } else {
        for step in ["install --no-audit --no-fund", "run check"] {
            echo_and_run_command(
                command_in_checkout("npm", step)?
                    .current_dir(checkout_root()?.join("crates/grader/javascript")),
            )?;
        }
        echo_and_run_command(cargo_command(
            "test --workspace --features exhaustive -- --include-ignored",
        )?)?;
        run_typescript_grading_tests()?;
    }
    echo_and_run_command(cargo_command("xtask check-all --strict")?)?;
    if !args.no_install {
        install::test_packaged_crates()?;
        if !args.no_scheme {
            echo_and_run_command(cargo_command("xtask dist")?)?;
            echo_and_run_command(cargo_command("xtask smoke")?)?;
        }
    }
    Ok(())
}

/// Installs Node 24, which can run TypeScript, under `target`, and runs the JavaScript tests on it.
fn run_typescript_grading_tests() -> Result<()> {
    echo_and_run_command(command_in_checkout(
        "npm",
        "install --no-audit --no-fund --prefix target/node-24 node@24",
    )?)?;
    let inherited = env::var_os("PATH").unwrap_or_default();
    let newer = checkout_root()?.join("target/node-24/node_modules/.bin");
    let path = env::join_paths([newer].into_iter().chain(env::split_paths(&inherited)))?;
    let mut tests =
        cargo_command("test --workspace --features exhaustive --test javascript -- --ignored")?;
    echo_and_run_command(tests.env("PATH", path).env("EXPECT_TYPESCRIPT", "1"))
}
