//! The installed program. In a checkout, `cargo xtask` runs the same commands.

use std::process::ExitCode;

use clap::Parser;

/// Work through SICP section 2.3.4, Huffman encoding trees
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: sicp_huffman::Command,
}

fn main() -> ExitCode {
    sicp_huffman::parse::<Cli>().command.run()
}
