//! `growth`: exercise 2.72's comparison counts, as a table and a plot.

use std::path::PathBuf;

use anyhow::Result;
use grader::{Measurements, Shown, rust};

use crate::arguments::{Limits, SchemeChoice};
use crate::output::{self, say};
use crate::render;
use crate::subject::Subject;
use crate::workbench::figures::plot;
use crate::workspace::{Workspace, current_folder, user_cache};

#[derive(clap::Args)]
pub struct Args {
    /// An answer to 2.68 in Rust or Scheme [default: yours in a study folder, else the worked one]
    file: Option<PathBuf>,
    /// Measure the worked solution, even in a study folder
    #[arg(long, conflicts_with = "file")]
    worked: bool,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    scheme: SchemeChoice,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Svg,
}

pub fn run(args: Args) -> Result<bool> {
    let sizes = Measurements::and_larger(&Vec::from_iter(2..=plot::LARGEST_N));
    let in_study =
        || Ok::<_, anyhow::Error>(Workspace::around()?.is_some_and(|found| found.study.is_some()));
    let (whose, shown) = if args.file.is_some() || (!args.worked && in_study()?) {
        let subject = Subject::named(args.file.clone())?;
        (subject.whose(), measure(subject, &sizes, &args)?)
    } else {
        // The worked solution is part of this program, so this needs no compiler.
        let measured = Measurements::of_encoder(&sizes, ex2_72::comparisons);
        ("The worked solution".to_owned(), Ok(measured))
    };

    match (&shown, args.format) {
        (Err(why), _) => output::remark(&render::wrap(why, "")),
        (Ok(measured), Format::Svg) => say(&plot::svg(measured))?,
        (Ok(measured), Format::Text) => {
            let ending = measured
                .caveat()
                .map_or_else(|| plot::text(measured), |caveat| render::wrap(caveat, ""));
            say(&format!(
                "{whose}\n\n{}\n\n{measured}\n\n{ending}",
                Measurements::CAPTION
            ))?;
        }
    }
    Ok(shown.is_ok())
}

fn measure(subject: Subject, sizes: &[u32], args: &Args) -> Result<Shown<Measurements>> {
    let settings = args.limits.settings();
    let (sources, cache) = match subject {
        Subject::Scheme(path) => return Ok(args.scheme.open(&path, &settings)?.measure(sizes)?),
        Subject::Workspace(workspace) => {
            (workspace.sources(Measurements::SUBJECT), workspace.cache())
        }
        Subject::RustFile(file) => (
            rust::Sources::lone_file(&current_folder()?, &file),
            user_cache(),
        ),
    };
    Ok(rust::measure(sizes, &sources, &cache, &settings)?)
}
