//! `hint`: gives an exercise's hints, one more each time.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use grader::{EXERCISES, Exercise, Verdict};
use study::{Workspace, files, user_cache};

use crate::arguments::{ExerciseName, Limits};
use crate::output::{BOLD, say};
use crate::selection::Selection;
use crate::{render, wording};

#[derive(clap::Args)]
pub struct Args {
    /// The exercise [default: the first that does not pass]
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: Option<&'static Exercise>,
    /// A file or folder of answers, for hints in their language [default: Rust]
    path: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<bool> {
    let needs_answers =
        args.exercise.is_none() || args.path.is_some() || Workspace::around()?.is_some();
    let selection = needs_answers
        .then(|| Selection::open(args.path.as_deref(), &Limits::default().settings()))
        .transpose()?;
    let exercise = match (args.exercise, &selection) {
        (None, Some(selection)) => first_unsolved(selection)?,
        (exercise, _) => exercise,
    };
    let text = exercise.map(|exercise| next(exercise, selection.as_ref()).latest());
    say(&render::wrap(
        text.as_deref().unwrap_or(render::FINISHED),
        "",
    ))?;
    Ok(true)
}

fn first_unsolved(selection: &Selection) -> Result<Option<&'static Exercise>> {
    for &exercise in EXERCISES {
        if selection.answers.grade(exercise)?.verdict != Verdict::Pass {
            return Ok(Some(exercise));
        }
    }
    Ok(None)
}

/// The hints that have been given, as text to be wrapped.
#[derive(Clone, Default)]
pub struct Hints {
    given: Vec<String>,
    /// What to say once more are asked for than there are.
    ending: Option<String>,
}

impl Hints {
    /// The one that is new. After the last, all of them.
    pub fn latest(&self) -> String {
        match &self.ending {
            Some(ending) => format!("{}\n\n{ending}", self.given.join("\n\n")),
            None => self.given.last().cloned().unwrap_or_default(),
        }
    }

    pub fn newest_first(&self) -> String {
        Vec::from_iter(self.given.iter().chain(&self.ending).rev().cloned()).join("\n\n")
    }
}

/// Gives one more hint.
pub fn next(exercise: &Exercise, selection: Option<&Selection>) -> Hints {
    let all = course::file(&exercise.path("hints.md"));
    let all = selection.map_or_else(
        || wording::for_language(all, course::LANGUAGE, &|name| name.replace('-', "_"), None),
        |selection| selection.wording(all),
    );
    let sections = all.split("## ").skip(1);
    let bodies: Vec<&str> = sections
        .filter_map(|section| Some(section.split_once('\n')?.1.trim()))
        .collect();
    let (id, count) = (exercise.id, bodies.len());
    let hint = |(body, number): (&&str, usize)| {
        format!(
            "{BOLD}Hint {number} of {count} for {id}{BOLD:#}\n{}",
            render::markdown(body)
        )
    };

    let cache = selection.map_or_else(user_cache, |selection| selection.answers.cache().to_owned());
    let counter = counter(exercise, &cache);
    let before = fs::read_to_string(&counter)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(0)
        .min(count);
    // If it cannot be written, the same hint comes again.
    files::cache(&counter, (before + 1).to_string().as_bytes());
    let solution = if selection.is_none_or(Selection::is_in_course_language) {
        format!(" `solution {id} --force` shows the worked solution.")
    } else {
        String::new()
    };
    Hints {
        given: bodies.iter().zip(1..).take(before + 1).map(hint).collect(),
        ending: (before == count)
            .then(|| render::markdown(&format!("There are no more.{solution}"))),
    }
}

pub fn forget(exercise: &Exercise, cache: &Path) {
    let _ = fs::remove_file(counter(exercise, cache));
}

fn counter(exercise: &Exercise, cache: &Path) -> PathBuf {
    cache.join("hints").join(exercise.id)
}
