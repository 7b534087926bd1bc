//! Every check that a change has to pass. `.ci/run` calls this.

use std::collections::BTreeMap;
use std::env;
use std::process::Stdio;

use anyhow::{Result, ensure};

use crate::install;
use crate::shell::{cargo_command, checkout_root, command_in_checkout, run};

#[derive(clap::Args)]
pub struct Args {
    /// Leave out the tests that need Guile, Racket, MIT Scheme or Node, the checks of JavaScript,
    /// and the smoke test of the packages
    #[arg(long)]
    no_scheme: bool,
    /// Leave out installing from the packaged crates, and the smoke test, which take minutes
    #[arg(long)]
    no_install: bool,
}

/// Stops at the first failure.
pub fn check(args: &Args) -> Result<()> {
    run(cargo_command("fmt --all --check")?)?;
    run(cargo_command(
        "clippy --workspace --all-targets --all-features --locked -- -D warnings",
    )?)?;
    run(cargo_command("doc --workspace --no-deps")?.env("RUSTDOCFLAGS", "-D warnings"))?;
    // `MANY_CASES` makes the property tests try more inputs.
    run(cargo_command("test --workspace")?.env("MANY_CASES", "1"))?;
    test_the_rest(if args.no_scheme {
        ""
    } else {
        "--include-ignored"
    })?;
    if !args.no_scheme {
        for step in ["install --no-audit --no-fund", "run check"] {
            run(command_in_checkout("npm", step)?
                .current_dir(checkout_root()?.join("crates/grader/javascript")))?;
        }
        test_typescript()?;
    }
    run(cargo_command("xtask check-all --strict")?)?;
    if !args.no_install {
        install::test_packaged_crates()?;
        if !args.no_scheme {
            run(cargo_command("xtask dist")?)?;
            run(cargo_command("xtask smoke")?)?;
        }
    }
    Ok(())
}

/// Runs the tests that `cargo test --workspace` leaves out.
fn test_the_rest(flag: &str) -> Result<()> {
    let (default, all) = (
        "test --workspace --tests --",
        "test --workspace --tests --features exhaustive --",
    );
    let (listed, ignored) = (
        list_tests(default)?,
        list_tests(&format!("{default} --ignored"))?,
    );
    // `--skip` matches a name in every crate, so skip it only if each test of that name has run.
    let mut done = list_tests(all)?;
    done.retain(|name, count| listed.get(name) == Some(count) && !ignored.contains_key(name));

    eprintln!("\n$ cargo {all} {flag}, without the tests that have run");
    let mut tests = cargo_command(&format!("{all} {flag} --exact"))?;
    let status = tests
        .args(done.keys().flat_map(|name| ["--skip", name]))
        .status()?;
    ensure!(status.success(), "the slower tests failed: {status}");
    Ok(())
}

/// Returns how many tests have each name.
fn list_tests(words: &str) -> Result<BTreeMap<String, usize>> {
    let output = cargo_command(&format!("{words} --list"))?
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "`cargo {words} --list` failed");
    let mut counts = BTreeMap::new();
    for name in String::from_utf8(output.stdout)?
        .lines()
        .filter_map(|it| it.strip_suffix(": test"))
    {
        *counts.entry(name.to_owned()).or_default() += 1;
    }
    Ok(counts)
}

/// Runs the test of TypeScript again on Node 24, since an older Node cannot run TypeScript.
fn test_typescript() -> Result<()> {
    run(command_in_checkout(
        "npm",
        "install --no-audit --no-fund --prefix target/node-24 node@24",
    )?)?;
    let inherited = env::var_os("PATH").unwrap_or_default();
    let newer = checkout_root()?.join("target/node-24/node_modules/.bin");
    let path = env::join_paths([newer].into_iter().chain(env::split_paths(&inherited)))?;
    let mut tests = cargo_command(
        "test --workspace --features exhaustive --test javascript -- --ignored typescript",
    )?;
    run(tests.env("PATH", path).env("EXPECT_TYPESCRIPT", "1"))
}
