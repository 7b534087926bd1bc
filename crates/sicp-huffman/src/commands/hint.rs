//! `hint`: gives an exercise's hints, one more each time.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::Exercise;

use crate::arguments::{ExerciseName, Limits};
use crate::output::{BOLD, say};
use crate::place::Place;
use crate::workspace::{Workspace, user_cache};
use crate::{files, place, render, wording};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise [default: the first that does not pass]
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: Option<&'static Exercise>,
    /// A file or folder of answers, for hints in their language [default: Rust]
    path: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<bool> {
    let needs_a_place =
        args.exercise.is_none() || args.path.is_some() || Workspace::around()?.is_some();
    let place = needs_a_place
        .then(|| place::open(args.path.as_deref(), Limits::default().settings()))
        .transpose()?;
    let exercise = match (args.exercise, &place) {
        (None, Some(place)) => place.current()?,
        (exercise, _) => exercise,
    };
    say(&exercise.map_or(render::FINISHED.to_owned(), |exercise| {
        next(exercise, place.as_deref())
    }))?;
    Ok(true)
}

/// The first hint that has not been given yet. After the last, all of them.
pub fn next(exercise: &Exercise, place: Option<&dyn Place>) -> String {
    let all = course::file(&exercise.path("hints.md"));
    let all = place.map_or_else(|| wording::for_rust(all), |place| place.wording(all));
    let sections = all.split("## ").skip(1);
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

    let counter = counter(exercise, &place.map_or_else(user_cache, Place::cache));
    let given = fs::read_to_string(&counter)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(0);
    if given >= count {
        let all = Vec::from_iter((0..count).map(hint)).join("\n\n");
        let has_solution = place.is_none_or(|place| place.paper_key().is_none());
        let solution = format!(" `solution {id} --force` shows the worked solution.");
        return format!(
            "{all}\n\nThere are no more.{}",
            if has_solution { &solution } else { "" }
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
