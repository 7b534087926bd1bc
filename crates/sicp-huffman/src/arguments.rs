//! The arguments that several commands take.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use grader::{EXERCISES, Exercise, Settings, UnknownExercise};
use study::Workspace;

use crate::{first_steps, output};

/// Like [`clap::Parser::parse`], but a mistyped command is told all the valid ones.
pub fn parse<Cli: clap::Parser>() -> Cli {
    Cli::try_parse().unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::InvalidSubcommand {
            let cli = Cli::command();
            let names: Vec<&str> = cli.get_subcommands().map(clap::Command::get_name).collect();
            let tip = format!("the commands are {}", names.join(", "));
            error.insert(
                ContextKind::Suggested,
                ContextValue::StyledStrs(vec![tip.into()]),
            );
        }
        error.exit()
    })
}

/// Takes every spelling of an exercise, and offers the book's to help and to completions.
#[derive(Clone)]
pub struct ExerciseName;

impl TypedValueParser for ExerciseName {
    type Value = &'static Exercise;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        typed: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        exercise_named.parse_ref(command, argument, typed)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue>>> {
        Some(Box::new(
            EXERCISES
                .iter()
                .map(|exercise| PossibleValue::new(exercise.id)),
        ))
    }
}

/// Returns the exercise that is named by its number, by its crate's path, or by a procedure of it.
fn exercise_named(typed: &str) -> Result<&'static Exercise, UnknownExercise> {
    let letters = |name: &str| name.to_lowercase().replace(['-', '_'], "");
    let path = typed.replace('\\', "/");
    let path = path.trim_start_matches("./").trim_end_matches('/');
    let is_named = |exercise: &&Exercise| {
        let mut names = course::functions_to_write(&exercise.crate_name());
        names.extend(
            exercise
                .procedure
                .iter()
                .flat_map(|it| [it.name, it.caller]),
        );
        let within_crate = path
            .trim_start_matches("crates/")
            .strip_prefix(&exercise.crate_name());
        names.iter().any(|name| letters(name) == letters(typed))
            || matches!(within_crate, Some("" | "/src" | "/src/lib.rs"))
    };
    EXERCISES
        .iter()
        .copied()
        .find(is_named)
        .map_or_else(|| typed.parse(), Ok)
}

/// Sorts the arguments of a command that takes an exercise, a path, both or neither. `2.69` may be
/// the name of a folder too, but it means the exercise within a study folder or beside a path.
pub fn exercise_and_path(
    typed: Vec<PathBuf>,
) -> anyhow::Result<(Option<&'static Exercise>, Option<PathBuf>)> {
    let may_be_a_path = typed.len() == 1 && Workspace::current_study().is_err();
    let (mut exercise, mut paths) = (None, Vec::new());
    for word in typed {
        match exercise_named(&word.to_string_lossy()) {
            Ok(named) if exercise.is_none() && !(may_be_a_path && word.exists()) => {
                exercise = Some(named)
            }
            _ => paths.push(word),
        }
    }
    let ids = EXERCISES
        .iter()
        .map(|it| it.id)
        .collect::<Vec<_>>()
        .join(", ");
    anyhow::ensure!(
        paths.len() < 2,
        "give one path at most, and perhaps one of {ids}"
    );
    if let Some(missing) = paths.first().filter(|path| !path.exists()) {
        let advice = Workspace::current_study()
            .is_err()
            .then(|| first_steps::how_to_begin(missing));
        let problem = format!(
            "{} is not a file or folder, and not one of {ids}.",
            missing.display()
        );
        anyhow::bail!(
            [problem]
                .into_iter()
                .chain(advice)
                .collect::<Vec<_>>()
                .join(" ")
        );
    }
    Ok((exercise, paths.pop()))
}

#[derive(clap::Args, Default)]
pub struct Limits {
    /// Seconds of CPU time that an answer may use on one input [default: 3]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    deadline: Option<Duration>,
}

/// How answers are run.
#[derive(clap::Args, Default)]
pub struct RunOptions {
    #[command(flatten)]
    limits: Limits,
    /// The interpreter for Scheme answers [default: the best one installed for each file]
    #[arg(long, value_name = "NAME")]
    scheme: Option<SchemeName>,
}

#[derive(clap::Args)]
pub struct GradingOptions {
    /// Fail the edge cases that the book does not specify, instead of noting them
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    run_options: RunOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SchemeName {
    Guile,
    Racket,
    #[value(alias = "mit-scheme")]
    Mit,
}

impl Limits {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.deadline = self.deadline.unwrap_or(settings.deadline);
        settings.progress = output::progress;
        settings
    }
}

impl RunOptions {
    pub fn settings(&self) -> Settings {
        let mut settings = self.limits.settings();
        settings.interpreter = self.scheme.map(|name| match name {
            SchemeName::Guile => "guile",
            SchemeName::Racket => "racket",
            SchemeName::Mit => "mit",
        });
        settings
    }
}

impl GradingOptions {
    pub fn settings(&self) -> Settings {
        let mut settings = self.run_options.settings();
        settings.strict = self.strict;
        settings
    }
}

fn seconds(typed: &str) -> Result<Duration, &'static str> {
    let seconds = typed
        .parse()
        .ok()
        .filter(|seconds| (0.1..=86_400.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("give a number of seconds from 0.1 to 86400")
}
