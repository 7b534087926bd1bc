//! `cargo xtask`, which offers all commands of `sicp-huffman` inside a checkout, and adds `ci` and
//! `bench` for maintainers.

mod ci;
mod install;
mod shell;

use std::process::ExitCode;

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
    /// For maintainers: measure the study loop, slow answers, the first build, the codec, or the grading of
    /// mutants
    Bench {
        /// The benchmark
        #[arg(value_parser = ["loop", "slow", "first", "codec", "mutants"])]
        which: String,
    },
}

fn main() -> ExitCode {
    let outcome = match sicp_huffman::parse() {
        Cli::Learner(command) => return command.run(),
        Cli::Ci(args) => ci::run_ci_checks(&args),
        Cli::Bench { which } => {
            shell::cargo_command(&format!("run --release --package bench -- {which}"))
                .and_then(shell::echo_and_run_command)
        }
    };
    sicp_huffman::exit_code(outcome.map(|()| true))
}
