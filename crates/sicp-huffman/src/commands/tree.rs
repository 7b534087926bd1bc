//! The `tree` command: builds or reads a code, and prints it as text, data or a figure.

use std::io::{self, BufWriter, IsTerminal, Write};

use anyhow::{Result, ensure};

use super::source::Source;
use workbench::figures::{data, svg, text};
use workbench::steps::{self, Order};

/// On a terminal, a larger alphabet gets a summary unless `--all` is given.
const TERMINAL_LIMIT: usize = 40;
/// The most symbols in a DOT or SVG figure.
const FIGURE_LIMIT: usize = 5000;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    /// List the merges too, or with --format svg draw the trees after each merge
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
        !args.steps || matches!(args.format, Format::Text | Format::Json | Format::Svg),
        "--steps goes with --format text, json or svg"
    );
    let alphabet = args.source.load()?;
    if matches!(args.format, Format::Dot | Format::Svg) {
        alphabet.limit(FIGURE_LIMIT, "a figure")?;
    }
    let is_too_long = alphabet.size() > TERMINAL_LIMIT && io::stdout().is_terminal() && !args.all;
    alphabet.ensure_a_small_tree(match args.format {
        Format::Text => !is_too_long,
        format => format != Format::Json,
    })?;
    let out = &mut BufWriter::new(io::stdout().lock());
    match args.format {
        Format::Text => {
            if args.steps {
                let order = if args.source.tree.is_some() {
                    Order::AsWritten
                } else {
                    Order::LightestFirst
                };
                for step in steps::listing(&alphabet, order)? {
                    writeln!(out, "{}", step.text)?;
                }
                writeln!(out)?;
            }
            if is_too_long {
                text::summary(&alphabet, out)?
            } else {
                text::in_full(&alphabet, out)?
            }
        }
        Format::Json => {
            let steps = args.steps.then(|| steps::merges(&alphabet)).transpose()?;
            data::json(&alphabet, steps, out)?
        }
        Format::Sexp => {
            alphabet.ensure_a_weighted_full_tree("--format sexp")?;
            writeln!(out, "{}", data::Sexp(&alphabet))?;
        }
        Format::Dot => writeln!(out, "{}", data::dot(&alphabet))?,
        Format::Svg if args.steps => writeln!(out, "{}", svg::merges(&alphabet)?)?,
        Format::Svg => writeln!(out, "{}", svg::tree(&alphabet))?,
    }
    out.flush()?;
    Ok(true)
}
