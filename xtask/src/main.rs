//! `cargo xtask`, which offers all commands of `sicp-huffman` inside a checkout, and adds `ci`,
//! `bench`, `dist` and `smoke` for maintainers.

mod ci;
mod install;
mod shell;

use std::process::ExitCode;

use anyhow::Context;
use clap::Parser;

/// Work through SICP section 2.3.4, Huffman encoding trees
#[derive(Parser)]
#[command(bin_name = "cargo xtask", version)]
#[expect(clippy::large_enum_variant, reason = "only one is ever made")]
enum Cli {
    #[command(flatten)]
    Learner(sicp_huffman::Command),
    /// For maintainers: run everything that a change has to pass
    Ci(ci::Args),
    /// For maintainers: measure the study loop, slow answers, the first build, installing, the
    /// codec, or the grading of mutants
    Bench {
        /// The benchmark
        #[arg(value_parser = ["loop", "slow", "first", "install", "codec", "mutants"])]
        which: String,
    },
    /// For maintainers: build an archive and a Python wheel of the program, in target/dist
    Dist {
        /// The Rust target, such as aarch64-unknown-linux-gnu [default: this machine's]
        #[arg(long)]
        target: Option<String>,
    },
    /// For maintainers: install the packages that `dist` built for this machine, and try them
    Smoke,
}

fn main() -> ExitCode {
    let outcome = match sicp_huffman::parse() {
        Cli::Learner(command) => return command.run(),
        Cli::Ci(args) => ci::check(&args),
        Cli::Dist { target } => return run_dist("build", target),
        Cli::Smoke => return run_dist("smoke", None),
        Cli::Bench { which } if which == "install" => return run_dist("time", None),
        Cli::Bench { which } => {
            shell::cargo_command(&format!("run --release --package bench -- {which}"))
                .and_then(shell::run)
        }
    };
    sicp_huffman::exit_code(outcome.map(|()| true))
}

/// Runs the program in `bin/dist`, which prints its own errors.
fn run_dist(task: &str, target: Option<String>) -> ExitCode {
    let status = shell::cargo_command("run --package xtask --bin dist --").and_then(|mut cargo| {
        let status = cargo.arg(task).args(target).status();
        status.context("cannot run cargo")
    });
    match status {
        Ok(status) if !status.success() => ExitCode::from(2),
        other => sicp_huffman::exit_code(other.map(|_| true)),
    }
}
