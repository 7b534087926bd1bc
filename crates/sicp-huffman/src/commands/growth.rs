//! The `growth` command: counts and plots the comparisons that encoding takes (exercise 2.72).

use std::path::PathBuf;

use anyhow::Result;
use grader::Measurements;
use study::Workspace;

use crate::arguments::RunOptions;
use crate::output::{self, print_line};
use crate::render;
use crate::selection::Selection;
use workbench::figures::plot;

#[derive(clap::Args)]
pub struct Args {
    /// An answer to 2.68, or a folder to search [default: yours in a study folder, else the worked
    /// one]
    file: Option<PathBuf>,
    /// Measure the worked solution, even in a study folder
    #[arg(long, conflicts_with = "file")]
    worked: bool,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    run_options: RunOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Svg,
}

pub fn run(args: Args) -> Result<bool> {
    let sizes = Measurements::and_larger(&(2..=plot::LARGEST_N).collect::<Vec<_>>());
    let in_study =
        || Ok::<_, anyhow::Error>(Workspace::around()?.is_some_and(|found| found.study.is_some()));
    let (whose, shown) = if args.file.is_some() || (!args.worked && in_study()?) {
        let selection = Selection::open(args.file.as_deref(), &args.run_options.settings())?;
        (selection.whose(), selection.answers.measure(&sizes)?)
    } else {
        // The worked solution is linked into this program, so measuring it needs no compiler.
        let measured = Measurements::of_encoder(&sizes, ex2_72::comparisons);
        ("The worked solution".to_owned(), Ok(measured))
    };

    match (&shown, args.format) {
        (Err(why), _) => output::print_note(&render::wrap(why, "")),
        (Ok(measured), Format::Svg) => print_line(&plot::svg(&plot_counts(measured)))?,
        (Ok(measured), Format::Text) => {
            let ending = measured.caveat().map_or_else(
                || plot::text(&plot_counts(measured)),
                |caveat| render::wrap(caveat, ""),
            );
            print_line(&format!(
                "{whose}\n\n{}\n\n{measured}\n\n{ending}",
                Measurements::CAPTION
            ))?;
        }
    }
    Ok(shown.is_ok())
}

fn plot_counts(measured: &Measurements) -> plot::Counts {
    plot::Counts {
        rows: measured.rows.clone(),
        orders: measured.order_names(),
        trees: Measurements::TREES,
        symbols: Measurements::SYMBOLS,
    }
}
