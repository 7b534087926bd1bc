//! `solution`: shows the worked solution, but not by accident.

use anyhow::Result;
use grader::{Exercise, Verdict};
use study::Workspace;

use crate::arguments::{ExerciseName, Limits};
use crate::output::say;

#[derive(clap::Args)]
pub struct Args {
    /// The exercise
    #[arg(value_name = "EX", value_parser = ExerciseName)]
    exercise: &'static Exercise,
    /// Show it even though your own answer does not pass yet
    #[arg(long)]
    force: bool,
}

pub fn run(Args { exercise, force }: Args) -> Result<bool> {
    let may_see = force || passes(exercise)?;
    let id = exercise.id;
    say(&if may_see {
        course::file(&exercise.answer_path()).trim_end().to_owned()
    } else {
        crate::invocation::spell_commands(&format!(
            "Your answer to {id} does not pass yet. `hint {id}` gives a hint;\n\
         `solution {id} --force` shows the solution anyway."
        ))
    })?;
    Ok(may_see)
}

fn passes(exercise: &Exercise) -> Result<bool> {
    let Some(workspace) = Workspace::around()? else {
        return Ok(false);
    };
    let answers = workspace.answers(None, &Limits::default().settings());
    Ok(answers.grade(exercise)?.verdict == Verdict::Pass)
}
