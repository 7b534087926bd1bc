//! `tree`: shows a code.

use std::io::{self, IsTerminal};

use anyhow::{Result, ensure};

use crate::output::say;
use crate::workbench::figures::{data, svg, text};
use crate::workbench::source::Source;
use crate::workbench::steps;

const MOST_ON_A_TERMINAL: usize = 40;
const MOST_IN_A_FIGURE: usize = 5000;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    /// List the merges too
    #[arg(long)]
    steps: bool,
    /// Show all of a large alphabet, even on a terminal
    #[arg(long)]
    all: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Sexp,
    Dot,
    Svg,
}

pub fn run(args: Args) -> Result<bool> {
    ensure!(
        !args.steps || matches!(args.format, Format::Text | Format::Json),
        "--steps goes with --format text or json"
    );
    let alphabet = args.source.load()?;
    let steps = args.steps.then(|| steps::merges(&alphabet)).transpose()?;
    if matches!(args.format, Format::Dot | Format::Svg) {
        alphabet.limit(MOST_IN_A_FIGURE, "a figure")?;
    }
    let is_flood = alphabet.len() > MOST_ON_A_TERMINAL && io::stdout().is_terminal() && !args.all;
    say(&match args.format {
        Format::Text => {
            let steps = steps
                .map(|lines| lines.join("\n") + "\n\n")
                .unwrap_or_default();
            steps
                + &if is_flood {
                    text::summary(&alphabet)
                } else {
                    text::in_full(&alphabet)
                }
        }
        Format::Json => data::json(&alphabet, steps)?,
        Format::Sexp => data::sexp(&alphabet),
        Format::Dot => data::dot(&alphabet),
        Format::Svg => svg::tree(&alphabet),
    })?;
    Ok(true)
}
