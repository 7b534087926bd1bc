//! The command-line arguments that several commands share, and their parsers.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use grader::{Answers, EXERCISES, Exercise, Settings, UnknownExercise};
use study::Workspace;

use crate::{first_steps, output};

/// Like [`clap::Parser::parse`], but lists the subcommands after a mistyped one, and accepts a file
/// in place of an exercise.
pub fn parse<Cli: clap::Parser>() -> Cli {
    let parsed = Cli::try_parse().or_else(|error| match name_exercise(&error) {
        Some(words) => Cli::try_parse_from(words).map_err(|_| error),
        None => Err(error),
    });
    parsed.unwrap_or_else(|mut error| {
        if let Some(file) = refused_exercise(&error).filter(|it| it.is_file()) {
            let tip = format!(
                "name the exercise first, as in `check 2.69 {}`",
                file.display()
            );
            error.insert(
                ContextKind::Suggested,
                ContextValue::StyledStrs(vec![tip.into()]),
            );
        }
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

/// The word that `error` refuses as an exercise.
fn refused_exercise(error: &clap::Error) -> Option<&Path> {
    let is_exercise = std::error::Error::source(error)?.is::<UnknownExercise>();
    match error.get(ContextKind::InvalidValue)? {
        ContextValue::String(word) if is_exercise => Some(word.as_ref()),
        _ => None,
    }
}

/// If `error` refuses a file as an exercise, returns the command line with that file's exercise.
fn name_exercise(error: &clap::Error) -> Option<Vec<OsString>> {
    let file = refused_exercise(error).filter(|it| it.is_file())?;
    let exercise = grader::exercise_named_by(file).or_else(|| {
        let answers = Answers::open(file, &study::user_cache(), &Settings::default()).ok()?;
        let [only] = answers.exercises_answered_in_opened_file()[..] else {
            return None;
        };
        Some(only)
    })?;
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let index = words.iter().position(|word| word == file)?;
    let is_own = Workspace::current_study().is_ok_and(|folder| {
        let own = folder.root.join(folder.unedited_answer_file(exercise).path);
        std::path::absolute(file).is_ok_and(|file| file == own)
    });
    // A study folder's own file is graded as part of that folder.
    if is_own {
        words.remove(index);
    }
    words.insert(index, exercise.id.into());
    Some(words)
}

/// Accepts what `parse_exercise` does, but lists only the numbers in help and completions.
#[derive(Clone)]
pub struct ExerciseParser;

impl TypedValueParser for ExerciseParser {
    type Value = &'static Exercise;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        typed: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        parse_exercise.parse_ref(command, argument, typed)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue>>> {
        Some(Box::new(
            EXERCISES
                .iter()
                .map(|exercise| PossibleValue::new(exercise.id)),
        ))
    }
}

/// Reads a number (`2.69`), a crate's path (`crates/ex2_69`) or a function (`successive-merge`).
fn parse_exercise(typed: &str) -> Result<&'static Exercise, UnknownExercise> {
    let letters = |name: &str| name.to_lowercase().replace(['-', '_'], "");
    let path = typed.replace('\\', "/");
    let path = path.trim_start_matches("./").trim_end_matches('/');
    let is_named = |exercise: &&Exercise| {
        let mut names = course::functions_learner_must_write(&exercise.crate_name());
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

/// Splits positional arguments into an exercise and a path.
pub fn parse_targets(
    typed: Vec<PathBuf>,
) -> anyhow::Result<(Option<&'static Exercise>, Option<PathBuf>)> {
    // `2.69` may also name a file or folder. Alone and outside a study folder, it means that path.
    let may_be_a_path = typed.len() == 1 && Workspace::current_study().is_err();
    let (mut exercise, mut paths) = (None, Vec::new());
    for word in typed {
        match parse_exercise(&word.to_string_lossy()) {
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
        "too many arguments. Give at most one path and at most one exercise ({ids})"
    );
    if let Some(missing) = paths.first().filter(|path| !path.exists()) {
        let advice = Workspace::current_study()
            .is_err()
            .then(|| first_steps::start_advice(missing));
        let problem = format!(
            "{} is not a file, a folder or an exercise. The exercises are {ids}.",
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

/// The command-line option that limits how long a learner's answer may run.
#[derive(clap::Args, Default)]
pub struct Limits {
    /// Seconds of CPU time that an answer may use on one input [default: 3]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    deadline: Option<Duration>,
}

/// The command-line options of the commands that run a learner's answer: the time limit and the
/// choice of Scheme interpreter.
#[derive(clap::Args, Default)]
pub struct RunOptions {
    #[command(flatten)]
    limits: Limits,
    /// The interpreter for Scheme answers [default: the best one installed for each file]
    #[arg(long, value_name = "NAME")]
    scheme: Option<SchemeName>,
}

/// The command-line options of the commands that grade answers: `--strict` and the `RunOptions`.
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
        settings.progress = output::print_progress;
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

fn parse_seconds(typed: &str) -> Result<Duration, &'static str> {
    let seconds = typed
        .parse()
        .ok()
        .filter(|seconds| (0.1..=86_400.0).contains(seconds));
    seconds
        .map(Duration::from_secs_f64)
        .ok_or("give a number of seconds from 0.1 to 86400")
}
