//! `hint`: gives an exercise's hints, one more each time.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::Exercise;

use crate::arguments::{ExerciseName, Limits};
use crate::grading::Grading;
use crate::output::{BOLD, say};
use crate::workspace::{Workspace, user_cache};
use crate::{files, render};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise [default: the first that does not pass]
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: Option<&'static Exercise>,
}

pub fn run(args: Args) -> Result<bool> {
    let exercise = match args.exercise {
        Some(exercise) => Some(exercise),
        None => Grading::new(Workspace::current()?, Limits::default().settings()).current()?,
    };
    let cache = Workspace::around()?.map_or_else(user_cache, |workspace| workspace.cache());
    say(&exercise.map_or(render::FINISHED.to_owned(), |exercise| {
        next(exercise, &cache)
    }))?;
    Ok(true)
}

/// The first hint that has not been given yet. After the last, all of them.
pub fn next(exercise: &Exercise, cache: &Path) -> String {
    let sections = course::file(&exercise.path("hints.md"))
        .split("## ")
        .skip(1);
    let bodies: Vec<&str> = sections
        .filter_map(|section| Some(section.split_once('\n')?.1.trim()))
        .collect();
    let (id, count) = (exercise.id, bodies.len());
    let hint = |index: usize| {
        format!(
            "{BOLD}Hint {} of {count} for {id}{BOLD:#}\n{}",
            index + 1,
            bodies[index]
        )
    };

    let counter = counter(exercise, cache);
    let given = fs::read_to_string(&counter)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(0);
    if given >= count {
        let all = Vec::from_iter((0..count).map(hint)).join("\n\n");
        return format!(
            "{all}\n\nThere are no more. `solution {id} --force` shows the worked solution."
        );
    }
    // If it cannot be written, the same hint comes again.
    let _ = files::replace(&counter, (given + 1).to_string().as_bytes());
    hint(given)
}

pub fn forget(exercise: &Exercise, cache: &Path) {
    let _ = fs::remove_file(counter(exercise, cache));
}

fn counter(exercise: &Exercise, cache: &Path) -> PathBuf {
    cache.join("hints").join(exercise.id)
}
