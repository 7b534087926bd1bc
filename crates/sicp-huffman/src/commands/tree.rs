//! The `tree` command, which builds or reads a Huffman code and prints it as text, data or a
//! figure.

use std::io::{self, BufWriter, IsTerminal, Write};

use anyhow::{Result, ensure};

use super::source::Source;
use workbench::figures::{data, svg, text};
use workbench::steps::{self, Order};

/// The largest number of symbols that `tree` shows in full on a terminal. A larger alphabet gets a
/// summary, unless the user passes `--all`.
const MAX_SYMBOLS_ON_TERMINAL: usize = 40;
/// The largest number of symbols for which `tree` draws a DOT or SVG figure.
const MAX_SYMBOLS_IN_FIGURE: usize = 5000;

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
    let alphabet = args.source.load_alphabet_and_code()?;
    if matches!(args.format, Format::Dot | Format::Svg) {
        alphabet.limit(MAX_SYMBOLS_IN_FIGURE, "a figure")?;
    }
    let is_too_long =
        alphabet.size() > MAX_SYMBOLS_ON_TERMINAL && io::stdout().is_terminal() && !args.all;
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
