//! The `hint` command, which shows the next of an exercise's hints each time it is run.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use course::Language;
use grader::{EXERCISES, Exercise, Verdict, exercise_named_by};
use study::{files, user_cache};

use crate::arguments::{Limits, parse_exercise_and_path};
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
    let (exercise, path) = parse_exercise_and_path(args.targets)?;
    let (path, settings) = (path.as_deref(), &Limits::default().to_grader_settings());
    let (exercise, selection) =
        match exercise.or_else(|| exercise_named_by(path.filter(|it| it.is_file())?)) {
            Some(exercise) => (Some(exercise), Selection::open_if_any(path, settings)?),
            None => {
                let selection = Selection::open(path, settings)?;
                (first_unsolved_exercise(&selection)?, Some(selection))
            }
        };
    let text =
        exercise.map(|exercise| reveal_next_hint(exercise, selection.as_ref()).newest_hint_text());
    print_line(&render::wrap_and_indent(
        text.as_deref().unwrap_or(render::ALL_PASSED_MESSAGE),
        "",
    ))?;
    Ok(true)
}

/// Grades the exercises in order, and returns the first exercise that does not pass.
fn first_unsolved_exercise(selection: &Selection) -> Result<Option<&'static Exercise>> {
    for &exercise in EXERCISES {
        if selection.answers.grade(exercise)?.verdict != Verdict::Pass {
            return Ok(Some(exercise));
        }
    }
    Ok(None)
}

/// The hints for one exercise that the learner has asked for so far.
#[derive(Clone, Default)]
pub struct Hints {
    /// The text of each hint that the learner has been shown, oldest first. The text is styled for
    /// the terminal, but not yet wrapped into lines.
    given: Vec<String>,
    /// The message that there are no more hints. It is set only if the learner has asked again
    /// after the last hint.
    ending: Option<String>,
}

impl Hints {
    /// Returns the text of the newest hint. If the learner has asked again after the last hint,
    /// returns all the hints and a message that there are no more.
    pub fn newest_hint_text(&self) -> String {
        match &self.ending {
            Some(ending) => format!("{}\n\n{ending}", self.given.join("\n\n")),
            None => self.given.last().cloned().unwrap_or_default(),
        }
    }

    /// Returns all the hints so far as one text, with the newest hint at the top.
    pub fn all_hints_newest_first(&self) -> String {
        self.given
            .iter()
            .chain(&self.ending)
            .rev()
            .cloned()
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

/// Reveals one more hint for `exercise`, and returns all the hints revealed so far. The count is
/// kept in a cache file between commands.
pub fn reveal_next_hint(exercise: &Exercise, selection: Option<&Selection>) -> Hints {
    let language = match selection {
        Some(selection) => selection.answers.language(),
        // With no files, the learner works on paper, which Rust's hints do not suit.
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
            render::markdown_to_styled_text(body)
        )
    };

    let cache = selection.map_or_else(user_cache, |selection| selection.answers.cache().to_owned());
    let counter = shown_hint_counter_path(exercise, &cache);
    let before = fs::read_to_string(&counter)
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(0)
        .min(count);
    // If the count cannot be saved, the only effect is that the same hint is shown next time.
    files::cache(&counter, (before + 1).to_string().as_bytes());
    let ending = format!(
        "There are no more. `cargo xtask solution {id} --force` shows the worked solution."
    );
    let ending = selection.map_or(ending.clone(), |it| {
        it.add_path_to_suggested_commands(&ending)
    });
    Hints {
        given: bodies.iter().zip(1..).take(before + 1).map(hint).collect(),
        ending: (before == count).then(|| render::markdown_to_styled_text(&ending)),
    }
}

/// Deletes the count of hints shown for `exercise`, so that its hints start again from the first.
pub fn reset_hint_count(exercise: &Exercise, cache: &Path) {
    let _ = fs::remove_file(shown_hint_counter_path(exercise, cache));
}

/// Returns the path of the file that counts how often a hint for `exercise` was asked for.
fn shown_hint_counter_path(exercise: &Exercise, cache: &Path) -> PathBuf {
    cache.join("hints").join(exercise.id)
}
