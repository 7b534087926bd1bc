//! The `check-all` command: grades every exercise, for one path or for each of a group's.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use grader::{EXERCISES, Kind, Verdict};
use textwrap::core::display_width;

use crate::arguments::GradingOptions;
use crate::output::{print_line, print_progress};
use crate::render::{self, Graded, JsonDocument};
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// A study folder, or a file or folder of other answers. Several paths get a row each [default:
    /// this workspace]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Count an exercise that was not graded as one that does not pass
    #[arg(long)]
    require_all: bool,
    /// Print the report as JSON. For several paths, print one document on each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grading: GradingOptions,
}

pub fn run(args: Args) -> Result<bool> {
    if args.paths.len() > 1 {
        return grade_group(&args);
    }
    let path = args.paths.first().map(PathBuf::as_path);
    let selection = Selection::open(path, &args.grading.settings())?;
    if let Err(problem) = selection.ensure_one_set() {
        if args.json && selection.answers.location_kind() == Kind::Folder {
            let (whose, error) = (selection.whose(), problem.to_string());
            let document =
                JsonDocument::new(&whose, []).with_path(path.unwrap_or(".".as_ref()), Some(&error));
            print_line(&document.to_pretty()?)?;
        }
        return Err(problem);
    }
    print_progress("Grading");
    let graded = selection.grade_all(args.json)?;
    print_line(&if args.json {
        JsonDocument::new(&selection.whose(), graded.iter().map(|(_, report)| report))
            .to_pretty()?
    } else {
        format!("{}\n\n{}", selection.whose(), summary(&selection, &graded))
    })?;
    Ok(args.accepts(&graded))
}

impl Args {
    fn grade_path(&self, path: &Path) -> Result<(Selection, Vec<Graded>)> {
        let selection = Selection::open_among(Some(path), &self.paths, &self.grading.settings())?;
        let graded = selection.grade_all(self.json)?;
        Ok((selection, graded))
    }

    /// Whether the verdicts allow the exit code 0.
    fn accepts(&self, graded: &[Graded]) -> bool {
        graded.iter().all(|(_, report)| match report.verdict {
            Verdict::Ungraded => !self.require_all,
            verdict => verdict.is_acceptable(),
        })
    }
}

/// The table, the first failure's report, any others that add to the table, and closing notes.
pub fn summary(selection: &Selection, graded: &[Graded]) -> String {
    let mut is_first_failure = true;
    let worth_reading = graded.iter().filter(|(_, report)| match report.verdict {
        Verdict::Fail | Verdict::Error => std::mem::take(&mut is_first_failure),
        _ => selection.shows_in_full(report),
    });
    let (shown, only_in_the_table): (Vec<Graded>, Vec<Graded>) = {
        let ids: Vec<&str> = worth_reading.map(|(exercise, _)| exercise.id).collect();
        graded
            .iter()
            .cloned()
            .partition(|(exercise, _)| ids.contains(&exercise.id))
    };
    let all_pass = graded
        .iter()
        .all(|(_, report)| report.verdict == Verdict::Pass);
    let mut ending = selection.table_notes(&only_in_the_table);
    ending.push(
        if selection.answers.location_kind() == Kind::Checkout && all_pass {
            "All the worked solutions pass. To write answers of your own, run `start`.".to_owned()
        } else {
            render::pass_count(graded)
        },
    );
    ending.extend(selection.written_advice(graded));

    let mut parts = vec![render::verdict_table(graded)];
    parts.extend(
        shown
            .iter()
            .map(|(exercise, report)| render::full_report(exercise, report)),
    );
    parts.push(render::wrap(&ending.join("\n\n"), ""));
    parts.join("\n\n")
}

/// Prints each path's row as soon as it is graded. An error waits until all are done.
fn grade_group(args: &Args) -> Result<bool> {
    const COLUMN_WIDTH: usize = 12;
    let names: Vec<String> = args
        .paths
        .iter()
        .map(|it| it.display().to_string().replace(char::is_control, "?"))
        .collect();
    let width = names
        .iter()
        .map(|name| display_width(name))
        .max()
        .unwrap_or(0);
    let row = |name: &str, cells: String| {
        let gap = width - display_width(name) + 2;
        print_line(format!("{name}{:gap$}{cells}", "").trim_end())
    };
    if !args.json {
        row(
            "",
            EXERCISES
                .iter()
                .map(|it| format!("{:COLUMN_WIDTH$}", it.id))
                .collect(),
        )?;
    }
    let (mut all_are_accepted, mut remarks, mut problems) = (true, Vec::new(), Vec::new());
    for (path, name) in args.paths.iter().zip(&names) {
        let outcome = args
            .grade_path(path)
            .map_err(|problem| format!("{problem:#}"));
        match &outcome {
            Ok((selection, graded)) if args.json => {
                let reports = graded.iter().map(|(_, report)| report);
                print_line(
                    &JsonDocument::new(&selection.whose(), reports)
                        .with_path(path, None)
                        .to_line()?,
                )?;
            }
            Err(problem) if args.json => print_line(
                &JsonDocument::new(name, [])
                    .with_path(path, Some(problem))
                    .to_line()?,
            )?,
            Ok((_, graded)) => {
                let cell = |(_, report): &Graded| {
                    let (verdict, style) = (report.verdict, render::verdict_style(report.verdict));
                    format!(
                        "{style}{verdict}{style:#}{}",
                        " ".repeat(COLUMN_WIDTH - verdict.to_string().len())
                    )
                };
                row(name, graded.iter().map(cell).collect())?;
                remarks.extend(path_notes(name, graded));
            }
            Err(_) => row(name, "could not be graded".to_owned())?,
        }
        match outcome {
            Ok((_, graded)) => all_are_accepted &= args.accepts(&graded),
            Err(problem) => problems.push(format!("{name}: {problem}")),
        }
    }
    if !args.json {
        remarks.push(
            "To see why a verdict was given, run `cargo xtask check-all PATH` with one path."
                .to_owned(),
        );
        print_line(&format!("\n{}", render::wrap(&remarks.join("\n\n"), "")))?;
    }
    ensure!(
        problems.is_empty(),
        "some paths could not be graded.\n{}",
        problems.join("\n")
    );
    Ok(all_are_accepted)
}

/// Notes on the path `name`: ungraded files, remembered answers, and a missing message for 2.67.
fn path_notes<'a>(name: &'a str, graded: &'a [Graded]) -> impl Iterator<Item = String> {
    graded.iter().flat_map(move |(exercise, report)| {
        let id = exercise.id;
        let remembered = (report.is_remembered).then(|| {
            format!(
                "In {name}, the answer to {id} is remembered from an earlier \
                command, and is not in a file."
            )
        });
        let unread = grader::written::passes_on_code(exercise, report).then(|| {
            format!(
                "In {name}, {id} passes because its decode procedure works. No \
                decoded message was written down, so none was graded."
            )
        });
        [render::other_files(report), remembered, unread]
            .into_iter()
            .flatten()
    })
}
