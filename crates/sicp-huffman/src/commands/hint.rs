//! The `hint` command: shows one more of an exercise's hints each time.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use course::Language;
use grader::{EXERCISES, Exercise, Verdict, exercise_named_by};
use study::{files, user_cache};

use crate::arguments::{Limits, parse_targets};
use crate::output::{BOLD, print_line};
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// An exercise, a file or folder of answers for hints in their language, or both [default: the
    /// first exercise that does not pass, in the study folder that you are in]
    #[arg(value_name = "EX or PATH", num_args = 0..=2)]
    targets: Vec<PathBuf>,
}

pub fn run(args: Args) -> Result<bool> {
    let (exercise, path) = parse_targets(args.targets)?;
    let (path, settings) = (path.as_deref(), &Limits::default().settings());
    let (exercise, selection) =
        match exercise.or_else(|| exercise_named_by(path.filter(|it| it.is_file())?)) {
            Some(exercise) => (Some(exercise), Selection::open_if_any(path, settings)?),
            None => {
                let selection = Selection::open(path, settings)?;
                (first_unsolved(&selection)?, Some(selection))
            }
        };
    let text = exercise.map(|exercise| reveal_next(exercise, selection.as_ref()).newest());
    print_line(&render::wrap(
        text.as_deref().unwrap_or(render::ALL_PASSED),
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

/// The hints that the learner has asked for so far.
#[derive(Clone, Default)]
pub struct Hints {
    /// Oldest first; styled, but not yet wrapped.
    given: Vec<String>,
    /// Says that there are no more, if the learner asked again after the last.
    ending: Option<String>,
}

impl Hints {
    /// The newest hint, or all of them and the `ending` if there are no more.
    pub fn newest(&self) -> String {
        match &self.ending {
            Some(ending) => format!("{}\n\n{ending}", self.given.join("\n\n")),
            None => self.given.last().cloned().unwrap_or_default(),
        }
    }

    pub fn newest_first(&self) -> String {
        self.given
            .iter()
            .chain(&self.ending)
            .rev()
            .cloned()
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

/// Reveals one more hint. The count is cached between commands.
pub fn reveal_next(exercise: &Exercise, selection: Option<&Selection>) -> Hints {
    let language = match selection {
        Some(selection) => selection.answers.language(),
        // With no files, the learner gives a written answer, which Rust's hints do not suit.
        None if exercise.paper.is_some() => Language::Scheme,
        None => Language::Rust,
    };
    let all = language.adapt_exercise_text(course::file(&exercise.path("hints.md")));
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
    let counter = counter_path(exercise, &cache);
    let before = fs::read_to_string(&counter)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(0)
        .min(count);
    // If the count cannot be saved, the same hint is merely shown again.
    files::cache(&counter, (before + 1).to_string().as_bytes());
    let ending = format!(
        "There are no more. `cargo xtask solution {id} --force` shows the worked solution."
    );
    let ending = selection.map_or(ending.clone(), |it| it.add_path(&ending));
    Hints {
        given: bodies.iter().zip(1..).take(before + 1).map(hint).collect(),
        ending: (before == count).then(|| render::markdown(&ending)),
    }
}

/// Makes the hints start again from the first.
pub fn restart(exercise: &Exercise, cache: &Path) {
    let _ = fs::remove_file(counter_path(exercise, cache));
}

/// The file that counts how often a hint was asked for.
fn counter_path(exercise: &Exercise, cache: &Path) -> PathBuf {
    cache.join("hints").join(exercise.id)
}
