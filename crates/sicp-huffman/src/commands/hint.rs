//! `hint`: gives an exercise's hints, one more each time.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use course::Language;
use grader::{EXERCISES, Exercise, Verdict};
use study::{files, user_cache};

use crate::arguments::{Limits, exercise_and_path};
use crate::output::{self, BOLD, say};
use crate::selection::Selection;
use crate::{first_steps, render};

#[derive(clap::Args)]
pub struct Args {
    /// An exercise, a file or folder of answers for hints in their language, or both [default: the
    /// first exercise that does not pass, in the study folder that you are in]
    #[arg(value_name = "EX or PATH", num_args = 0..=2)]
    targets: Vec<PathBuf>,
}

pub fn run(args: Args) -> Result<bool> {
    let (exercise, path) = exercise_and_path(args.targets)?;
    let (path, settings) = (path.as_deref(), &Limits::default().settings());
    let (exercise, selection) = match exercise {
        Some(exercise) => (Some(exercise), Selection::open_if_any(path, settings)?),
        None => {
            let selection = Selection::open(path, settings)?;
            (first_unsolved(&selection)?, Some(selection))
        }
    };
    let text = exercise.map(|exercise| next(exercise, selection.as_ref()).latest());
    say(&render::wrap(
        text.as_deref().unwrap_or(render::FINISHED),
        "",
    ))?;
    if selection.is_none()
        && let Some(advice) = first_steps::use_the_current_folder()
    {
        output::remark(&format!("that hint is for Rust. {advice}"));
    }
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
        self.given
            .iter()
            .chain(&self.ending)
            .rev()
            .cloned()
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

/// Gives one more hint.
pub fn next(exercise: &Exercise, selection: Option<&Selection>) -> Hints {
    let language = selection.map_or(Language::Rust, |it| it.answers.language());
    let all = language.adapt(course::file(&exercise.path("hints.md")));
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
    let ending = format!(
        "There are no more. `cargo xtask solution {id} --force` shows the worked solution."
    );
    let ending = selection.map_or(ending.clone(), |it| it.with_path(&ending));
    Hints {
        given: bodies.iter().zip(1..).take(before + 1).map(hint).collect(),
        ending: (before == count).then(|| render::markdown(&ending)),
    }
}

pub fn forget(exercise: &Exercise, cache: &Path) {
    let _ = fs::remove_file(counter(exercise, cache));
}

fn counter(exercise: &Exercise, cache: &Path) -> PathBuf {
    cache.join("hints").join(exercise.id)
}
