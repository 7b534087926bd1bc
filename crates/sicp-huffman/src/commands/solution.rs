//! The `solution` command: shows the worked solution after a pass, or with `--force`.

use std::path::PathBuf;

use anyhow::Result;
use course::Language;
use grader::{Exercise, Kind, Verdict};

use crate::arguments::{ExerciseParser, Limits};
use crate::output::print_line;
use crate::render;
use crate::selection::Selection;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseParser)]
    pub exercise: &'static Exercise,
    /// A file or folder with your answer, which also chooses the language [default: this workspace]
    path: Option<PathBuf>,
    /// Show it even though your own answer does not pass yet
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<bool> {
    args.print_spoiler("solution", |selection| match selection {
        Some(selection) => selection.solution(args.exercise),
        None => study::worked_solution(args.exercise, Language::Rust, Kind::File),
    })
}

impl Args {
    /// Prints `text` after a pass or with `--force`, and returns whether it did.
    pub fn print_spoiler(
        &self,
        command: &str,
        text: impl Fn(Option<&Selection>) -> String,
    ) -> Result<bool> {
        let selection =
            Selection::open_if_any(self.path.as_deref(), &Limits::default().settings())?;
        let id = self.exercise.id;
        let anyway = format!("`cargo xtask {command} {id} --force` shows the {command} anyway.");
        let refusal = match &selection {
            _ if self.force => None,
            Some(selection) => match selection.answers.grade(self.exercise)?.verdict {
                Verdict::Pass => None,
                verdict => Some(selection.add_path(&format!(
                    "Your answer to {id} does not pass yet: its verdict is \"{verdict}\". `cargo \
                     xtask hint {id}` gives a hint, and {anyway}"
                ))),
            },
            None => Some(format!(
                "The {command} is shown when your answer to {id} passes, but this is not a study \
                 folder and you named no answer. {anyway}"
            )),
        };
        let shown = refusal
            .as_ref()
            .map_or_else(|| text(selection.as_ref()), |why| render::wrap(why, ""));
        print_line(shown.trim_end())?;
        Ok(refusal.is_none())
    }
}
